"""Penn brackets. Trees are `s1`, `s2`, …; in tree 1 the words are `s1_1`, … and the phrases `s1_501`, …"""

import re
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from lfgalign.formats import trees
from lfgalign.formats.files import read_lines
from lfgalign.formats.profiles import Profile
from lfgalign.model.analysis import Analysis, Sentence, Unreadable
from lfgalign.model.errors import LfgalignError, input_error, printable
from lfgalign.model.limits import MAX_NESTING, MAX_WORDS

OPENING = CLOSING = ""

# Some files have a bare bracket as a word, as in `(punct ()` and `(punct ))`, or inside one, as in `(noun kind(eren))`.
_TOKEN = re.compile(r"\(\s*+([^\s()]++) (\(|\)|[^\s()]++(?:\([^\s()]++\)[^\s()]*+)++)\)|[()]|[^\s()]+")
_BRACKETS = {"-LRB-": "(", "-RRB-": ")"}
_FUNCTION = re.compile(r"([^-=]+)-([A-Z].*)")
_FIRST_PHRASE = 501


def read(path: Path, profile: Profile | None = None, encoding: str | None = None) -> Iterator[Sentence | Unreadable]:
    for number, tokens in enumerate(_trees(path, encoding), 1):
        id = f"s{number}"
        try:
            yield trees.sentence(id, _drafts(tokens, id, path), path, tokens[0][1], profile)
        except LfgalignError as error:
            yield Unreadable(id, str(error))


Token = tuple[str, int, int, bool]  # text, line, column, and whether it is a bracket


def _trees(path: Path, encoding: str | None) -> Iterator[list[Token]]:
    """The tokens of each tree. A bracket at the start of a line opens a new tree if that is how the file is set."""
    tokens: list[Token] = []
    depth = 0
    one_per_line = False
    for number, line in read_lines(path, encoding):
        if depth and one_per_line and line.startswith("("):
            yield tokens
            tokens, depth = [], 0
        if not depth and line.lstrip().startswith(("#", "%", "*", ";")):
            continue
        for match in _TOKEN.finditer(line):
            at = number, match.start() + 1
            if depth <= 0 and tokens and match[0][0] == "(":
                yield tokens
                one_per_line |= tokens[0][1] == tokens[-1][1]
                tokens, depth = [], 0
            if len(tokens) > 100 * MAX_WORDS:
                raise input_error(path, "this tree never ends, or is larger than the limit", tokens[0][1])
            if match[1]:
                tokens += [("(", *at, True), (match[1], *at, False), (match[2], *at, False), (")", *at, True)]
            else:
                tokens.append((match[0], *at, match[0] in "()"))
                depth = max(0, depth + (match[0] == "(") - (match[0] == ")"))
    if tokens:
        yield tokens


def _drafts(tokens: list[Token], id: str, path: Path) -> list[trees.Draft]:
    """Until all are known, a node's id is the place of its opening bracket."""
    stack: list[tuple[int, list[str], list[tuple[str, str]]]] = []  # an open bracket's place, texts and edges
    drafts: list[trees.Draft] = []
    for place, (text, line, column, is_bracket) in enumerate(tokens):
        if text == "(" and is_bracket:
            stack.append((place, [], []))
            if len(stack) > MAX_NESTING:
                raise input_error(path, f"brackets are nested deeper than the limit of {MAX_NESTING:,}", line)
        elif not stack or (not is_bracket and stack[-1][2]):
            cause = "this bracket closes nothing" if is_bracket else f"the word {text[:30]!r} has no bracket and tag"
            raise input_error(path, cause, line, column)
        elif not is_bracket:
            stack[-1][1].append(text)
        else:
            start, texts, edges = stack.pop()
            label, function, line = texts[0] if texts else "", "", tokens[start][1]
            if edges and len(texts) > 1:
                raise input_error(path, f"the word {texts[1][:30]!r} has no bracket and tag", line)
            if len(texts) > 1 and label != "-NONE-":
                form = re.sub("-[LR]RB-", lambda match: _BRACKETS[match[0]], " ".join(texts[1:]))
                drafts.append(trees.Draft(str(start), label, line, form))
            elif edges and (label or stack or len(edges) > 1):
                label, function = split.groups() if (split := _FUNCTION.fullmatch(label)) else (label, "")
                drafts.append(trees.Draft(str(start), label or "ROOT", line, edges=edges))
            else:  # an empty element, a phrase of nothing else, or the outer pair of brackets
                continue
            if stack:
                stack[-1][2].append((function, str(start)))
    if stack:
        raise input_error(path, "a bracket of this tree is never closed; is the file cut off?", *tokens[0][1:3])
    drafts.sort(key=lambda draft: int(draft.id))
    words, phrases = count(1), count(max(_FIRST_PHRASE, 1 + sum(draft.form is not None for draft in drafts)))
    ids = {draft.id: f"{id}_{next(phrases if draft.form is None else words)}" for draft in drafts}
    for draft in drafts:
        draft.id, draft.edges = ids[draft.id], [(role, ids[child]) for role, child in draft.edges]
    return drafts


def write(analysis: Analysis, lost: set[str]) -> str:
    tree = analysis.tree
    lost.add("sentence and node ids")
    for name, applies in (
        ("crossing branches (words are put in the order of the tree)", trees.crosses(analysis)),
        ("secondary edges", any(node.secondary for node in tree)),
        ("lemmas and other features of words", any(w.lemma != w.form or w.features for w in analysis.words)),
        ("spaces in words and labels (written as _)", any(" " in text for text in _texts(analysis))),
        (
            "edge labels",
            any(node.function.strip("-") and not _keeps_function(analysis, i) for i, node in enumerate(tree)),
        ),
    ):
        if applies:
            lost.add(name)
    parts = []
    stack: list[int | None] = [0]
    while stack:
        index = stack.pop()
        if index is None:
            parts.append(")")
            continue
        node = tree[index]
        label = _atom(node.category + (f"-{node.function}" if _keeps_function(analysis, index) else ""))
        parts.append(f" ({label}" + ("" if node.word is None else f" {_atom(analysis.words[node.word].form)}"))
        stack += [None, *reversed(node.children)]
    return "".join(parts).lstrip() + "\n"


def _texts(analysis: Analysis) -> list[str]:
    return [word.form for word in analysis.words] + [node.category for node in analysis.tree]


def _keeps_function(analysis: Analysis, index: int) -> bool:
    node = analysis.tree[index]
    split = _FUNCTION.fullmatch(f"{node.category}-{node.function}")
    return node.word is None and split is not None and split.groups() == (node.category, node.function)


def _atom(text: str) -> str:
    return re.sub(r"\s", "_", printable(text)).replace("(", "-LRB-").replace(")", "-RRB-") or "_"
