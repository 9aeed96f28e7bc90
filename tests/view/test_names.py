import lfgalign
from lfgalign.methods.labels.check import label_links
from lfgalign.model.alignment import Alignment, Link
from lfgalign.model.wording import name_of, violations_in_words
from lfgalign.view.names import phrase_name, predicate_name
from tests.support.xle import xle


def read(save, *parts):
    analysis = lfgalign.read(save("a.pl", xle(*parts)))[0].first
    return analysis, {predicate.id: position for position, predicate in enumerate(analysis.predicates)}


def test_like_names_are_told_apart(save):
    analysis, at = read(
        save,
        "0 say<1,2> SUBJ=1 COMP=2; 1 pro; 2 say<3,4,5,6> SUBJ=3 OBJ=4 OBJth=5 OBJben=6; 3 pro; 4 pro; 5 pro; 6 pro",
        "(S:0 (N:1 *she) (V:0 *says) (V:2 *says))",
    )
    assert [name_of(analysis, (at[id],)) for id in "012456"] == [
        "say (word 2)",
        "she",
        "say (word 3)",
        "the null object of say (word 3)",
        "the null OBJth of say (word 3)",
        "the null OBJben of say (word 3)",
    ]
    in_tables = [predicate_name(analysis, (node,)) for node in at.values()]
    assert len(set(in_tables)) == len(at) and in_tables[:2] == ["say (says, word 2)", "pro (she)"]


def test_a_coordination_is_named_by_its_conjuncts_and_the_label_tells_of_a_linked_one(save):
    source, p = read(
        save,
        "0 go<1> SUBJ=1; 1 - COORD-FORM=and {2,3}; 2 Ana; 3 Luis",
        "(S:0 (NP:1 (N:2 *Ana) (CONJ:1 and) (N:3 *Luis)) (V:0 *go))",
    )
    target, q = read(save, "0 ir<1> SUBJ=1; 1 ella", "(S:0 (N:1 *ella) (V:0 *va))")
    verbs = Link((p["0"],), (q["0"],))
    alignment = Alignment(source, target, 0, [verbs, Link((p["2"],), (q["1"],))])
    label_links(alignment, ())
    assert predicate_name(source, (p["1"],)) == "and {Ana, Luis}"
    assert violations_in_words(alignment, verbs) == [
        "the subject, the coordination of Ana and Luis, has no partner as a whole, "
        "but its conjunct Ana is linked to the subject ella",
        "the subject ella is linked to Ana, one conjunct of the subject of go",
    ]


def test_each_linked_node_has_its_own_words(save):
    analysis, _ = read(save, "0 perf<1> XCOMP=1; 1 talk", "(S:0 (Vfin:0 *had) (VP:1 (V:1 *talked)))")
    assert phrase_name(analysis, [1, 2, 3], analysis.yields()) == "Vfin [had] VP V [talked]"
