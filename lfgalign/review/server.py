"""The review server. It listens on loopback only, answers its own page only, and serves no file but its own."""

import logging
import socket
import sys
import threading
import webbrowser
from pathlib import Path
from typing import Any, Unpack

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
from lfgalign.view import page

DECISIONS = "decisions.jsonl"

_HOST = "127.0.0.1"
_FILES = {
    "review.css": "text/css",
    "review.js": "text/javascript",
    "light.js": "text/javascript",
}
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
        **options: Those of `align`; `port`; and `browser=False`, to print the address without opening it.
            Each decision is saved as it is made, in the file `decisions` or else in decisions.jsonl.

    Example:
        >>> import lfgalign
        >>> lfgalign.review("samples/en", "samples/es", decisions="decisions.jsonl")  # doctest: +SKIP
        http://127.0.0.1:41873/
    """
    options = checked_options(options, ReviewOptions)
    try:
        listener = socket.create_server((_HOST, options["port"]))
    except (OSError, OverflowError):
        cause = f"port {options['port']} cannot be used; choose another with --port, or leave that out"
        raise LfgalignError(cause) from None
    _, port = listener.getsockname()
    path = Path(options["decisions"] or DECISIONS)
    options["decisions"] = path if path.exists() else None
    options["top"] = 1  # the page asks for further candidates itself
    with listener, open_corpus(source, target, options) as corpus:
        app = application(Session(learn(corpus), Store(path)), port)
        logging.getLogger("werkzeug").setLevel(logging.ERROR)
        server = make_server(_HOST, port, app, threaded=True, fd=listener.fileno())
        address = f"http://{_HOST}:{port}/"
        print(address, flush=True)
        print(
            printable(f"Open that address in a browser. Decisions are saved to {path}. Stop with Ctrl-C."),
            file=sys.stderr,
        )
        if options["browser"]:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.serve_forever()


def application(session: Session, port: int) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = 1 << 20
    hosts = {f"{name}:{port}".removesuffix(":80") for name in (_HOST, "localhost")}
    one_at_a_time = threading.Lock()

    @app.before_request
    def guard() -> None:
        host = request.headers.get("Host", "")
        if host not in hosts or request.headers.get("Origin", f"http://{host}") != f"http://{host}":
            abort(403, "This server answers only its own page.")
        if request.path.startswith("/api/") and request.headers.get("Sec-Fetch-Site", "none") not in (
            "none",
            "same-origin",
        ):
            abort(403, "This server answers only its own page.")

    @app.after_request
    def harden(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    @app.errorhandler(HTTPException)
    def refuse(error: HTTPException) -> tuple[Response, int]:
        return jsonify(error=error.description), error.code or 500

    @app.errorhandler(LfgalignError)
    def fail(error: LfgalignError) -> tuple[Response, int]:
        return jsonify(error=str(error)), 409

    @app.get("/")
    @app.get("/<name>")
    def file(name: str = "review.html") -> Response:
        if name == "review.html":
            return Response(page.render("review/page.html"), mimetype="text/html")
        if name == "page.css":
            return Response(page.style_sheet(), mimetype="text/css")
        return Response(page.asset(name), mimetype=_FILES[name]) if name in _FILES else abort(404)

    @app.get("/api/pairs")
    def pairs() -> Response:
        with one_at_a_time:
            return jsonify(session.overview())

    @app.route("/api/pairs/<int:index>", methods=["GET", "POST"])
    def pair(index: int) -> Response:
        if index >= len(session):
            abort(404)
        outcome: dict[str, Any] = {}
        with one_at_a_time:
            if request.method == "POST":
                try:
                    outcome = {"message": session.act(index, request.get_json()), "refused": False}
                except LfgalignError as error:
                    outcome = {"message": f"Not saved. {error}", "refused": True}
                except (AttributeError, IndexError, KeyError, TypeError, ValueError):
                    abort(400, "This is not an action of the review page.")
            view = session.view(index, request.args.get("rank", 1, type=int), request.args.get("unfolded") == "1")
        return jsonify(view | outcome)

    return app
