"""Other tools' files, other systems' habits."""

import io
import os
import re
import subprocess
import sys

import pytest

import lfgalign
from lfgalign.cli import main
from tests.support.data import ROOT, conllu
from tests.support.trees import treebank

CATS = conllu("cats/NOUN/2/nsubj purr/VERB/0/root")


def test_a_link_may_have_its_kind_right_after_it(save):
    scores = lfgalign.evaluate(save("gold.txt", "0-0S 2-1P\n"), save("out.txt", "0-0\n")).scores
    assert scores["words"].f == 100


def test_gold_without_a_sure_link_teaches_nothing(save, tmp_path):
    path = save("s.conllu", CATS)
    with pytest.raises(lfgalign.LfgalignError, match="no sure link"):
        lfgalign.train(path, path, gold=save("gold.txt", "0?0 1?1\n"), output=tmp_path / "model.json")


def test_treealigner_links_behind_a_symbolic_link_lead_to_the_treebanks(run, tmp_path):
    (tmp_path / "far" / "away").mkdir(parents=True)
    (tmp_path / "out").symlink_to(tmp_path / "far" / "away")
    sides = [tmp_path / "a.xml", tmp_path / "b.xml"]
    for side, path in zip(sides, treebank(tmp_path, 1), strict=False):
        lfgalign.convert(path, "tiger", output=side)
    run("align", *sides, "--format", "sta", "--output", tmp_path / "out" / "links.xml")
    names = re.findall('filename="(.*?)"', (tmp_path / "out" / "links.xml").read_text())
    assert [(tmp_path / "out" / name).resolve() for name in names] == sides


def test_redirected_output_keeps_its_line_ends_on_windows(save, monkeypatch):
    path = str(save("s.conllu", CATS.replace("\n", "\r\n")))
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), newline="\r\n", write_through=True))
    main(["align", path, path, "--format", "conllu"])
    written = sys.stdout.buffer.getvalue()
    assert b"\r\n" in written and b"\r\r" not in written


@pytest.mark.parametrize("method", ["spawn", "forkserver"])
def test_a_script_without_a_main_guard_gets_one_message(method, save):
    path = save("s.conllu", conllu(*["cats/NOUN/0/root"] * 120))
    script = f"""if True:
        import multiprocessing, lfgalign
        multiprocessing.set_start_method({method!r}, force=True)
        try:
            lfgalign.align({str(path)!r}, {str(path)!r}, jobs=2)
        except lfgalign.LfgalignError as error:
            print(error)"""
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run([sys.executable, save("script.py", script)], env=environment, capture_output=True, timeout=60)
    assert done.stdout.count(b"__main__") == 1 and done.stderr == b""
