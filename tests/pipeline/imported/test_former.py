"""Release 0.1 read the Copenhagen files of stored/ as they stand, and called their sentences 2 and 3 by 1 and 2."""

import shutil

import pytest

import lfgalign
from lfgalign.formats.stored.decisions import read_decisions
from lfgalign.review.server import application
from lfgalign.review.session import Session
from lfgalign.review.store import Store
from tests.support.data import lemma_links, open_run
from tests.test_stored import STORED

SIDES = STORED / "copenhagen-source.conll", STORED / "copenhagen-target.conll"
DECISIONS = STORED / "copenhagen-decisions-1.jsonl"

pytestmark = pytest.mark.filterwarnings("error::lfgalign.LfgalignWarning")


@pytest.mark.parametrize("options", [{}, {"strict": True}, {"method": "lca"}, {"method": "f-align"}])
def test_decisions_apply(options):
    accepted, pinned = lfgalign.align(*SIDES, decisions=DECISIONS, **options)
    assert accepted.source_id == "2" and "stale" not in str(accepted.notes + pinned.notes)
    assert lemma_links(accepted.best) == {"cat=kat", "sleep=sove", "mat=måtte"}
    assert accepted.best.word_links == list(read_decisions(DECISIONS)["1", "1"].accepted.word_links)
    assert [link for link in pinned.best.word_links if link[0] in (1, 2)] == [(1, 1), (2, 4)]
    assert (4, 2) not in pinned.best.word_links


def test_results_open():
    findings = lfgalign.divergences(*SIDES, results=STORED / "copenhagen-results-1.jsonl")
    assert findings.functions["nsubj", "nsubj"].count == 2


def test_accepted_pairs_are_gold(tmp_path):
    lfgalign.train(*SIDES, gold=DECISIONS, output=tmp_path / "model.json")
    assert (tmp_path / "model.json").exists()


def test_review_keeps_them_through_further_edits(tmp_path):
    path = tmp_path / "decisions.jsonl"
    shutil.copy(DECISIONS, path)
    with open_run(*SIDES) as run:
        http = application(Session(run, Store(path)), 80).test_client()
        assert [http.get(f"/api/pairs/{index}").json["state"] for index in (0, 1)] == ["accepted", "started"]
        http.post("/api/pairs/0", json={"action": "forbid", "source": ["6"], "target": ["4"]})
        view = http.get("/api/pairs/1").json
        http.post("/api/pairs/1", json={"action": "accept", "version": view["version"], **view["candidate"]})
    first, second = (decision.accepted for decision in read_decisions(path).values())
    assert list(read_decisions(path)) == [("2", "2"), ("3", "3")]
    assert (4, 2) in first.word_links and (5, 3) not in first.word_links
    assert {(1, 1), (2, 4)} <= set(second.word_links)
