"""Review in the browser: choose among the candidates, correct them, and keep the decisions.

server.py takes a request from the page and hands it to the `Session` (session.py). An action (actions.py) changes a
pair's decision (edits.py, accepting.py, carrying.py), the `Store` saves it (store.py), and the other pairs learn from
it. The pair (pair.py) is then aligned again under that decision, and the page is told the outcome (views.py): the
candidate (candidate.py) with its links (rows.py) and their rivals (doubt.py), the questions that choose a reading
(questions.py), and where another alignment differs (comparing.py).
"""
