import pytest

import lfgalign
from tests.support.dependencies import graph, tagged


@pytest.mark.parametrize(
    "tags",
    [
        "NNP VBZ NNS .",
        "NE VVFIN NN $.",
        "NP00000 VMIP3S0 NCMP000 Fp",
        "np00000 vmis3s0 ncmp000 fp",
        "NP--U==- VADR=----A- NCCPU==I XP",
        "NP VA NC XP",
        "N(eigen,ev,basis) WW(pv,tgw,met-t) N(soort,mv,basis) LET()",
        "N|eigen|ev WW|pv|tgw N|soort|mv LET",
    ],
)
def test_classes_come_from_the_tags(tags, save):
    text = tagged("Eva/{}/2/nsubj feeds/{}/0/root cats/{}/2/obj ./{}/2/dep".format(*tags.split()))
    analysis = lfgalign.read(save("s.conll", text))[0].first
    assert [word.word_class for word in analysis.words] == ["PROPN", "VERB", "NOUN", "PUNCT"]
    assert graph(analysis) == "feeds(Eva, cats)"


def test_an_unknown_tagset_gets_a_warning(save):
    with pytest.warns(lfgalign.LfgalignWarning, match="tagset is unknown .k1, k5"):
        lfgalign.read(save("s.conll", tagged("Eva/k1/2/nsubj spí/k5/0/root")))


@pytest.mark.parametrize("case", [str.upper, str.lower])
def test_eagles_tags_in_a_tree(case, save):
    tags = map(case, ["NP00000", "VAIP3S0", "VMP00SM", "DA0FS0", "NCFS000"])
    path = save("s.mrg", "(S ({} Eva) ({} ha) ({} visto) ({} la) ({} casa))".format(*tags))
    assert [word.word_class for word in lfgalign.read(path)[0].first.words] == ["PROPN", "AUX", "VERB", "DET", "NOUN"]
