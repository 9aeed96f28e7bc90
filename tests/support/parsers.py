"""Every parser with a valid input, and a way to damage that: for test_mutations.py and benchmarks/fuzz.py.

Each case has a function that takes a path. Where a fault could show only later, it goes on to use what it has read.
"""

import json
import random
import re
import zipfile
from pathlib import Path

import lfgalign
from lfgalign.formats.dictionaries import read_dictionary
from lfgalign.formats.dictionaries.letters import read_letters
from lfgalign.formats.links.giza import read_giza
from lfgalign.formats.links.readers import read_links
from lfgalign.formats.links.treealigner import read_treealigner
from lfgalign.formats.parallel.opus import read_opus
from lfgalign.formats.parallel.pairs import read_pairs
from lfgalign.formats.parallel.parallel_text import group_into_texts, read_parallel_text
from lfgalign.link_model import model as link_model
from lfgalign.methods.classifier import model as classifier
from tests.formats.conll.test_conllu import AWKWARD
from tests.formats.trees.test_trees import TIGER
from tests.support.data import ROOT, SAMPLES, sample

STORED = ROOT / "tests" / "stored"
XLE = STORED / "source.pl", STORED / "target.pl"
PRONOUNS = STORED / "pronouns-source.pl", STORED / "pronouns-target.pl"
TREES = STORED / "trees-source.psd", STORED / "trees-target.mrg"
DEPENDENCIES = STORED / "copenhagen-source.conll", STORED / "copenhagen-target.conll"


def align_with_itself(path):
    results = lfgalign.align(path, path, explain=True, top=2, cache=False)
    for format in ("text", "json", "html", "latex", "sta"):
        lfgalign.write(results, format)


def show(path):
    for sentence in lfgalign.read(path):
        lfgalign.show(sentence)


def as_option(name, treebanks):
    return lambda path: lfgalign.write(lfgalign.align(*treebanks, cache=False, **{name: path}), "json")


start_from = as_option("start_from", XLE)


def as_profile(treebank):
    return lambda path: lfgalign.read(treebank, profile=path)


def text(path):
    return [list(read_parallel_text(files, None)) for files in group_into_texts([path], None)]


def query(path):
    conllu = ROOT / "samples" / "conllu"
    pattern = path.read_text(encoding="utf-8", errors="replace")
    return lfgalign.query(conllu / "en.conllu", conllu / "fr.conllu", pattern, results=conllu / "results.jsonl")


def letters(path):
    table = read_letters(path)
    return table.respell("Шар"), table.reversed().respell("Shar"), table.tells_letters_by_case


def dictd(path):
    """The file has the index, an empty line, and the articles."""
    index, _, articles = path.read_bytes().partition(b"\n\n")
    path.with_suffix(".index").write_bytes(index + b"\n")
    path.with_suffix(".dict").write_bytes(articles)
    return read_dictionary(path.with_suffix(".dict"))


def workbook(*names):
    """The file has a line for each of these members of the archive."""

    def read(path):
        with zipfile.ZipFile(path.with_suffix(".zip"), "w") as archive:
            for name, content in zip(names, path.read_bytes().split(b"\n"), strict=False):
                archive.writestr(name, content)
        return read_dictionary(path.with_suffix(".zip"))

    return read


def small_model(shipped):
    """A shipped model with one hidden unit in each network."""

    def shrink(part):
        if "output_bias" in part:
            part["weights"] = [[round(weight) for weight in part["weights"][0]]]
            part["bias"], part["output"] = part["bias"][:1], part["output"][:1]
        return part

    return json.dumps(json.loads(shipped.read_bytes(), object_hook=shrink))


ALPINO = """<alpino_ds><node id="0" cat="top"><node id="1" begin="0" word="a" pos="n" index="1"/>
<node id="2" cat="vp"><node id="3" index="1" rel="su"/>
<node id="4" begin="1" word="b" pos="verb"/></node></node></alpino_ds>"""
LINKS = """<treealign><treebank id="a" filename="a"/><treebank id="b" filename="b"/>
<align type="good" prob="0.5">
<node treebank_id="a" node_id="s1_1"/><node treebank_id="b" node_id="s1_2"/></align></treealign>"""
HISTORICAL = """( (IP-MAT (NP-SBJ-1 (D þe-the) (N kyng)) (VBD com) (CP-REL (WNP-2 0) (NP *T*-2)) (CODE <P_1>) (. .))
  (ID TALE,1.2))"""
BRACKETS = "[S [NP [D the] [N owl]] [VP [V hoots]]]\n[S [NP rain] [VP falls]]"
CONLL_2009 = "1 owls owl _ NNS NNS _ _ 2 2 SBJ SBJ _ _ A0\n2 hoot _ _ VB VB _ _ 0 0 ROOT ROOT Y hoot.1 _\n"
CONLL_PLUS = "# global.columns = ID FORM XPOS HEAD DEPREL\n1 owls NNS 2 nsubj\n2 hoot VBP 0 root\n"
TEI = """<?xml version="1.0"?><TEI><entry><form><orth>owl</orth></form>
<sense><cit type="trans"><quote>búho</quote></cit></sense><re><form><orth>owlet</orth></form></re></entry></TEI>"""
LIFT = """<?xml version="1.0"?><lift version="0.13"><entry><lexical-unit><form lang="es"><text>ave</text></form>
</lexical-unit><sense><gloss lang="en"><text>bird</text></gloss></sense></entry></lift>"""
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
XLSX = {
    "_rels/.rels": f'<Relationships><Relationship Id="w" Type="{RELATIONS}/officeDocument" Target="xl/workbook.xml"/>'
    "</Relationships>",
    "xl/workbook.xml": f'<workbook xmlns:r="{RELATIONS}"><sheets><sheet name="A" r:id="a"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels": f'<Relationships><Relationship Id="a" Type="{RELATIONS}/worksheet" Target="s.xml"/>'
    "</Relationships>",
    "xl/sharedStrings.xml": "<sst><si><t>owl</t></si><si><t>búho</t></si></sst>",
    "xl/s.xml": '<worksheet><sheetData><row r="2"><c r="B2" t="s"><v>0</v></c><c r="C2" t="s"><v>1</v></c>'
    '<c r="D2"><v>0.5</v></c></row></sheetData></worksheet>',
}
ODS_CELL = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
ODS = {
    "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
    "META-INF/manifest.xml": "<manifest:manifest/>",
    "content.xml": '<office:document-content><office:spreadsheet><table:table table:name="A">'
    f'<table:table-row table:number-rows-repeated="2">{ODS_CELL.format("owl")}{ODS_CELL.format("búho")}'
    "</table:table-row></table:table></office:spreadsheet></office:document-content>",
}
TMX = """<?xml version="1.0"?><tmx><body><tu><tuv xml:lang="en"><seg>An <ph>1</ph>owl</seg></tuv>
<tuv xml:lang="es"><seg>Un búho</seg></tuv></tu></body></tmx>"""
OPUS = '<cesAlign><linkGrp fromDoc="a" toDoc="b"><link xtargets="s1 s2;s1"/><link xtargets="s3;"/></linkGrp></cesAlign>'
PATTERN = "V [upos=VERB|AUX, !Case] <-> W [lemma=a*]; e: V -[nsubj]-> S without { W [aux:pass] }"

FLEX = """<document><interlinear-text><item type="title">T</item><paragraph><phrases><phrase><words>
<word><item type="txt">ugglor</item><morphemes><morph type="stem"><item type="txt">uggla</item>
<item type="gls" lang="en">owl</item><item type="msa">n</item></morph></morphemes></word>
<word><item type="punct">!</item></word></words><item type="gls" lang="en">Owls!</item></phrase></phrases></paragraph>
</interlinear-text></document>"""
PROIEL = """<proiel><sentence id="1"><token id="1" form="vita" part-of-speech="Nb" head-id="3" relation="sub"/>
<token id="2" form="brevis" morphology="-s---fnpsi" head-id="3" relation="xobj"/>
<token id="3" empty-token-sort="V" relation="pred"/></sentence></proiel>"""
TOOLBOX = "\\ref a 1\n\\tx Ugglor    hoar.\n\\mb uggla -or ho-ar\n\\ge owl   -PL hoot-PRS\n\\ps n\n\\ft Owls hoot.\n"


def glossed(path):
    align_with_itself(path)
    lfgalign.parse(path)
    lfgalign.parse(path, translation="en")


def as_pairs(path):
    list(
        lfgalign.iter_align(
            SAMPLES / "glossed" / "story.txt", SAMPLES / "glossed" / "story.txt", pairs=path, learn=False
        )
    )


CASES = {
    "xle": (align_with_itself, sample("packed")[0]),
    "xle with sharing": (align_with_itself, sample("relative")[1]),
    "xle coordination": (align_with_itself, sample("coordination")[0]),
    "conllu": (align_with_itself, AWKWARD),
    "conll-x": (show, DEPENDENCIES[0]),
    "conll 2009": (show, CONLL_2009),
    "conll with a header": (show, CONLL_PLUS),
    "malt-tab": (show, "owls\tNNS\t2\tnsubj\nhoot\tVBP\t0\troot\n"),
    "proiel": (show, PROIEL),
    "plain text": (lambda path: (align_with_itself(path), lfgalign.parse(path)), "Owls hoot.\n\nIt rains. 你好\n"),
    "flex": (glossed, FLEX),
    "interlinear toolbox": (glossed, TOOLBOX),
    "tiger": (align_with_itself, TIGER),
    "alpino": (align_with_itself, ALPINO),
    "penn": (align_with_itself, "(S (NP-SBJ (DT a) (NN b)) (VP (VB c) (-NONE- *)))\n(S (X d))"),
    "historical brackets": (show, HISTORICAL),
    "square brackets": (show, BRACKETS),
    "table": (read_dictionary, 'Title\nsource;target;weight\na;"b";0,5\nc;d\n'),
    "facts": (read_dictionary, "LPT('a', 'b').\nLPT(c, d, 0.5).\n"),
    "ding": (read_dictionary, "a {m}; b | c :: d [x] | e\nf :: g\n"),
    "moses": (read_dictionary, "a b 0.5\nc d 1e-3\n"),
    "cedict": (read_dictionary, "# words\n鳥 鸟 [niao3] /bird (animal)/CL:隻|只[zhi1]/\n"),
    "toolbox": (read_dictionary, "\\_sh v3.0\n\n\\lx ave\n\\ps n\n\\ge bird;\nfowl\n\\se avecilla\n\\de chick.\n"),
    "tei": (read_dictionary, TEI),
    "lift": (read_dictionary, LIFT),
    "dictd": (dictd, "owl\tA\tY\n\nowl /aul/ <n>\n1. mochuelo\n"),
    "xlsx": (workbook(*XLSX), "\n".join(XLSX.values())),
    "ods": (workbook(*ODS), "\n".join(ODS.values())),
    "letters": (letters, "ш\tsh\nа\ta\nь\t\n"),
    "text with tabs": (text, "1\tAn owl hoots.\tUn búho ulula.\n2\tIt rains.\tHoy llueve.\n"),
    "text with bars": (text, "An owl hoots. ||| Un búho ulula.\n"),
    "text as csv": (text, 'An owl hoots.;"Un búho\nulula."\n"Yes, it does.";Sí.\n'),
    "tmx": (text, TMX),
    "opus": (read_opus, OPUS),
    "ladder": (as_pairs, "0\t0\t0.9\n1\t1\t-0.3\n2\t1\t0.8\n8\t8\t0\n"),
    "vecalign": (as_pairs, "[0]:[0]:0.1\n[1]:[]:0\n[2, 3]:[1]:0.2\n"),
    "pairs": (read_pairs, "a\tb\nc\td\n"),
    "pairs with scores": (read_pairs, "a+b\tc\t0.9\n\td\t0.5\ne\tf\t1\n"),
    "pharaoh": (read_links, "0-0 1?2\n\n3p4\n"),
    "numbered links": (read_links, "3: 1-1\n1: 0-1 1?0\n"),
    "naacl": (read_links, "0001 1 2 S 0.9\n0001 2 1 P\n0003 2 2\n"),
    "published gold": (read_links, '[null, {"1": ["2", "X"]}]'),
    "gold by lemma": (read_links, '{"source": "a", "target": "b", "sure": [["c", "d"]], "possible": []}'),
    "giza": (lambda path: list(read_giza(path)), "# Sentence pair (1)\na b\nNULL ({ }) c ({ 1 2 })\n"),
    "treealigner": (read_treealigner, LINKS),
    "results": (read_links, STORED / "results-1.jsonl"),
    "results for findings": (lambda path: lfgalign.divergences(*XLE, results=path), STORED / "results-1.jsonl"),
    "query": (query, PATTERN),
    "decisions": (as_option("decisions", XLE), STORED / "decisions-1.jsonl"),
    "decisions with analyses": (as_option("decisions", PRONOUNS), STORED / "pronouns-decisions-3.jsonl"),
    "results to write": (as_option("results", PRONOUNS), STORED / "pronouns-results-with-analyses-1.jsonl"),
    "diff": (
        lambda path: lfgalign.diff(path, STORED / "pronouns-decisions-3.jsonl"),
        STORED / "pronouns-results-with-analyses-1.jsonl",
    ),
    "start from word links": (start_from, "0-0 1-1 3?3 5-5\n"),
    "start from results": (start_from, STORED / "results-1.jsonl"),
    "start from treealigner": (start_from, STORED / "links-1.xml"),
    "profile of trees": (as_profile(TREES[1]), ROOT / "grammars" / "tags.toml"),
    "profile of xle": (as_profile(XLE[0]), ROOT / "grammars" / "pargram.toml"),
    "profile of dependencies": (as_profile(DEPENDENCIES[0]), ROOT / "grammars" / "copenhagen.toml"),
    "link model": (as_option("model", XLE), small_model(link_model.SHIPPED)),
    "classifier": (as_option("model", TREES), small_model(classifier.SHIPPED)),
}


def valid_input(name):
    _, valid = CASES[name]
    return valid.read_text(encoding="utf-8") if isinstance(valid, Path) else valid


def mutated(text, chance: random.Random):
    """Most changes swap a word or number for another, so that the text gets past the syntax."""
    for _ in range(chance.randint(1, 3)):
        tokens = re.findall(r"\d+|\w+|.", text, re.DOTALL) or [""]
        at = chance.randrange(len(tokens))
        roll = chance.random()
        if roll < 0.6:
            is_like = chance.choice([str.isdigit, str.isdigit, str.isalpha])
            places = [place for place, token in enumerate(tokens) if is_like(token)] or [at]
            tokens[chance.choice(places)] = tokens[chance.choice(places)]
        elif roll < 0.75:
            lines = text.split("\n")
            lines[chance.randrange(len(lines))] = chance.choice(lines)
            tokens = ["\n".join(lines)]
        elif roll < 0.85:
            del tokens[at : at + chance.choice([1, 3, 10_000])]
        else:
            tokens.insert(at, chance.choice([*"()[]{}<>'\",;\t\n\0²é\\", "-1", "9" * 30, "null"]))
        text = "".join(tokens)
    return text
