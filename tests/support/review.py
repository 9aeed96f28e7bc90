"""Decisions as review saves them, without a server."""

from lfgalign.review.server import application
from lfgalign.review.session import Session
from lfgalign.review.store import Store
from tests.support.data import open_run


def act(source, target, path, *actions, **options):
    """Take actions, each as the index of a pair and a request; without any, accept all pairs. Gives the last view."""
    with open_run(source, target, **options) as run:
        http = application(Session(run, Store(path), learns=False), 80).test_client()
        for index, request in actions or [(index, "accept") for index in range(len(run.corpus.pairs))]:
            view = http.get(f"/api/pairs/{index}").json
            if request == "accept":
                request = {"action": "accept", "version": view["version"], **view["candidate"]}
            if request:
                view = http.post(f"/api/pairs/{index}", json=request).json
                assert not view.get("refused") and not view.get("error"), view
    return view
