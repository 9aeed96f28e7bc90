import socket
import threading
from contextlib import ExitStack

import pytest
from werkzeug.serving import make_server

from lfgalign.review.server import application
from lfgalign.review.session import Session
from lfgalign.review.store import Store
from tests.support.browser import browser, page, visit  # noqa: F401
from tests.support.data import EN, ES, open_run


class Client:
    """Asks a server what the page would."""

    def __init__(self, session):
        self.http = application(session, 80).test_client()

    def view(self, index=0, rank=1):
        return self.http.get(f"/api/pairs/{index}?rank={rank}").json

    def act(self, action, index=0, **details):
        return self.http.post(f"/api/pairs/{index}", json={"action": action, **details}).json

    def correct(self, view, action, **details):
        """As the page does: with the version and the candidate that it shows."""
        return self.act(action, view["index"], version=view["version"], **view["candidate"], **details)

    def accept(self, index=0, view=None):
        view = view or self.view(index)
        return self.act("accept", index, version=view["version"], **view["candidate"])


@pytest.fixture
def path(tmp_path):
    return tmp_path / "decisions.jsonl"


@pytest.fixture
def session(path):
    with ExitStack() as stack:

        def session(source=EN, target=ES, *, file=path, compare=None, **options):
            return Session(stack.enter_context(open_run(source, target, **options)), Store(file), compare)

        yield session


@pytest.fixture
def serve(session):
    return lambda *treebanks, **options: Client(session(*treebanks, **options))


@pytest.fixture
def review(session, page):  # noqa: F811
    """Serve two treebanks from a thread, which is quicker than a process, and open a pair in the test's tab."""
    servers = []

    def review(*treebanks, index=0, **options):
        with socket.create_server(("127.0.0.1", 0)) as listener:
            _, port = listener.getsockname()
            app = application(session(*treebanks, **options), port)
            servers.append(make_server("127.0.0.1", port, app, threaded=True, fd=listener.fileno()))
        threading.Thread(target=servers[-1].serve_forever, args=[0.01], daemon=True).start()
        visit(page, f"http://127.0.0.1:{port}/#{index}")
        return page

    yield review
    page.goto("about:blank")
    for server in servers:
        server.shutdown()
        server.server_close()
