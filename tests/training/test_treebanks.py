import subprocess

import pytest

import lfgalign
from tests.support.data import conllu
from training.treebanks import prepare, ud_to_xle
from training.treebanks.repository import Repository


@pytest.fixture
def commit(tmp_path, save):
    """Commit files to the clone of `owner/name`, and give the commit."""

    def git(*arguments):
        command = ["git", "-C", tmp_path / "owner+name", "-c", "user.name=a", "-c", "user.email=a@example.org"]
        return subprocess.run([*command, *arguments], capture_output=True, check=True, text=True).stdout.strip()

    def commit(files):
        for name, text in files.items():
            save(f"owner+name/{name}", text)
        git("init")
        git("add", ".")
        git("commit", "--message", "files")
        return git("rev-parse", "--short", "HEAD")

    return commit


def test_a_test_set_is_read_at_the_pinned_commit_and_counted_from_zero(commit, tmp_path):
    pinned = commit({"examples/enfr.src-tgt": "the  cat ||| le chat\r\n", "examples/enfr.gold": "1p1 2-2\r\n"})
    commit({"examples/enfr.gold": "1-2\n"})
    prepare.save_text(tmp_path / "out", prepare.standard(Repository("owner/name", pinned, tmp_path), "enfr"))
    made = {path.name: path.read_bytes() for path in (tmp_path / "out").iterdir()}
    assert made == {"source.txt": b"the cat\n", "target.txt": b"le chat\n", "links.txt": b"0?0 1-1\n"}


def test_a_clone_without_the_commit_is_named(commit, tmp_path):
    commit({"file": ""})
    with pytest.raises(SystemExit, match=r"owner\+name: this must be a clone with the commit 1234567"):
        Repository("owner/name", "1234567", tmp_path).read("file")


def test_dependencies_written_as_xle_keep_their_arguments(save):
    (words,) = ud_to_xle.sentences(save("s.conllu", conllu("the/DET/2/det dog/NOUN/3/nsubj barks/VERB/0/root")))
    analysis = lfgalign.read(save("s.pl", ud_to_xle.convert(words)))[0].first
    outline = [(entry.dependant.function, analysis.form(entry.dependant.node)) for entry in analysis.outline()]
    assert analysis.text == "the dog barks" and outline[1:] == [("SUBJ", "dog")]
