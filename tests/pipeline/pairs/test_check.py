"""Which way a pairing is read where that is open, and what the user is told where it is not."""

import pytest

import lfgalign
from lfgalign import LfgalignError, LfgalignWarning
from lfgalign.pipeline.corpus import open_corpus
from lfgalign.pipeline.options import AlignOptions, checked_options
from tests.support.data import DATA, KA_NB, needs_shared
from tests.support.stories import as_conllu, story

pytestmark = pytest.mark.filterwarnings("error::lfgalign.LfgalignWarning")
EN = {"Vera": "rows", "Hugo": "paints", "Nora": "hums", "Emil": "digs"}
SV = {"Vera": "ror", "Hugo": "målar", "Nora": "nynnar", "Emil": "gräver"}


@pytest.fixture
def side(save):
    """A treebank with a sentence about each of these people; `id=Name` gives it another id than its number."""

    def side(name, verbs, people, first=1):
        text = ""
        for number, entry in enumerate(people.split(), first):
            id, _, person = entry.rpartition("=")
            text += as_conllu([[person, verbs[person]]]).replace("= s1", f"= {id or number}")
        return save(name, text)

    return side


def paired(source, target, **options):
    with open_corpus(source, target, checked_options(options, AlignOptions), will_search=False) as corpus:
        return [pair.error or "=".join(each.words[0].form for each in pair.first_readings()) for pair in corpus.pairs]


SAME = ["Hugo=Hugo", "Nora=Nora"]
OPUS = '<linkGrp fromDoc="xx/a.xml" toDoc="yy/a.xml"><link xtargets="2;1"/><link xtargets="3;2"/></linkGrp>'
INTERTEXT = OPUS.replace('"2;1"', '"1;2" status="man"').replace('"3;2"', '"2;3" status="auto"')


@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize(
    "listed", ["[0]:[]:0.0\n[1]:[0]:0.1\n[2]:[1]:0.1\n[]:[2]:0\n", "0\t0\t-0.3\n1\t0\t0.8\n2\t1\t0.9\n3\t2\t-0.3\n"]
)
def test_a_sentence_aligners_output_goes_by_position_whatever_the_ids(listed, first, side, save):
    sides = side("a.conllu", EN, "Vera Hugo Nora", first), side("b.conllu", SV, "Hugo Nora Emil", first)
    assert (
        paired(*sides, pairs=save("pairs.txt", listed)) == SAME == paired(*sides[::-1], pairs=save("pairs.txt", listed))
    )


def test_a_ladders_step_may_have_several_sentences(side, save):
    sides = side("a.conllu", EN, "Vera Hugo Nora"), side("b.conllu", SV, "Vera Nora")
    results = lfgalign.align(*sides, pairs=save("ladder", "0 0\n2 1\n3 2\n"))
    assert [result.ids for result in results] == [("1+2", "1"), ("3", "2")]


def test_a_table_of_ids_from_zero_is_no_ladder(side, save):
    sides = side("a.conllu", EN, "Vera Hugo Nora", 0), side("b.conllu", SV, "Vera Nora", 0)
    results = lfgalign.align(*sides, pairs=save("pairs.tsv", "0\t0\t0.9\n2\t1\t0.9\n"))
    assert [result.ids for result in results] == [("0", "0"), ("2", "1")]


@pytest.mark.parametrize("listed", [OPUS, INTERTEXT])
def test_the_sentences_settle_which_way_round_an_xml_file_is(listed, side, save):
    sides = side("a.conllu", EN, "Vera Hugo Nora"), side("b.conllu", SV, "Hugo Nora Emil")
    assert paired(*sides, pairs=save("p.xml", listed)) == SAME == paired(*sides[::-1], pairs=save("p.xml", listed))


def test_if_nothing_settles_it_the_user_is_told(side, save):
    sides = side("a.conllu", EN, "Vera Vera Vera"), side("b.conllu", SV, "Emil Emil Emil")
    with pytest.warns(LfgalignWarning, match=r"p\.xml: .* fit as well the other way round"):
        paired(*sides, pairs=save("p.xml", OPUS))


def test_a_table_is_never_turned_but_the_user_is_told(side, save):
    sides = side("a.conllu", EN, "Vera Hugo Nora"), side("b.conllu", SV, "Hugo Nora Emil")
    with pytest.warns(LfgalignWarning, match="are the columns swapped"):
        assert paired(*sides, pairs=save("p.tsv", "1\t2\n2\t3\n")) == ["Vera=Nora", "Hugo=Emil"]


@pytest.mark.parametrize(
    "target",
    ["s1=Vera s1b=Vera s2=Hugo s3=Nora", "s1=Vera s1.1=Vera s2=Hugo", "s1=Vera s3=Nora", "s2=Hugo s3=Nora s4=Emil"],
)
def test_ids_that_name_the_same_sentences_pair_them(target, side):
    with pytest.warns(LfgalignWarning, match="without an id that the other side has"):
        pairs = paired(side("a.conllu", EN, "s1=Vera s2=Hugo s3=Nora"), side("b.conllu", SV, target))
    assert len(pairs) >= 2 and set(pairs) <= {"Vera=Vera", *SAME}


def test_running_numbers_do_not(side):
    source = side("a.conllu", EN, "Vera Hugo Nora")
    assert paired(source, side("b.conllu", SV, "Vera Hugo Nora", first=0)) == ["Vera=Vera", *SAME]
    with pytest.raises(LfgalignError, match="do not pair up"):
        paired(source, side("b.conllu", SV, "Vera Emil Hugo Nora"))


def test_a_translation_that_is_not_finished_pairs_with_its_text(save, tmp_path):
    text = save("story.txt", "\\tx evet\n\\ft yes\n\\tx yok\n\\ft no\n\\tx belki\n")
    with pytest.warns(LfgalignWarning, match="skipped 1 sentence"):
        lfgalign.parse(text, translation="en", output=tmp_path / "en.conllu")
    with pytest.warns(LfgalignWarning, match="passed over 1 sentence"):
        assert paired(text, tmp_path / "en.conllu") == ["evet=yes", "yok=no"]


def test_an_empty_line_keeps_a_place_only_where_the_sides_need_that(save):
    source = save("a.txt", "one\ntwo\n\nthree\nfour\n")
    assert paired(source, save("b.txt", "en\n\ntvå\n\ntre\n\nfyra\n\n"))[1:] == ["two=två", "three=tre", "four=fyra"]
    target = save("b.txt", "en\n\n\ntre\nfyra\n")
    assert paired(source, target) == ["one=en", f"{target}:2: the line is empty", "three=tre", "four=fyra"]
    assert len(paired(source, target, tokenised=True)) == 5


def test_a_shift_is_noticed_in_a_list_too(save):
    sides = [save(f"{name}.conllu", as_conllu(text)) for name, text in zip("ab", story(40), strict=True)]
    table = "".join(f"s{number}\ts{number + 2 * (number > 20)}\n" for number in range(1, 39))
    with pytest.warns(LfgalignWarning, match="look shifted from s(19|2[01]).* 2 places earlier"):
        paired(*sides, pairs=save("p.tsv", table))


def test_lemmas_in_a_notation_of_their_own_do_not_hide_the_forms(save):
    source, target = story(12, lengths=(6, 6), numbers=1)
    rows = [line.split("\t") for line in as_conllu(target[:4] + target[5:]).split("\n")]
    for row in filter(lambda row: len(row) > 2, rows):
        row[2] = f"{row[1]}_1" if row[1].isdecimal() else f"x{row[1][::-1]}_1"
    found = lfgalign.pair(save("a.conllu", as_conllu(source)), save("b.conllu", "\n".join(map("\t".join, rows))))
    assert [row.source for row in found if not row.target] == [("s5",)]


@needs_shared
def test_true_pairs_get_no_warning():
    assert (
        len(paired(DATA / "text/grc-en/train/source.txt", DATA / "text/grc-en/train/target.txt", tokenised=True)) == 200
    )
    assert len(paired(KA_NB / "ka", KA_NB / "nb", pairs=KA_NB / "pairs.tsv")) == 76
