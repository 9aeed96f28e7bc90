"""Review in the browser: choose among the candidates, correct them, and keep the decisions.

server.py takes a request from the page and hands it to the `Session` (session.py). An action (actions.py) changes a
pair's decision (edits.py), and the `Store` saves it (store.py). The pair (pair.py) is then aligned again under that
decision, and the page is told the outcome (views.py and candidate.py).
"""
