"""Penn brackets: `(S (NP-SBJ (NNS Dogs)) (VP (VBP bark)))`.

The format has no ids, so they are made as TreeAligner's users know them. Trees are `s1`, `s2` and so on. In tree 1
the words are `s1_1`, `s1_2`, … and the phrases `s1_501`, `s1_502`, … in the order of their opening brackets.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from lfgalign.formats import trees
from lfgalign.formats.files import read_lines
from lfgalign.formats.profiles import Profile
from lfgalign.formats.trees import Draft, DraftEdge
from lfgalign.model.analysis import Analysis, Constituent, Sentence, Unreadable
from lfgalign.model.errors import LfgalignError, input_error, printable
from lfgalign.model.limits import MAX_NESTING, MAX_WORDS

SIGN = r"\A(?:[ \t]*(?:[#%*;].*)?\n)*+\s*\(\s*[^\s()]*\s*\("  # after any comments, two opening brackets

# Some files have a bare bracket as a word, as in `(punct ()` and `(punct ))`, or inside one, as in `(noun kind(eren))`.
# Such a leaf is matched whole. Anything else is a bracket, or a text between brackets and spaces.
_LEAF_WITH_BRACKET = r"\(\s*+(?P<tag>[^\s()]++) (?P<word>\(|\)|[^\s()]++(?:\([^\s()]++\)[^\s()]*+)++)\)"
_TOKEN = re.compile(_LEAF_WITH_BRACKET + r"|[()]|[^\s()]+")
_ESCAPED_BRACKET = re.compile("-[LR]RB-")
_BRACKETS = {"-LRB-": "(", "-RRB-": ")"}
_LABEL_WITH_FUNCTION = re.compile(r"(?P<category>[^-=]+)-(?P<function>[A-Z].*)")
_COMMENT_STARTS = ("#", "%", "*", ";")
_EMPTY_ELEMENT = "-NONE-"
_FIRST_PHRASE_NUMBER = 501
_MAX_TOKENS = 100 * MAX_WORDS


@dataclass(slots=True)
class _Token:
    text: str
    line: int
    column: int
    is_bracket: bool


@dataclass(slots=True)
class _OpenNode:
    """A node whose closing bracket is still to come."""

    place: int  # of its opening bracket among the tokens; this serves as its id until the nodes are numbered
    line: int
    texts: list[str]  # its label, and the word if it is a leaf
    edges: list[DraftEdge]


def read(path: Path, profile: Profile, encoding: str | None) -> Iterator[Sentence | Unreadable]:
    """A file's sentences. Empty elements, such as traces, are left out."""
    for number, tokens in enumerate(_tokens_by_tree(path, encoding), 1):
        id = f"s{number}"
        try:
            drafts = _drafts(tokens, path)
        except LfgalignError as error:
            yield Unreadable(id, str(error))
            continue
        _number(drafts, id)
        yield trees.sentence(id, drafts, path, tokens[0].line, profile)


def _tokens_by_tree(path: Path, encoding: str | None) -> Iterator[list[_Token]]:
    """The tokens of each tree, with any stray ones that follow it.

    Once a tree has stood on one line, a bracket at the start of a line opens a new tree even if the one before is not
    closed. So in a file with a tree on each line, a missing bracket spoils only one.
    """
    tokens: list[_Token] = []
    depth = 0
    has_tree_per_line = False
    for number, line in read_lines(path, encoding):
        if depth and has_tree_per_line and line.startswith("("):
            yield tokens
            tokens, depth = [], 0
        if not depth and line.lstrip().startswith(_COMMENT_STARTS):
            continue
        for match in _TOKEN.finditer(line):
            text, column = match.group(), match.start() + 1
            if not depth and tokens and text.startswith("("):
                yield tokens
                if tokens[0].line == tokens[-1].line:
                    has_tree_per_line = True
                tokens = []
            if len(tokens) > _MAX_TOKENS:
                raise input_error(path, "this tree never ends, or is larger than the limit", tokens[0].line)
            if text == "(":
                tokens.append(_Token(text, number, column, True))
                depth += 1
            elif text == ")":
                tokens.append(_Token(text, number, column, True))
                depth = max(0, depth - 1)
            elif match["tag"]:
                tokens += _tokens_of_leaf(match["tag"], match["word"], number, column)
            else:
                tokens.append(_Token(text, number, column, False))
    if tokens:
        yield tokens


def _tokens_of_leaf(tag: str, word: str, line: int, column: int) -> Iterator[_Token]:
    yield _Token("(", line, column, is_bracket=True)
    yield _Token(tag, line, column, is_bracket=False)
    yield _Token(word, line, column, is_bracket=False)
    yield _Token(")", line, column, is_bracket=True)


def _drafts(tokens: list[_Token], path: Path) -> list[Draft]:
    """The nodes of one tree, in the order of their opening brackets."""
    open_nodes: list[_OpenNode] = []
    drafts = []
    for place, token in enumerate(tokens):
        if not token.is_bracket:
            if not open_nodes or open_nodes[-1].edges:
                raise input_error(path, _untagged(token.text), token.line, token.column)
            open_nodes[-1].texts.append(token.text)
        elif token.text == "(":
            open_nodes.append(_OpenNode(place, token.line, [], []))
            if len(open_nodes) > MAX_NESTING:
                raise input_error(path, f"brackets are nested deeper than the limit of {MAX_NESTING:,}", token.line)
        elif not open_nodes:
            raise input_error(path, "this bracket closes nothing", token.line, token.column)
        else:
            node = open_nodes.pop()
            if draft := _close(node, open_nodes[-1] if open_nodes else None, path):
                drafts.append(draft)
    if open_nodes:
        first = tokens[0]
        raise input_error(
            path, "a bracket of this tree is never closed; is the file cut off?", first.line, first.column
        )
    return sorted(drafts, key=lambda draft: int(draft.id))


def _close(node: _OpenNode, mother: _OpenNode | None, path: Path) -> Draft | None:
    """Make the draft of a node whose closing bracket has come, and give its mother an edge to it.

    There is none for an empty element, a phrase of nothing else, or the unlabelled brackets around a whole tree.
    """
    label, *words = node.texts or [""]
    if words and node.edges:
        raise input_error(path, _untagged(words[0]), node.line)
    is_outer_pair = not label and mother is None and len(node.edges) == 1
    function = ""
    if words and label != _EMPTY_ELEMENT:
        form = _ESCAPED_BRACKET.sub(_bracket, " ".join(words))
        draft = Draft(str(node.place), label, node.line, form)
    elif node.edges and not is_outer_pair:
        if parts := _LABEL_WITH_FUNCTION.fullmatch(label):
            label, function = parts["category"], parts["function"]
        draft = Draft(str(node.place), label or "ROOT", node.line, edges=node.edges)
    else:
        return None
    if mother is not None:
        mother.edges.append(DraftEdge(function, draft.id))
    return draft


def _bracket(escaped: re.Match[str]) -> str:
    return _BRACKETS[escaped.group()]


def _untagged(word: str) -> str:
    return f"the word {word[:30]!r} has no bracket and tag"


def _number(drafts: list[Draft], sentence_id: str) -> None:
    """Give the nodes their ids. In a sentence of over 500 words, the phrases' numbers start after the words'."""
    word_count = sum(draft.form is not None for draft in drafts)
    word_numbers = count(1)
    phrase_numbers = count(max(_FIRST_PHRASE_NUMBER, word_count + 1))
    new_ids = {}
    for draft in drafts:
        number = next(phrase_numbers if draft.form is None else word_numbers)
        new_ids[draft.id] = f"{sentence_id}_{number}"
    for draft in drafts:
        draft.id = new_ids[draft.id]
        for edge in draft.edges:
            edge.node_id = new_ids[edge.node_id]


def write(analysis: Analysis, lost: set[str]) -> str:
    """One tree on one line. What the format cannot hold is added to `lost`."""
    lost.update(_losses(analysis))
    parts = []
    stack: list[int | None] = [0]  # the nodes still to write; None stands for a closing bracket
    while stack:
        position = stack.pop()
        if position is None:
            parts.append(")")
            continue
        node = analysis.tree[position]
        label = f"{node.category}-{node.function}" if _can_show_function(node) else node.category
        parts.append(f" ({_atom(label)}")
        if node.word is not None:
            parts.append(f" {_atom(analysis.words[node.word].form)}")
        stack.append(None)
        stack.extend(reversed(node.children))
    return "".join(parts).lstrip() + "\n"


def _losses(analysis: Analysis) -> Iterator[str]:
    """What the analysis has that brackets cannot hold, perhaps several times over."""
    spaces = "spaces in words and labels (written as _)"
    yield "sentence and node ids"
    for word in analysis.words:
        if word.lemma != word.form or word.features:
            yield "lemmas and other features of words"
        if " " in word.form:
            yield spaces
    for node, words in zip(analysis.tree, analysis.yields(), strict=True):
        if words and max(words) - min(words) >= len(words):
            yield "crossing branches (words are put in the order of the tree)"
        if node.secondary:
            yield "secondary edges"
        if " " in node.category:
            yield spaces
        if node.function.strip("-") and not _can_show_function(node):
            yield "edge labels"


def _can_show_function(node: Constituent) -> bool:
    """Would a label such as `NP-SBJ` be read back as this node's category and function?"""
    if node.word is not None:
        return False
    parts = _LABEL_WITH_FUNCTION.fullmatch(f"{node.category}-{node.function}")
    return parts is not None and parts["category"] == node.category


def _atom(text: str) -> str:
    """A label or a word as one token: without spaces or brackets, and not empty."""
    return re.sub(r"\s", "_", printable(text)).replace("(", "-LRB-").replace(")", "-RRB-") or "_"
