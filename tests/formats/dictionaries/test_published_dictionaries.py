"""Dictionaries in the formats of publishers, lexicographers' tools and spreadsheets."""

import gzip
import io
import string
import zipfile

import pytest

from lfgalign import LfgalignError, LfgalignWarning
from lfgalign.formats.dictionaries import DictionaryFile, read_dictionary, word_pairs


def pairs_in(path):
    return {f"{source}={target}" for source, target, _weight in read_dictionary(path)}


def counts(path):
    file = DictionaryFile(path)
    list(word_pairs(file))
    return file.entries_read, file.entries_passed_over


def save_dictd(save, articles):
    digits = string.ascii_uppercase + string.ascii_lowercase + string.digits + "+/"
    data, index = b"", []
    for key, text in articles.items():
        numbers = [digits[number // 64] + digits[number % 64] for number in (len(data), len(text.encode()))]
        index.append("\t".join([key, *numbers]) + "\n")
        data += text.encode()
    save("eng-spa.index", "".join(sorted(index)))
    return save("eng-spa.dict.dz", gzip.compress(data))


ARTICLES = {
    "00databaseinfo": "00-database-info\nEnglish, Spanish\n",
    "tree": 'tree /triː/ <n>\n1. árbol <m>, palo\n      "an old tree"\n2. [naut.] mástil\n see: {bush}\n',
    "sing": "sing /sɪŋ/\ncantar\n   Synonym: {chant}\n",
    "sang": "sang\n see: {sing}\n",
}


@pytest.mark.parametrize("name", ["eng-spa.dict.dz", "eng-spa.index"])
def test_dictd_by_either_of_its_files(name, save):
    path = save_dictd(save, ARTICLES).with_name(name)
    assert pairs_in(path) == {"tree=árbol", "tree=palo", "tree=mástil", "sing=cantar"}
    assert counts(path) == (2, 1)


def test_the_definitions_of_wikdict_are_no_translations(save):
    articles = {"00databaseinfo": "Made by WikDict\n", "tree": "tree <n>\nárbol\na tall plant\n"}
    assert pairs_in(save_dictd(save, articles)) == {"tree=árbol"}


def test_dictd_needs_its_own_index(save):
    path = save_dictd(save, ARTICLES)
    save(path.name, gzip.compress(b"tree\n"))
    with pytest.raises(LfgalignError, match="cut off, or its index belongs to another"):
        read_dictionary(path)
    path.with_name("eng-spa.index").unlink()
    with pytest.raises(LfgalignError, match=r"put eng-spa\.index beside it"):
        read_dictionary(path)


def test_tei(save):
    text = """<?xml version="1.0"?><TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>
    <entry><form><orth>tree</orth><orth extent="suff">-s</orth><pron>triː</pron></form>
      <sense><cit type="trans"><quote>árbol</quote><gramGrp><gen>m</gen></gramGrp></cit>
        <cit type="example"><quote>a tree</quote><cit type="trans"><quote>un árbol</quote></cit></cit></sense>
      <re><form><orth>treetop</orth></form><sense><cit type="trans"><quote>copa</quote></cit></sense></re></entry>
    <entry><form><orth>sing</orth></form><trans><tr>cantar</tr></trans></entry>
    <entry><form><orth>sang</orth></form><xr><ref>sing</ref></xr></entry>
    </body></text></TEI>"""
    path = save("d.tei", text)
    assert pairs_in(path) == {"tree=árbol", "treetop=copa", "sing=cantar"}
    assert counts(path) == (3, 1)


def test_other_xml_is_refused(save):
    with pytest.raises(LfgalignError, match="TEI and LIFT can be read"):
        read_dictionary(save("d.xml", '<?xml version="1.0"?>\n<words><word>dog, perro</word></words>'))


def test_lift(save):
    text = """<?xml version="1.0"?><lift version="0.13">
    <entry><lexical-unit><form lang="es"><text>sal</text></form></lexical-unit>
      <citation><form lang="es"><text>salir</text></form></citation>
      <sense><gloss lang="en"><text>go.out</text></gloss>
        <example><form lang="es"><text>sal ya</text></form></example></sense></entry>
    <entry><lexical-unit><form lang="es"><text>ave</text></form></lexical-unit>
      <sense><definition><form lang="en"><text><span lang="en">bi</span>rd</text></form></definition></sense></entry>
    <entry dateDeleted="2020-01-01"><lexical-unit><form lang="es"><text>can</text></form></lexical-unit>
      <sense><gloss lang="en"><text>cat</text></gloss></sense></entry></lift>"""
    assert pairs_in(save("d.lift", text)) == {"sal=go.out", "sal=go out", "salir=go.out", "salir=go out", "ave=bird"}


def test_toolbox(save):
    lines = [
        *(r"\_sh v3.0  400  MDF 4.0", ""),
        *(r"\lx ave", r"\ps n", r"\ge bird;", "fowl", r"\de an animal with wings", r"\xv un ave", r"\xe a bird"),
        *(r"\se avecilla", r"\de chick.", ""),
        *(r"\lx can", r"\nt ask again"),
    ]
    path = save("d.db", "\r\n".join(lines))
    assert pairs_in(path) == {"ave=bird", "ave=fowl", "avecilla=chick"}
    assert counts(path) == (2, 1)


def test_cedict_gzipped_and_in_both_scripts(save):
    text = "# words\n鳥 鸟 [niao3] /bird (animal)/CL:隻|只[zhi1]/\n"
    text += "唱 唱 [chang4] /to sing; to chant/\n烏 乌 [wu1] /see 鳥|鸟/\n"
    path = save("d.txt.gz", gzip.compress(text.encode()))
    assert pairs_in(path) == {"鳥=bird", "鸟=bird", "唱=sing", "唱=chant"}
    assert counts(path) == (2, 1)


def test_a_verb_of_ding_is_found_without_its_object(save):
    path = save("d.txt", "an jdn./etw. denken {vi} :: to think of sb./sth.\netw. aufgeben :: to give up sth.\n")
    assert pairs_in(path) >= {"denken=think", "aufgeben=give up"} and "aufgeben=give" not in pairs_in(path)


def test_a_broken_line_of_ding_costs_no_other(save):
    with pytest.warns(LfgalignWarning, match="without :: .* on line 2"):
        assert pairs_in(save("d.txt", "Baum :: tree\nVogel bird\nHaus :: house\n")) == {"Baum=tree", "Haus=house"}


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return content.getvalue()


def test_xlsx_with_shared_inline_and_partly_bold_text(save):
    relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    files = {
        "_rels/.rels": f'<Relationships><Relationship Id="w" Type="{relations}/officeDocument" '
        'Target="xl/workbook.xml"/></Relationships>',
        "xl/workbook.xml": f'<workbook xmlns:r="{relations}"><sheets><sheet name="Words" r:id="a"/>'
        '<sheet name="Old" state="hidden" r:id="a"/></sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f'<Relationships><Relationship Id="a" Type="{relations}/worksheet" '
        'Target="worksheets/sheet1.xml"/></Relationships>',
        "xl/sharedStrings.xml": "<sst><si><t>tree</t></si>"
        "<si><r><rPr><b/></rPr><t>ár</t></r><r><t>bol</t></r></si></sst>",
        "xl/worksheets/sheet1.xml": """<worksheet><sheetData>
            <row r="2"><c r="B2" t="s"><v>0</v></c><c r="C2" t="s"><v>1</v></c><c r="D2"><v>0.5</v></c></row>
            <row r="3"><c r="B3"><v>7</v></c><c r="C3" t="inlineStr"><is><t>siete</t></is></c></row>
            </sheetData></worksheet>""",
    }
    assert read_dictionary(save("d.xlsx", zipped(files))) == [("tree", "árbol", 0.5), ("7", "siete", 1)]


def test_every_sheet_of_an_ods(save):
    def sheet(name, *rows):
        cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
        text = "".join(f"<table:table-row>{''.join(map(cell.format, row))}</table:table-row>" for row in rows)
        return f'<table:table table:name="{name}">{text}</table:table>'

    sheets = sheet("Nouns", ["source", "target"], ["tree", "árbol"]) + sheet("Verbs", ["sing", "cantar"], ["fly"])
    files = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest:manifest/>",
        "content.xml": f"<office:document-content><office:spreadsheet>{sheets}"
        "</office:spreadsheet></office:document-content>",
    }
    with pytest.warns(LfgalignWarning, match="on line 2 of Verbs"):
        assert pairs_in(save("d.ods", zipped(files))) == {"tree=árbol", "sing=cantar"}
