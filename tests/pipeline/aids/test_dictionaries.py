"""Dictionaries in a run: their direction, script and size, and what the user is told."""

import re

import pytest

import lfgalign
from lfgalign import LfgalignError, LfgalignWarning
from lfgalign.formats.dictionaries.letters import read_letters
from lfgalign.formats.text.tables import SAMPLE_ROWS
from tests.support.data import conllu, lemma_links, shared_folder

WORDS = "owl\tsova\nhedgehog\tyozh\nmouse\tmysh\n"
CROSSING = {"owl=sova", "hedgehog=yozh", "mouse=mysh"}
LETTERS = "с\ts\nо\to\nв\tv\nа\ta\nё\tyo\nж\tzh\nм\tm\nы\ty\nш\tsh\nь\t\n"
IN_CYRILLIC = "owl\tсова\nhedgehog\tёж\nmouse\tмышь\n"


def sentence(verb, *nouns):
    first, *others = nouns
    return conllu(" ".join([f"{verb}/VERB/0/root", f"{first}/NOUN/1/obj", *(f"{noun}/NOUN/1/obl" for noun in others)]))


@pytest.fixture
def treebanks(save):
    """The nouns come in another order, so that only a dictionary can link them."""
    source = save("en.conllu", sentence("see", "forest", "owl", "hedgehog", "mouse"))
    return source, save("ru.conllu", sentence("videt", "les", "yozh", "mysh", "sova"))


def links(treebanks, **options):
    (result,) = lfgalign.align(*treebanks, **options)
    return lemma_links(result.best)


def test_dictionary_is_another_name_for_lpt(treebanks, save, run):
    path = save("d.tsv", WORDS)
    assert not links(treebanks) >= CROSSING
    assert links(treebanks, dictionary=path) == links(treebanks, lpt=path) >= CROSSING
    assert run("align", *treebanks, "--dictionary", path) == run("align", *treebanks, "--lpt", path)


def test_both_names_at_once_give_both_files(treebanks, save):
    files = save("a.tsv", "owl\tsova\nsee\tles\n"), save("b.tsv", "hedgehog\tyozh\nmouse\tmysh\n")
    assert links(treebanks, lpt=files[0], dictionary=[files[1]]) == links(treebanks, lpt=files)


def test_the_user_is_told_what_was_read_passed_over_and_matched(treebanks, save, run):
    path = save("d.tsv", f"{WORDS}forests\tles\nfox\tlisa\nwolf\t\n")
    told = run("align", *treebanks, "--dictionary", path).err
    assert "d.tsv: 5 entries read, 1 passed over; 4 word pairs matched, 1 of them by stem." in told


def test_a_dictionary_in_the_other_direction_is_turned_round(treebanks, save):
    with pytest.warns(LfgalignWarning, match="columns swapped"):
        assert links(treebanks, dictionary=save("d.tsv", "sova\towl\nyozh\thedgehog\nmysh\tmouse\n")) >= CROSSING


def test_the_direction_is_told_from_stems_too(treebanks, save):
    with pytest.warns(LfgalignWarning, match="columns swapped"):
        links(treebanks, dictionary=save("d.tsv", "videl\tsee\nmyshi\tmouse\n"))


def test_a_first_row_like_a_header_counts_if_the_sentences_have_it(save, run):
    treebanks = save("en.conllu", sentence("see", "word")), save("la.conllu", sentence("video", "lemma"))
    first, last = (
        run("align", *treebanks, "--format", "tsv", "--dictionary", save("d.tsv", rows))
        for rows in ("word\tlemma\nsee\tvideo\n", "see\tvideo\nword\tlemma\n")
    )
    assert first == last and "2 entries read" in first.err


def test_another_script_is_noticed(treebanks, save):
    with pytest.warns(LfgalignWarning, match="in Cyrillic script, and the lemmas in Latin.* --letters"):
        links(treebanks, dictionary=save("d.tsv", IN_CYRILLIC))


def test_a_table_of_letters_respells_the_dictionary(treebanks, save):
    assert links(treebanks, dictionary=save("d.tsv", IN_CYRILLIC), letters=save("letters.tsv", LETTERS)) >= CROSSING


def test_a_table_of_letters_may_run_the_other_way(treebanks, save):
    letters = save("letters.txt", "s = с\no = о\nv = в\na = а\nyo = ё\nzh = ж\n")
    assert links(treebanks, dictionary=save("d.tsv", IN_CYRILLIC), letters=letters) >= {"owl=sova", "hedgehog=yozh"}


def test_letters_that_differ_by_case_are_kept_apart(save, run):
    treebanks = save("ka.conllu", sentence("ga-Geba", "kari")), save("en.conllu", sentence("open", "door", "wind"))
    letters = save("letters.txt", "გ g\nა a\nღ G\nე e\nბ b\nკ k\nქ K\nრ r\nი i\n")
    words = save("d.tsv", "გაღება\topen\nკარი\tdoor\nქარი\twind\n")
    assert "2 word pairs matched." in run("align", *treebanks, "--dictionary", words, "--letters", letters).err


def test_a_lemma_matches_without_its_hyphens(save):
    treebanks = save("ka.conllu", sentence("ga-Geba", "kari")), save("en.conllu", sentence("open", "door"))
    words = save("d.tsv", "gaGeba\topen\nkari\tdoor\n")
    assert links(treebanks, dictionary=words, strict=True) == {"ga-Geba=open", "kari=door"}


def test_bad_letters_are_refused(treebanks, save):
    with pytest.raises(LfgalignError, match=r"letters\.tsv:2: 'ш' is already written as 'sh'"):
        read_letters(save("letters.tsv", "ш\tsh\nш\tš\n"))
    with pytest.raises(LfgalignError, match="give --dictionary or --text"):
        links(treebanks, letters=save("letters.tsv", LETTERS))


def filler(weight=""):
    return "".join(f"q{number}\tz{number}{weight}\n" for number in range(3 * SAMPLE_ROWS))


@pytest.mark.parametrize("weight", ["", "\t0.5"])
def test_the_last_entries_of_a_long_dictionary_count(weight, treebanks, save, run):
    first, last = (
        run("align", *treebanks, "--format", "tsv", "--dictionary", save("d.tsv", rows))
        for rows in (WORDS + filler(weight), filler(weight) + WORDS)
    )
    assert last.out == first.out != run("align", *treebanks, "--format", "tsv").out
    assert "15,003 entries read" in last.err


@pytest.mark.parametrize("entry", ["owl\tfilin\n", "eagle\tsova\n"])
def test_strict_knows_a_word_whose_translation_is_not_in_the_sentences(entry, save):
    treebanks = save("en.conllu", sentence("see", "owl")), save("ru.conllu", sentence("videt", "sova"))
    rows = filler() + "see\tvidet\n"
    (unknown,) = lfgalign.align(*treebanks, dictionary=save("d.tsv", rows), strict=True)
    (known,) = lfgalign.align(*treebanks, dictionary=save("d.tsv", rows + entry), strict=True)
    assert "owl=sova" in lemma_links(unknown.best) and known.error


def test_each_way_to_type_or_publish_the_same_words_gives_the_same_links(run):
    folder = shared_folder("faults/dictionaries")
    command = ["align", folder / "sv.conllu", folder / "pt.conllu", "--format", "pharaoh", "--dictionary"]
    clean = run(*command, folder / "clean.tsv").out
    names = re.findall(r"`--lpt (\S+)` \|", (folder / "README.md").read_text(encoding="utf-8"))
    assert len(names) > 25 and [name for name in names if run(*command, folder / name).out != clean] == []
