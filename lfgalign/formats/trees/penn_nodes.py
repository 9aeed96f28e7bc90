"""What the brackets of one tree mean: which are words, which are phrases, and which are neither.

(NP-SBJ-1 (NNP Ana))     a phrase, with a function and an index
(NP (-NONE- *T*-1))      a trace: the phrase with that index gets a secondary edge to the trace's mother
(NP the dog)             words without tags
(VB 0=is)                a word with its position, in a tree with crossing branches
(NP-SBJ *pro*), (ID 1)   an empty element and a sentence's id, as the historical corpora have them
"""

import re
from functools import lru_cache
from typing import NamedTuple

from lfgalign.formats.profiles import Profile, class_of_category
from lfgalign.formats.trees.brackets import Bracket, BracketText
from lfgalign.formats.trees.building import DraftEdge, DraftNode
from lfgalign.formats.trees.phrases.heads import is_phrase_category
from lfgalign.model.enums import WordClass

EMPTY_ELEMENT = "-NONE-"
LABEL_WITH_FUNCTION = re.compile(r"(?P<category>[^-=]+)-(?P<function>[A-Z].*)")
UNTAGGED = "X"

_INDICES = re.compile(r"(?<=[^-=])(?:-(?P<index>\d+)|=\d+)+$")
_ESCAPED_BRACKET = re.compile("-[LR]RB-")
_BRACKETS = {"-LRB-": "(", "-RRB-": ")"}
_EMPTY_WORD = re.compile(r"(?:\*(?:[A-Za-z?]+\*)?|0)(?:-(?P<index>\d+))?")
_WORD_WITH_POSITION = re.compile(r"(?P<position>[0-9]{1,9})=(?P<form>.+)")
_REMARKS = ("ID", "CODE", "VERSION", "METADATA")  # in the historical corpora, these hold no text
_HISTORICAL_CLAUSES = ("IP-MAT", "IP-SUB", "IP-INF", "IP-IMP")


class _Label(NamedTuple):
    category: str
    function: str
    number: str  # the index by which traces name the node


class PennTree(NamedTuple):
    """The nodes of a tree, whose ids are only provisional.

    Attributes:
        id: The sentence's id, if the tree names one.
        drafts: The phrases in the order of their opening brackets, and then the words in theirs.
        draft_of: The node that each bracket has become; for an untagged word that is alone in its brackets, the word.
        is_remark: Whether the tree has nothing but remarks, such as a page number, and so is no sentence.
    """

    id: str
    drafts: list[DraftNode]
    draft_of: dict[Bracket, DraftNode]
    is_remark: bool


def unescaped(form: str) -> str:
    """`-LRB-` and `-RRB-` as the brackets that they stand for."""
    return _ESCAPED_BRACKET.sub(lambda escaped: _BRACKETS[escaped.group()], form) if "RB-" in form else form


@lru_cache(maxsize=4096)
def _label(text: str) -> _Label:
    """`NP-SBJ-1` as NP, SBJ and 1. An index of gapping, as in `NP=2`, is dropped."""
    number = ""
    if indices := _INDICES.search(text):
        text, number = text[: indices.start()], indices["index"] or ""
    if parts := LABEL_WITH_FUNCTION.fullmatch(text):
        return _Label(parts["category"], parts["function"], number)
    return _Label(text, "", number)


def penn_tree(brackets: list[Bracket], profile: Profile) -> PennTree:
    """The nodes that these brackets make. Empty elements are none, nor are phrases of nothing else."""
    return _TreeReader(brackets, profile).tree()


class _TreeReader:
    def __init__(self, brackets: list[Bracket], profile: Profile) -> None:
        self._brackets = brackets
        self._profile = profile
        self._words = {bracket: words for bracket in brackets if (words := bracket.words)}
        self._is_historical = any(map(self._shows_historical_corpus, brackets))
        self._left_out = {bracket for bracket in brackets if self._is_remark(bracket) or self._is_empty(bracket)}
        self._has_untagged_words = self._lacks_tags()
        self._draft_of: dict[Bracket, DraftNode] = {}
        self._terminals: dict[Bracket | BracketText, DraftNode] = {}
        self._phrases: dict[Bracket, DraftNode] = {}

    def tree(self) -> PennTree:
        for bracket in reversed(self._brackets):
            if bracket not in self._left_out:
                self._add_node(bracket)
        root = self._brackets[0]
        if not root.label and root in self._phrases and len(self._phrases[root].edges) == 1:
            del self._phrases[root], self._draft_of[root]  # only the pair of brackets around a whole tree
        self._add_traces()
        places = sorted(self._terminals, key=lambda place: (place.line, place.column))
        words = _in_given_order([self._terminals[place] for place in places])
        if self._is_historical:
            _split_off_lemmas(words)
        remarks = [bracket for bracket in self._left_out if self._is_remark(bracket)]
        id = next((" ".join(bracket.words) for bracket in remarks if bracket.label == "ID"), "")
        drafts = [*reversed(self._phrases.values()), *words]
        return PennTree(id, drafts, self._draft_of, is_remark=bool(remarks) and not words)

    def _shows_historical_corpus(self, bracket: Bracket) -> bool:
        if bracket.label in _REMARKS:
            root = self._brackets[0]
            return (bracket.mother is root and not root.label) or "".join(bracket.words).startswith(("<", "{"))
        return bracket.label.startswith(_HISTORICAL_CLAUSES)

    def _is_remark(self, bracket: Bracket) -> bool:
        """Brackets come mothers first, but `_left_out` is not yet known, so this looks up the tree itself."""
        above: Bracket | None = bracket
        while self._is_historical and above is not None:
            if above.label in _REMARKS:
                return True
            above = above.mother
        return False

    def _is_empty(self, bracket: Bracket) -> bool:
        """Without `-NONE-`, a `0` or a `*` may be a real word, so its tag and the kind of corpus decide."""
        if bracket not in self._words or len(self._words[bracket]) < len(bracket.contents):
            return False
        if bracket.label == EMPTY_ELEMENT:
            return True
        word = " ".join(self._words[bracket])
        if not _EMPTY_WORD.fullmatch(word):
            return False
        label = _label(bracket.label)
        if self._is_historical:
            return label.category not in ("NUM", "SYM")
        return is_phrase_category(label.category, self._profile) and (word != "0" or bool(label.number))

    def _lacks_tags(self) -> bool:
        """Is a word beside a phrase, are several under what is no tag, or are all of them under a phrase's category?"""
        under_phrases = []
        for bracket, words in self._words.items():
            if bracket in self._left_out:
                continue
            is_phrase = is_phrase_category(_label(bracket.label).category, self._profile)
            if len(words) < len(bracket.contents) or (len(words) > 1 and (is_phrase or not self._is_tag(bracket))):
                return True
            under_phrases.append(is_phrase)
        return len(under_phrases) > 1 and all(under_phrases)

    def _is_tag(self, bracket: Bracket) -> bool:
        label = _label(bracket.label)
        if is_phrase_category(label.category, self._profile):
            return False
        return class_of_category(label.category, self._profile) != WordClass.X

    def _add_node(self, bracket: Bracket) -> None:
        """Make a bracket's node, once those of the brackets inside it are made."""
        words = self._words.get(bracket, ())
        id = f"{bracket.line}:{bracket.column}"
        if words and len(words) == len(bracket.contents) and (not self._has_untagged_words or self._is_tag(bracket)):
            tag = _INDICES.sub("", bracket.label) if bracket.label[-1:].isdigit() else bracket.label
            word = DraftNode(id, tag, bracket.line, unescaped(" ".join(words)))
            self._draft_of[bracket] = self._terminals[bracket] = word
            return
        edges: list[DraftEdge] = []
        for content in bracket.contents:
            if isinstance(content, BracketText):
                word = DraftNode(f"{id} {len(edges)}", UNTAGGED, content.line, unescaped(content.text))
                self._terminals[content] = word
                edges.append(DraftEdge("", word.id))
            elif content in self._phrases:
                edges.append(DraftEdge(_label(content.label).function, self._phrases[content].id))
            elif content in self._terminals:
                edges.append(DraftEdge("", self._terminals[content].id))
        if edges:
            phrase = DraftNode(id, _label(bracket.label).category or "ROOT", bracket.line, edges=edges)
            self._phrases[bracket] = phrase
            self._draft_of[bracket] = word if len(words) == 1 == len(edges) else phrase

    def _add_traces(self) -> None:
        """Give each phrase that a trace names a secondary edge, with the function of the trace's own phrase."""
        if not self._left_out:
            return
        antecedents = {_label(bracket.label).number: draft for bracket, draft in self._phrases.items()}
        for bracket in filter(self._left_out.__contains__, self._brackets):
            trace = _EMPTY_WORD.fullmatch(" ".join(bracket.words))
            if not trace or trace["index"] not in antecedents:
                continue
            emptied = bracket.mother if bracket.label == EMPTY_ELEMENT else bracket
            if emptied is not None and emptied not in self._phrases and emptied.mother in self._phrases:
                edge = DraftEdge(_label(emptied.label).function, self._phrases[emptied.mother].id)
                antecedents[trace["index"]].secondary.append(edge)


def _in_given_order(words: list[DraftNode]) -> list[DraftNode]:
    """If each word has a position of its own before it, as `2=tired`, take those off and sort the words by them."""
    by_position = {}
    for word in words:
        match = _WORD_WITH_POSITION.fullmatch(word.form or "")
        if not match or int(match["position"]) in by_position:
            return words
        by_position[int(match["position"])] = word, match["form"]
    ordered = []
    for position in sorted(by_position):
        word, word.form = by_position[position]
        ordered.append(word)
    return ordered


def _split_off_lemmas(words: list[DraftNode]) -> None:
    """Some historical corpora write every word as `form-lemma`. Of several hyphens, the middle one parts the two."""
    if len(words) > 1 and all("-" in (word.form or "")[1:-1] for word in words):
        for word in words:
            parts = (word.form or "").split("-")
            middle = (len(parts) + 1) // 2
            word.form, word.lemma = "-".join(parts[:middle]), "-".join(parts[middle:])
