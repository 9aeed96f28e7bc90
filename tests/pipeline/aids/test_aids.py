"""What a small treebank gains from a text, a dictionary and glosses, and what it is told when it has none."""

import random

import pytest

import lfgalign
from lfgalign import LfgalignWarning
from lfgalign.pipeline.runtime import cache
from tests.support.data import EN, ES, conllu, lemma_links, needs_shared, sample
from tests.support.small_run import SmallRun

WORDS = dict(
    zip(
        ["dog", "cat", "bird", "horse", "fish", "goat", "sees", "hears"],
        ["kuma", "tesi", "poru", "lanu", "wiko", "zemu", "naba", "ridu"],
        strict=True,
    )
)
CYRILLIC = dict(zip("abdeiklmnoprstuwz", "абдеиклмнопрстувз", strict=True))
CROSSED = {"sees=naba", "dog=kuma", "cat=tesi"}


def clause(subject, verb, object, glosses=("", "", "")):
    rows = [(subject, "NOUN", 2, "nsubj"), (verb, "VERB", 0, "root"), (object, "NOUN", 2, "obj")]
    lines = []
    for number, ((form, word_class, head, label), gloss) in enumerate(zip(rows, glosses, strict=True), 1):
        misc = f"Gloss={gloss}" if gloss else "_"
        lines.append(f"{number}\t{form}\t{form}\t{word_class}\t_\t_\t{head}\t{label}\t_\t{misc}\n")
    return "".join(lines)


@pytest.fixture
def swapped(save):
    """The subject of one is the object of the other, which only the words can show."""
    return save("a.conllu", clause("dog", "sees", "cat")), save("b.conllu", clause("tesi", "naba", "kuma"))


def text(spell=str, turned=False):
    chance, lines = random.Random(1), []
    for _ in range(200):
        source = chance.sample(sorted(WORDS), 3)
        target = [WORDS[word] for word in chance.sample(source, 3)]
        sides = [" ".join(source).capitalize() + ".", spell(" ".join(target)) + "!"]
        lines.append("\t".join(sides[::-1] if turned else sides))
    return "\n".join(lines)


def links(paths, **options):
    (result,) = lfgalign.align(*paths, **options)
    return lemma_links(result.best)


def test_a_text_teaches_the_words(swapped, save):
    assert "dog=tesi" in links(swapped)
    assert links(swapped, text=save("text.tsv", text())) == CROSSED


def test_a_text_the_other_way_round_is_turned(swapped, save):
    with pytest.warns(LfgalignWarning, match="target language first"):
        assert links(swapped, text=save("text.tsv", text(turned=True))) == CROSSED


def test_a_text_in_another_script_needs_the_table_of_letters(swapped, save):
    path = save("text.tsv", text(lambda words: words.translate(str.maketrans(CYRILLIC))))
    with pytest.warns(LfgalignWarning, match="share no word with the target treebank"):
        assert links(swapped, text=path) != CROSSED
    letters = save("letters.tsv", "".join(f"{cyrillic}\t{latin}\n" for latin, cyrillic in CYRILLIC.items()))
    assert links(swapped, text=path, letters=letters) == CROSSED


def test_a_text_is_counted_once_and_a_damaged_cache_changes_nothing(swapped, save, run, cache_folder):
    command = "align", *swapped, "--format", "json", "--text", save("text.tsv", text())
    first, second = run(*command), run(*command)
    assert "Counting" in first.err and "an earlier run has counted" in second.err
    assert "Counting" in run(*command, "--no-cache").err
    for entry in cache_folder.iterdir():
        entry.write_bytes(entry.read_bytes()[:-9] + b"something")
    third = run(*command)
    assert "Counting" in third.err and first.out == second.out == third.out


def test_the_cache_drops_what_was_used_longest_ago(cache_folder, monkeypatch):
    import os

    monkeypatch.setattr(cache, "MAX_BYTES", 300)
    store = cache.Cache(is_on=True)
    keys = [cache.cache_key("text", [name]) for name in (b"a", b"b", b"c")]
    for age, key in enumerate(keys):
        store.put(key, b"x" * 100)
        os.utime(cache_folder / key, (age + 1, age + 1))
    thesis = cache_folder / "thesis.tex"
    thesis.write_text("x" * 400)
    os.utime(thesis, (0, 0))
    store.get(keys[0])
    store.trim()
    assert [store.get(key) is not None for key in keys] == [True, False, True] and thesis.exists()


def test_a_cache_that_cannot_be_written_is_no_error(swapped, save, cache_folder):
    cache_folder.write_text("a file is in the way")
    assert links(swapped, text=save("text.tsv", text())) == CROSSED


def test_a_typed_list_decides_its_words(swapped, save):
    assert links(swapped, dictionary=save("words.tsv", "dog\tkuma\n")) >= {"dog=kuma"}


def test_glosses_are_evidence(save):
    target = save("b.conllu", clause("tesi", "naba", "kuma", ("cat-ABS", "3SG-see.PASS", "dog-ERG")))
    assert links((save("a.conllu", clause("dog", "sees", "cat")), target)) == CROSSED
    source = save("a.conllu", clause("hund", "ser", "katt", ("dog", "see-PRS", "cat")))
    assert links((source, target)) == {"ser=naba", "hund=kuma", "katt=tesi"}


def test_a_gloss_is_not_said_to_be_in_the_dictionary(save):
    source = save("a.conllu", clause("dog", "sees", "cat"))
    target = save("b.conllu", clause("tesi", "naba", "kuma", ("cat-ABS", "3SG-see.PASS", "dog-ERG")))
    best = lfgalign.align(source, target, dictionary=save("d.tsv", "dog\tkuma\n"), explain=True)[0].best
    reasons = {best.source.predicates[link.source[0]].lemma: set(link.reasons) for link in best.links}
    assert {"in the dictionary", "the gloss matches"} <= reasons["dog"]
    assert "the gloss matches" in reasons["cat"] and "in the dictionary" not in reasons["cat"]


def test_the_summary_says_if_only_one_side_has_shared_arguments(run, save):
    basic = conllu(*["Ana/PROPN/2/nsubj wants/VERB/0/root sing/VERB/2/xcomp"] * 5)
    enhanced = save("enhanced", basic.replace("\tnsubj\t_", "\tnsubj\t2:nsubj|3:nsubj:xsubj"))
    assert (
        "Only the target has shared arguments, as in control, in 5 pairs"
        in run("align", save("a", basic), enhanced).err
    )
    assert "shared arguments" not in run("align", enhanced, enhanced).err


@needs_shared
@pytest.mark.parametrize(("language", "alone", "gain"), [("zh", 62, 7), ("ko", 58, 7)])
def test_raw_text_lifts_a_small_run(language, alone, gain, save):
    small = SmallRun(language, save)
    without = small.word_f()
    assert without >= alone and small.word_f(text=small.other_pairs) >= without + gain


@needs_shared
def test_a_run_with_little_evidence_is_told_what_would_help(run, save):
    small = SmallRun("ko", save)
    assert "Little evidence: only 20 pairs" in (err := run("align", *small.paths).err)
    assert "--encoder" in err and "--text" in err and "--dictionary" in err
    assert "Little evidence" not in run("align", *small.paths, "--text", *small.other_pairs).err


@needs_shared
def test_the_pairs_that_are_written_are_not_taken_for_all_that_were_learned_from(run, save):
    paths = SmallRun("ko", save).paths
    least_sure = sorted(lfgalign.align(*paths), key=lambda result: result.confidence)[:2]
    err = run("align", *paths, "--only", *(result.ids.source for result in least_sure)).err
    assert "2 of 2 pairs aligned" in err and "Little evidence" not in err


def test_a_run_that_is_sure_gets_no_advice(run):
    assert "Little evidence" not in run("align", *sample("plain")).err + run("align", EN, ES).err
