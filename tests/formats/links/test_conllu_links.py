"""Links written into CoNLL-U and read back, word links over surface tokens, and differences shown as words."""

import json
import re

import conllu as conllu_library
import pytest

import lfgalign
from tests.support.data import EN, ES, conllu, records
from tests.support.linked import EN_FR, EN_UD, FR_UD, stored_links

UD = (EN_UD, FR_UD, "--no-learn")


def without_links(text):
    return re.sub(r"\|?Align\w*=[^|\r\n]*", "", re.sub(r"\tAlign[^\r\n]*", "\t_", text))


def test_both_treebanks_come_back_with_their_links(run, tmp_path, save):
    results = save("results.jsonl", run("align", *UD, "--format", "json").out)
    assert run("align", *UD, "--format", "conllu", "--output", tmp_path / "linked").status == 0
    files = tmp_path / "linked" / "source.conllu", tmp_path / "linked" / "target.conllu"
    source, target = (file.read_text(encoding="utf-8") for file in files)
    assert [without_links(source), without_links(target)] == [path.read_text(encoding="utf-8") for path in UD[:2]]
    for sentence, record in zip(conllu_library.parse(source), records(results.read_text()), strict=True):
        partners = [(word["id"], word["misc"]["Align"]) for word in sentence if "Align" in (word["misc"] or ())]
        links = [[id - 1, int(other) - 1] for id, others in partners for other in others.split(",")]
        assert links == sorted(record["alignments"][0]["word_links"]) != []

    both = run("align", *UD, "--format", "conllu").out
    assert both == source + target == run("align", *files, "--no-learn", "--format", "conllu").out
    assert both == lfgalign.write(lfgalign.align(*UD[:2], learn=False), "conllu", treebanks=UD[:2])
    for gold in (*files, save("both.conllu", both)):
        score = lfgalign.evaluate(gold, results).scores["words"]
        assert (score.f, score.pairs) == (100, 8)
    assert run("train", *UD, "--gold", files[1], "--output", tmp_path / "model.json").status == 0


def test_nothing_else_is_changed(run, save, tmp_path):
    rows = [
        "# sent_id = a, b|c",
        "# note = cafe\u0301",
        "1\tcafe\u0301\t_\tNOUN\t_\t_\t0\troot\t_\tX=1 2",
        "1.1\tis\t_\tAUX\t_\t_\t_\t_\t1:cop\t_",
        "",
        "# sent_id = broken",
        "1\tx\t_\tNOUN\t_\t_\t7\troot\t_\t_",
    ]
    text = "\r\n".join([*rows, "", ""])
    path = save("odd.conllu", text.encode("utf-16"))
    assert run("align", path, path, "--format", "conllu", "--output", tmp_path / "out").status == 1
    written = tmp_path / "out" / "target.conllu"
    assert without_links(written.read_bytes().decode()) == text and "X=1 2|Align=1|" in written.read_text("utf-8")
    results = save("results.jsonl", run("align", path, path, "--format", "json").out)
    assert lfgalign.evaluate(written, results).scores["words"].f == 100


def test_what_cannot_be_written_is_refused(run, save, tmp_path):
    assert "ten columns" in run("align", EN, ES, "--format", "conllu").err
    source, target = (save(f"{side}.conllu", conllu("a/NOUN/0/root")) for side in ("source", "target"))
    assert "also read as input" in run("align", source, target, "--format", "conllu", "--output", tmp_path).err
    with pytest.raises(lfgalign.LfgalignError, match="one of the treebanks"):
        lfgalign.write(lfgalign.align(source, target), "conllu", tmp_path, treebanks=(source, target))
    assert source.read_text() == conllu("a/NOUN/0/root")


SOURCE = conllu("the/DET/2/det dog/NOUN/3/nsubj saw/VERB/0/root the/DET/5/det cat/NOUN/3/obj")
TARGET = conllu("perro/NOUN/2/nsubj vio/VERB/0/root gato/NOUN/2/obj")


def with_misc(text, *cells):
    cells = iter(cells)
    return re.sub(r"(?m)_$", lambda _: next(cells, "_"), text)


def test_typed_links_are_gold_and_differences_show_as_words(run, save):
    results = save("results.jsonl", stored_links(SOURCE, TARGET, "2-3 3-2 5-1"))
    gold = save("gold.conllu", with_misc(SOURCE, "Align=1", "Align=1", "Align=2", "_", "Align=1?,3"))
    assert "missing the(0)–perro, dog–perro, cat–gato; extra dog–gato\n" in run("eval", gold, results).out
    pharaoh = save("gold.txt", "1-0 1-2 2-1 4-0\n")
    (difference,) = json.loads(run("eval", pharaoh, results, "--format", "json").out)["differences"]
    assert (difference["missing"], difference["missing_words"]) == ([[1, 0]], [["dog", "perro"]])


def test_treealigner_word_links_show_as_words(run, save, tmp_path):
    paths = save("s.conllu", SOURCE), save("t.conllu", TARGET)
    (result,) = lfgalign.align(*paths)
    for name, links in (("gold.xml", [(1, 0)]), ("output.xml", [(1, 2)])):
        result.best.word_links = links
        lfgalign.write(result, "sta", tmp_path / name)
    assert "missing dog–perro; extra dog–gato" in run("eval", tmp_path / "gold.xml", tmp_path / "output.xml").out


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SOURCE, "has no links"),
        (with_misc(SOURCE, "_", "Align=one"), "gold.conllu:3: Align=one should list"),
        (with_misc(SOURCE, "Align=9"), "do not fit the sentence s1, which has 3 words"),
        (
            with_misc(SOURCE, "Align=1|AlignIds=s1,s1") + with_misc(TARGET, "Align=2|AlignSide=target|AlignIds=s1,s1"),
            "disagree on linking source word 1 and target word 1",
        ),
    ],
    ids=["no links", "no id", "past the end", "two sides"],
)
def test_wrong_gold_is_refused(run, save, tmp_path, text, message):
    paths = save("s.conllu", SOURCE), save("t.conllu", TARGET)
    status, _, err = run("train", *paths, "--gold", save("gold.conllu", text), "--output", tmp_path / "model.json")
    assert status == 2 and message in err


def test_a_contraction_is_one_surface_token():
    result = lfgalign.align(EN_UD, FR_UD, pairs=EN_FR, learn=False)[4]
    assert result.best.target.text == "Paul a donné une rose à le pianiste ."
    result.best.word_links = [(2, 5), (2, 6), (3, 7), (5, 4)]
    assert lfgalign.write(result, "pharaoh-surface") == "2-5 3-6 5-4\n"
