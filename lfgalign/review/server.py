"""The review server. It listens on loopback only, answers its own page only, and serves no file but its own."""

import logging
import socket
import sys
import threading
import webbrowser
from pathlib import Path
from typing import TypedDict, Unpack

from flask import Flask, Response, abort, jsonify, request
from werkzeug.exceptions import HTTPException
from werkzeug.serving import make_server

from lfgalign.model.errors import LfgalignError, printable
from lfgalign.model.options import FilePath
from lfgalign.pipeline.corpus import open_corpus
from lfgalign.pipeline.learn import learn
from lfgalign.pipeline.options import ReviewOptions, checked_options
from lfgalign.review.session import Session
from lfgalign.review.store import Store
from lfgalign.review.views import Look
from lfgalign.view import page

DECISIONS = "decisions.jsonl"

_HOST = "127.0.0.1"
_LARGEST_REQUEST = 1 << 20  # bytes
_SCRIPTS = ("light.js", "review.js", *page.assets_in("review"))
_ASSET_TYPES = {"review.css": "text/css", **dict.fromkeys(_SCRIPTS, "text/javascript")}
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src data:; frame-ancestors 'none'; base-uri 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def review(source: FilePath, target: FilePath, **options: Unpack[ReviewOptions]) -> None:
    """Serve the review page on this computer, until interrupted.

    Args:
        source: A treebank file, or a folder of them.
        target: Its translation.
        **options: Those of `align`, among them `start_from`; `compare`, another person's decisions; `port`; and
            `browser=False`, to print the address without opening it.
            Each decision is saved as it is made, in the file `decisions` or else in decisions.jsonl.

    Example:
        >>> import lfgalign
        >>> lfgalign.review("samples/en", "samples/es", decisions="decisions.jsonl")  # doctest: +SKIP
        http://127.0.0.1:41873/
    """
    options = checked_options(options, ReviewOptions)
    listener = _listen(options["port"])  # first, so that a port that is taken costs no time
    _, port = listener.getsockname()
    path = Path(options["decisions"] or DECISIONS)
    options["decisions"] = path if path.exists() else None
    compare = Path(options["compare"]) if options["compare"] else None
    options["top"] = 1  # the page asks for further candidates itself
    with listener, open_corpus(source, target, options) as corpus:
        app = application(Session(learn(corpus), Store(path), compare), port)
        logging.getLogger("werkzeug").setLevel(logging.ERROR)
        server = make_server(_HOST, port, app, threaded=True, fd=listener.fileno())
        _announce(f"http://{_HOST}:{port}/", path, open_browser=options["browser"])
        server.serve_forever()


def _listen(port: int) -> socket.socket:
    """A socket on loopback. Port 0 stands for any free one."""
    try:
        return socket.create_server((_HOST, port))
    except (OSError, OverflowError):
        raise LfgalignError(f"port {port} cannot be used; choose another with --port, or leave that out") from None


def _announce(address: str, decisions: Path, open_browser: bool) -> None:
    """Print the address, alone on standard output so that a script can read it, and perhaps open it."""
    print(address, flush=True)
    advice = f"Open that address in a browser. Decisions are saved to {decisions}. Stop with Ctrl-C."
    print(printable(advice), file=sys.stderr)
    if open_browser:
        threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()


def application(session: Session, port: int) -> Flask:
    """The web application for a session that is served on this port.

    It answers these requests, and gives any error as JSON with an `error`:

        GET  /              the page; and by their names, its style sheets and scripts
        GET  /api/pairs     the list of pairs; with `?partial`, at once, though some may not be aligned yet
        GET  /api/pairs/N   the pair with index N; `?rank=2` is its second candidate, `?unfolded=1` has all features,
                            `?around=ID` draws only the surroundings of the row with that id, and `?tab=` says who asks
        POST /api/pairs/N   take an action on that pair, and then the same, with a `message` and `refused`
        GET  /api/doubts    the least certain links of all pairs; `?limit=20` says how many; `?partial` as above
        GET  /api/search    some of the pairs that fit `?pattern=`, from `?start=N` to `?stop=N`, and where to go on
        POST /api/learn     align some of the pairs anew that the latest decisions bear on, and say what changed
    """
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = _LARGEST_REQUEST
    one_at_a_time = threading.Lock()  # requests come in threads, and a session is not safe for that

    @app.before_request
    def refuse_other_sites() -> None:
        if not _is_from_our_page(port):
            abort(403, "This server answers only its own page.")

    @app.after_request
    def add_security_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    @app.errorhandler(HTTPException)
    def report_wrong_request(error: HTTPException) -> tuple[Response, int]:
        return jsonify(error=error.description), error.code or 500

    @app.errorhandler(LfgalignError)
    def report_failure(error: LfgalignError) -> tuple[Response, int]:
        return jsonify(error=str(error)), 409

    @app.get("/")
    @app.get("/<path:name>")
    def file(name: str = "review.html") -> Response:
        return _own_file(name)

    @app.get("/api/pairs")
    def pairs() -> Response:
        with one_at_a_time:
            if "partial" not in request.args:
                session.align_the_rest()
            return jsonify(session.overview())

    @app.route("/api/pairs/<int:index>", methods=["GET", "POST"])
    def pair(index: int) -> Response:
        if index >= len(session):
            abort(404)
        asked = request.args
        look = Look(asked.get("rank", 1, type=int), asked.get("unfolded") == "1", asked.get("around", ""))
        with one_at_a_time:
            outcome = _act(session, index) if request.method == "POST" else _Outcome()
            view = session.view(index, look, asked.get("tab", ""))
        return jsonify({**view, **outcome})

    @app.get("/api/doubts")
    def doubts() -> Response:
        with one_at_a_time:
            if "partial" not in request.args:
                session.align_the_rest()
            return jsonify(session.doubts(request.args.get("limit", 20, type=int)))

    @app.get("/api/search")
    def search() -> Response:
        start = max(0, request.args.get("start", 0, type=int))
        with one_at_a_time:
            return jsonify(session.search(request.args.get("pattern", ""), start, request.args.get("stop", type=int)))

    @app.post("/api/learn")
    def catch_up() -> Response:
        with one_at_a_time:
            return jsonify(session.catch_up())

    return app


def _is_from_our_page(port: int) -> bool:
    """Is the request addressed to this server by its own name, and not made by a page of another site?

    Another site may link to the page itself, but not to the API.
    """
    our_hosts = {f"{name}:{port}".removesuffix(":80") for name in (_HOST, "localhost")}
    host = request.headers.get("Host", "")
    if host not in our_hosts:
        return False
    our_origin = f"http://{host}"
    if request.headers.get("Origin", our_origin) != our_origin:
        return False
    is_from_elsewhere = request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")
    return not (is_from_elsewhere and request.path.startswith("/api/"))


def _own_file(name: str) -> Response:
    """The page, or one of the few files that it needs. No other name is looked for on disk."""
    if name == "review.html":
        return Response(page.render("review/page.html"), mimetype="text/html")
    if name == "page.css":
        return Response(page.style_sheet(), mimetype="text/css")
    if name not in _ASSET_TYPES:
        abort(404)
    return Response(page.asset(name), mimetype=_ASSET_TYPES[name])


class _Outcome(TypedDict, total=False):
    """How an action went. It is empty where none was asked for."""

    message: str
    refused: bool


def _act(session: Session, index: int) -> _Outcome:
    """Take the action in the request's body. A refusal is an ordinary answer, so that the page is drawn anew."""
    try:
        return _Outcome(message=session.act(index, request.get_json()), refused=False)
    except LfgalignError as error:
        return _Outcome(message=f"Not saved. {error}", refused=True)
    except (AttributeError, IndexError, KeyError, TypeError, ValueError):  # the JSON has not the shape of a `Request`
        abort(400, "This is not an action of the review page.")
