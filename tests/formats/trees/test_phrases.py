"""The predicates that are found in constituent trees."""

import pytest

import lfgalign
from lfgalign import LfgalignError


def tiger(terminals, nonterminals):
    """Terminals are `word/tag`, from 1; nonterminals `id category label:id …`, with `+` for a secondary edge."""
    secondary, phrases = {}, []
    for id, category, *edges in map(str.split, nonterminals.split(";")):
        primary = ""
        for label, daughter in (edge.split(":") for edge in edges):
            if label.startswith("+"):
                secondary[daughter] = f'<secedge label="{label[1:]}" idref="{id}"/>'
            else:
                primary += f'<edge label="{label}" idref="{daughter}"/>'
        phrases.append(f'<nt id="{id}" cat="{category}">{primary}</nt>')
    words = ""
    for id, (word, tag) in enumerate((terminal.split("/") for terminal in terminals.split()), 1):
        words += f'<t id="{id}" word="{word}" pos="{tag}">{secondary.get(str(id), "")}</t>'
    graph = f"<graph><terminals>{words}</terminals><nonterminals>{''.join(phrases)}</nonterminals></graph>"
    return f'<corpus><body><s id="s1">{graph}</s></body></corpus>'


def read(save, text, **options):
    return lfgalign.read(save("tree.txt", text), **options)[0].first


def graph(analysis):
    """Each predicate that has dependants, as `word(arguments; adjuncts)`."""

    def names(dependants):
        return ", ".join(f"{below.via} {analysis.form(below.node)}".strip() for below in dependants)

    return {
        f"{analysis.form(position)}({names(predicate.arguments)}; {names(predicate.adjuncts)})"
        for position, predicate in enumerate(analysis.predicates)
        if predicate.dependants
    }


GERMAN = tiger(
    "Die/ART Maus/NN hat/VAFIN Ida/NE im/APPRART Hof/NN gesehen/VVPP ./$.",
    "a NP NK:1 NK:2; b PP AC:5 NK:6; c VP OA:a MO:b HD:7; d S HD:3 SB:4 OC:c",
)
SPANISH = tiger(
    "Ida/NP ha/VA visto/VM el/DA ratón/NC en/SP casa/NC",
    "a NP --:1; b NP --:4 --:5; c NP --:7; d PP --:6 --:c; e S SUJ:a --:2 --:3 CD:b CC:d",
)
DUTCH = """<alpino_ds><node rel="top" cat="smain">
<node rel="su" begin="0" word="Ida" pos="name" index="1"/><node rel="hd" begin="1" word="probeert" pos="verb"/>
<node rel="vc" cat="ti"><node rel="cmp" begin="2" word="te" pos="comp"/><node rel="body" cat="inf">
<node rel="su" index="1"/><node rel="hd" begin="3" word="slapen" pos="verb" gloss="sleep.INF"/></node></node>
</node></alpino_ds>"""
COORDINATED = tiger("Ida/NE singt/VVFIN und/KON tanzt/VVFIN", "a S SB:1 HD:2; b S +SB:1 HD:4; c CS CJ:a CD:3 CJ:b")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (GERMAN, {"gesehen(Ida, Maus; im Hof)"}),
        (SPANISH, {"visto(Ida, ratón; en casa)"}),
        (DUTCH, {"probeert(Ida, slapen; )", "slapen(Ida; )"}),
        (COORDINATED, {"singt(Ida; tanzt)", "tanzt(Ida; )"}),
        (
            "(S (NP (NNP Ida)) (VP (MD will) (VP (VB give) (NP (NNP Tom)) (NP (DT a) (JJ red) (NN hat)))) (. .))",
            {"give(Ida, hat, Tom; )", "hat(; red)"},
        ),
        (
            "(S (NP-TMP (NN Today)) (NP-SBJ (NP (NNP Ida) (POS 's)) (NN cat)) (VP (VBZ is) (ADJP-PRD (JJ ill))))",
            {"ill(cat; Today)", "cat(; 's Ida)"},
        ),
        (
            "(S (NP-SBJ-1 (NNP Ida)) (VP (VBD tried) (S (NP-SBJ (-NONE- *-1)) (VP (TO to) (VP (VB sleep))))))",
            {"tried(Ida, sleep; )", "sleep(Ida; )"},
        ),
        (
            "(SBARQ (WHNP-1 (WP What)) (SQ (VBD did) (NP-SBJ (NNP Ida)) (VP (VB see) (NP (-NONE- *T*-1)))))",
            {"see(Ida, What; )"},
        ),
    ],
)
def test_arguments_and_adjuncts(text, expected, save):
    assert graph(read(save, text)) == expected


def test_a_node_projects_the_predicate_of_its_lexical_head(save):
    analysis = read(save, GERMAN)
    projected = {node.id: analysis.form(node.predicate) for node in analysis.tree if node.id.isalpha()}
    assert projected == {"a": "Maus", "b": "Hof", "c": "gesehen", "d": "gesehen"}


def test_function_words_are_features(save):
    analysis = read(save, GERMAN)
    verb = analysis.roots[0].node
    assert analysis.features(verb) == {"Tag": "VVPP", "auxiliary": {"Form": "hat", "Tag": "VAFIN"}}


def test_a_terminal_may_have_a_gloss(save):
    assert [word.gloss for word in read(save, DUTCH).words] == ["", "", "", "sleep.INF"]
    assert read(save, GERMAN.replace('word="Maus"', 'word="Maus" gloss="mouse"')).words[1].gloss == "mouse"


@pytest.mark.parametrize("text", ["(S (. .) (. !))", "(PP (IN of) (DT the))", "(S (VBZ is))", "(NP (CC and))"])
def test_a_tree_of_function_words_still_has_a_predicate(text, save):
    analysis = read(save, text)
    assert len(analysis.predicates) == 1 and {word.owner for word in analysis.words} == {0}


def test_a_profile_gives_labels_and_head_rules(save):
    profile = save("mine.toml", 'format = "trees"\n[functions]\nsubject = ["AGT"]\n[heads]\nNP = ["first NN"]')
    analysis = read(save, "(S (VB eats) (NP (NN soup) (NN fish)) (NP-AGT (NN cat)))", profile=profile)
    assert graph(analysis) == {"eats(cat, soup; )", "soup(; fish)"}


def test_a_faulty_head_rule_is_refused(save):
    profile = save("mine.toml", 'format = "trees"\n[heads]\nNP = ["NN"]')
    with pytest.raises(LfgalignError, match=r"mine\.toml: the head rule of NP must be"):
        read(save, GERMAN, profile=profile)
