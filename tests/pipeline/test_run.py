import os
import random
import shutil
import unicodedata

import pytest

import lfgalign
from lfgalign import LfgalignError
from lfgalign.pipeline.runtime import workers
from tests.support.data import DICTIONARY, EN, ES, KA_NB, conllu, lemma_links, needs_shared, records, sample, scorer
from tests.support.dependencies import tagged


@pytest.fixture
def folders(tmp_path):
    return shutil.copytree(EN, tmp_path / "inglés files"), shutil.copytree(ES, tmp_path / "es")


def test_any_number_of_jobs_gives_the_same_output(run, monkeypatch):
    monkeypatch.setattr(workers, "CHUNK_SIZE", 3)
    assert run("align", EN, ES, "--format", "json", "--jobs", 3) == run("align", EN, ES, "--format", "json")


def test_a_bad_pair_is_reported_and_the_run_goes_on(run, folders):
    (folders[0] / "02-swap.pl").write_text("\n")
    status, out, err = run("align", *folders, "--format", "json", "--lpt", DICTIONARY)
    failed = records(out)[1]
    assert (status, len(records(out)), failed["alignments"]) == (1, 13, [])
    assert "the file is empty" in failed["error"] and failed["target"]["words"]
    assert "12 of 13 pairs aligned: 11 fully principled, 1 relaxed; 1 failed (02-swap)" in err


def test_stray_files_endings_and_accents_in_names_change_nothing(run, folders):
    (folders[0] / ".DS_Store").write_bytes(b"\0\0\0\1Bud1")
    (folders[0] / "README.md").write_text("An fstructure(...) in each file.")
    (folders[1] / "old").mkdir()
    (folders[1] / "02-swap.pl").rename(folders[1] / "02-swap.PL")
    for folder, form in zip(folders, ("NFC", "NFD"), strict=True):
        (folder / "01-plain.pl").rename(folder / unicodedata.normalize(form, "01-pláin.pl"))
    status, out, err = run("align", *folders, "--format", "pharaoh")
    assert (status, out) == run("align", EN, ES, "--format", "pharaoh")[:2]
    assert "README.md" in err


def test_sides_that_do_not_pair_up_name_the_odd_sentences(folders, save):
    (folders[1] / "09-addition.pl").unlink()
    with pytest.raises(LfgalignError, match=r"only in .*: 09-addition"):
        lfgalign.align(*folders)
    word = "a/X/0/root"
    with pytest.raises(LfgalignError, match="left over: s3"):
        lfgalign.align(save("s.conllu", conllu(word, word, word)), save("t.conllu", conllu(word, word)))


def test_pairs_by_name(save):
    results = lfgalign.align(EN, ES, pairs=save("p.csv", "English;Spanish\n02-swap.pl;01-plain\n01-plain;01-plain\n"))
    assert [(r.source_id, r.target_id) for r in results] == [("02-swap", "01-plain"), ("01-plain", "01-plain")]
    with pytest.raises(LfgalignError, match=r"p.csv:2: .* has no sentence '99'"):
        lfgalign.align(EN, ES, pairs=save("p.csv", "01-plain\t01-plain\n01-plain\t99\n"))


@pytest.mark.parametrize(
    ("failure", "status"), [(OSError(28, "No space left on device"), 2), (KeyboardInterrupt(), 130)]
)
def test_a_full_disk_or_an_interrupt_leaves_the_old_output_whole(failure, status, run, save, monkeypatch):
    def fail(_):
        raise failure

    output = save("out/result.txt", "old")
    monkeypatch.setattr(os, "fsync", fail)
    assert run("align", EN, ES, "--output", output).status == status
    assert [(path.name, path.read_text()) for path in output.parent.iterdir()] == [("result.txt", "old")]


def test_output_never_replaces_an_input(run, save):
    dictionary = save("d.tsv", "dog\tperro")
    assert run("lexicon", EN, ES, "--lpt", dictionary, "--output", dictionary).status == 2
    assert dictionary.read_text() == "dog\tperro"


def invented(save, size):
    """Two languages without a word in common, in which the order of two like modifiers is free."""
    chance = random.Random(0)
    words = {f"{'bcdfghjk'[n] * 3}": f"{'lmnpqrst'[n] * 4}" for n in range(8)}
    source, target = [], []
    for _ in range(size):
        own = chance.sample(list(words), 2)
        source.append("go/VERB/0/root " + " ".join(f"{word}/NOUN/1/obl" for word in own))
        target.append("ir/VERB/0/root " + " ".join(f"{words[word]}/NOUN/1/obl" for word in chance.sample(own, 2)))
    right = {f"{a}={b}" for a, b in words.items()} | {"go=ir"}
    return (save("s.conllu", conllu(*source)), save("t.conllu", conllu(*target))), right


def test_the_learned_lexicon_helps_on_twenty_pairs(save):
    paths, right = invented(save, 20)
    learned, unlearned = (
        sum(lemma_links(r.best) <= right for r in lfgalign.align(*paths, learn=learn)) for learn in (True, False)
    )
    assert learned >= 18 and unlearned <= 14


def test_the_lexicon_does_not_overrule_a_dictionary(save):
    paths, _ = invented(save, 60)
    results = lfgalign.align(*paths, lpt=save("d.tsv", "bbb\tmmmm\nccc\tllll"))
    both = [lemma_links(r.best) for r in results if {"bbb", "ccc"} <= set(r.source.text.split())]
    assert both and all(links >= {"bbb=mmmm", "ccc=llll"} for links in both)


def test_the_lexicon_can_be_passed_back(run, tmp_path, save):
    paths, right = invented(save, 40)
    assert run("lexicon", *paths, "--output", tmp_path / "lexicon.tsv").status == 0
    results = lfgalign.align(*paths, lpt=tmp_path / "lexicon.tsv", learn=False)
    assert all(lemma_links(result.best) <= right for result in results)


def test_word_links_are_evidence(save):
    paths, _ = invented(save, 1)
    for links in ("0-0 1-1 2-2", "0-0 1-2 2-1"):
        assert lfgalign.write(lfgalign.align(*paths, word_links=save("w.txt", links)), "pharaoh") == f"{links}\n"


@pytest.mark.parametrize(
    ("links", "message"),
    [
        ("0-0 9-1\n", "w.txt:1: the link 9-1 is past the end of the source"),
        ("0-0\n1-1\n", "w.txt:2: .* for 2 pairs, but the corpus has 1"),
        ("0-0 one\n", "w.txt:1:5: 'one' is not a word link"),
    ],
)
def test_bad_word_links_name_the_place(links, message, save):
    with pytest.raises(LfgalignError, match=message):
        lfgalign.align(*sample("plain"), word_links=save("w.txt", links))


def ka_nb_score(**options):
    results = lfgalign.align(KA_NB / "ka", KA_NB / "nb", pairs=KA_NB / "pairs.tsv", **options)
    assert len(results) == 76 and all(result.best for result in results)
    return scorer().lemmas(scorer().read_jsonl(KA_NB / "gold.jsonl"), records(lfgalign.write(results, "json")))


@needs_shared
def test_ka_nb_without_a_dictionary_and_with_poor_ones(save):
    plain = ka_nb_score()
    assert plain.f >= 93 and plain.pairs - len(plain.wrong) >= 34
    chance = random.Random(0)
    entries = sorted({tuple(link) for pair in scorer().read_jsonl(KA_NB / "gold.jsonl") for link in pair["sure"]})
    half = chance.sample(entries, len(entries) // 2)
    wrong = [(source, chance.choice(entries)[1] if chance.random() < 0.25 else target) for source, target in entries]
    for poor in (half, wrong):
        assert ka_nb_score(lpt=save("d.tsv", "\n".join(map("\t".join, poor)))).recall >= plain.recall - 2


def test_ids_that_repeat_in_a_folder_are_kept_apart(run, save, tmp_path):
    for name in ("a/ch1.penn", "a/ch2.penn", "b/ch1.penn", "b/ch2.penn"):
        save(name, "(S (NP (NN cats)) (VP (VB sleep)))")
    _, out, err = run("align", tmp_path / "a", tmp_path / "b", "--format", "sta")
    assert (
        'node_id="ch2.3A.s1_501"' in out
        and 'id="ch2.3A.s1_501"' in run("convert", tmp_path / "a", "--format", "tiger").out
    )
    assert (
        "used twice" in err and lfgalign.evaluate(save("o.xml", out), tmp_path / "o.xml").scores["phrases"].pairs == 2
    )


def test_output_never_replaces_a_file_of_an_input_folder(run, folders):
    assert run("align", *folders, "--output", folders[0] / "01-plain.pl").status == 2


def test_word_links_that_count_from_one_get_a_warning(save):
    paths, _ = invented(save, 10)
    with pytest.warns(lfgalign.LfgalignWarning, match="count words from 1"):
        lfgalign.align(*paths, word_links=save("w", "1-1 2-2\n" * 10))


def test_a_very_long_pair_learns_from_the_others_but_teaches_them_nothing(save, monkeypatch):
    monkeypatch.setattr("lfgalign.pipeline.learn._MOST_ITEMS", 2)
    short = [tagged("dogs/NN/2/nsubj bark/VB/0/root") * 3, tagged("perros/NN/2/nsubj ladran/VB/0/root") * 3]
    long = [tagged("dogs/NN/0/root a/NN/1/nmod b/NN/1/nmod"), tagged("perros/NN/0/root c/NN/1/nmod d/NN/1/nmod")]

    def aligned(*texts):
        results = lfgalign.align(save("a.conllu", texts[0]), save("b.conllu", texts[1]), explain=True)
        return [{link.source: (link.score, link.evidence["corpus"]) for link in each.best.links} for each in results]

    *with_long, of_long = aligned(short[0] + long[0], short[1] + long[1])
    assert with_long == aligned(*short)
    _, by_corpus = of_long[(0,)]
    assert by_corpus > 0.5
