"""Which of the predicates and constituents in one of today's readings the saved ones are.

A predicate is known by its word and its lemma. One without a word, such as a null pronoun, is known by its governor
and its place among the arguments. A constituent is known by its words and its category.
"""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import Ids, Layer, function_words, names_in
from lfgalign.model.graph import SENTENCE
from lfgalign.model.saved import Snapshot, outline_of
from lfgalign.refinding.words import FoundWords, find_words


@dataclass
class Found:
    """What the things in a saved sentence are today.

    Attributes:
        saved: What was saved of the sentence.
        today: The reading that it was looked for in.
        words: Today's positions for each saved one.
        predicates: Today's id for each saved one.
        nodes: The same for constituents.
        kept: The layers whose ids all hold as they are, so that they need no table.
        rivals: For a predicate of which only the lemma was saved, today's that it may be, if there are several.
        is_reading_unsure: Whether another of today's readings fits as well.
    """

    saved: Snapshot
    today: Snapshot
    words: FoundWords = field(default_factory=dict)
    predicates: dict[str, str] = field(default_factory=dict)
    nodes: dict[str, str] = field(default_factory=dict)
    kept: frozenset[Layer] = frozenset()
    rivals: dict[str, list[str]] = field(default_factory=dict)
    is_reading_unsure: bool = False

    @staticmethod
    def as_it_was(saved: Snapshot, today: Snapshot) -> "Found":
        return Found(saved, today, kept=frozenset(Layer))

    @property
    def is_as_it_was(self) -> bool:
        return len(self.kept) == len(Layer)

    @property
    def has_ids_of_nodes(self) -> bool:
        """Has today's reading each id of a node that was saved?"""
        return self.saved.names_in(Layer.CONSTITUENTS).keys() <= {"", *self.today.names_in(Layer.CONSTITUENTS)}

    def keeping_ids(self) -> "Found":
        """For predicates whose ids are known to hold. Then so do those of nodes, unless today's reading lacks some."""
        nodes = {Layer.CONSTITUENTS} if self.has_ids_of_nodes or not self.today.analysis else set()
        return replace(self, kept=self.kept | {Layer.PREDICATES} | nodes, rivals={})

    def ids(self, layer: Layer, id: str) -> Ids:
        """What a saved id is today: none if it is not found, and several for a word that was split."""
        if layer in self.kept:
            return (id,)
        if layer == Layer.WORDS:
            return tuple(map(str, self.words.get(int(id), ())))
        table = self.predicates if layer == Layer.PREDICATES else self.nodes
        return (table[id],) if id in table else ()

    def candidates(self, ids: Ids) -> set[str]:
        """All of today's predicates that these saved ones are, or may be."""
        return {now for id in ids for now in self.rivals.get(id) or self.ids(Layer.PREDICATES, id)}

    def positions(self, word: int) -> tuple[int, ...]:
        """`ids` for a word."""
        return (word,) if Layer.WORDS in self.kept else self.words.get(word, ())


def find_in_reading(saved: Snapshot, today: Snapshot) -> Found:
    """By their structure if both have an analysis, and else as far as the names go."""
    old, new = saved.analysis, today.analysis
    if not (saved.forms and today.forms) or (
        old and new and (saved.forms, outline_of(old)) == (today.forms, outline_of(new))
    ):
        return Found.as_it_was(saved, today)
    found = Found(saved, today, find_words(saved.forms, today.forms))
    if list(saved.forms) == list(today.forms):
        found.kept = frozenset({Layer.WORDS})
    if old and new:
        found.predicates = _find_predicates(old, new, found.words) | _find_function_words(old, new, found.words)
        found.nodes = _find_nodes(old, new, found.words)
    else:
        _find_by_names(found)
    return found


class Place(NamedTuple):
    """Where a predicate stands: under which other, with what function, and as which argument, if it is one."""

    governor: int
    function: str
    argument: int | None


def places_of(analysis: Analysis) -> list[list[Place]]:
    """Those of each predicate. One that is shared has several."""
    places: list[list[Place]] = [[] for _ in analysis.predicates]
    for root in analysis.roots:
        places[root.node].append(Place(SENTENCE, root.function, None))
    for governor, predicate in enumerate(analysis.predicates):
        for number, argument in enumerate(predicate.arguments):
            places[argument.node].append(Place(governor, argument.function, number))
        for adjunct in predicate.adjuncts:
            places[adjunct.node].append(Place(governor, adjunct.function, None))
    return places


class _Predicates:
    """One analysis's predicates, described so that the descriptions can be compared with the other analysis's.

    Each method gives the signs that a predicate is known by. `common` names those that are found already.
    """

    def __init__(self, analysis: Analysis, tokens: Mapping[int, int]) -> None:
        self.common = {SENTENCE: SENTENCE}
        self._predicates = analysis.predicates
        self._places = places_of(analysis)
        self._tokens = tokens

    def free(self) -> list[int]:
        """Those that are not yet found, and have no word or one that both analyses have."""
        free = [node for node in range(len(self._predicates)) if node not in self.common]
        return [node for node in free if self._predicates[node].word is None or self._token(node) is not None]

    def _token(self, node: int) -> int | None:
        word = self._predicates[node].word
        return None if word is None else self._tokens.get(word)

    def _name(self, node: int) -> tuple[int | None, str]:
        return self._token(node), self._predicates[node].lemma

    def _known_places(self, node: int) -> list[tuple[int, list[str], Place]]:
        """Its places under governors that are found, each with that governor's common name and frame."""
        known = []
        for place in self._places[node]:
            if place.governor in self.common:
                arguments = () if place.argument is None else self._predicates[place.governor].arguments
                known.append((self.common[place.governor], sorted(each.function for each in arguments), place))
        return known

    def word_and_lemma(self, node: int) -> list[Hashable]:
        return [] if self._token(node) is None else [self._name(node)]

    def dependants(self, node: int) -> list[Hashable]:
        """For a head without a word, as `pro` with a numeral."""
        below = frozenset(
            self.common[each.node] for each in self._predicates[node].dependants if each.node in self.common
        )
        return [(self._name(node), below)] if below else []

    def function_in_same_frame(self, node: int) -> list[Hashable]:
        return [(self._name(node), above, *frame, place.function) for above, frame, place in self._known_places(node)]

    def argument_position(self, node: int) -> list[Hashable]:
        """This holds where functions have been renamed."""
        return [
            (self._name(node), above, len(frame), place.argument) for above, frame, place in self._known_places(node)
        ]

    def function(self, node: int) -> list[Hashable]:
        """This holds where the frame has gained or lost an argument."""
        return [(self._name(node), above, place.function) for above, _, place in self._known_places(node)]

    def word_or_place(self, node: int) -> list[Hashable]:
        """For one whose lemma has changed."""
        if self._token(node) is not None:
            return [self._token(node)]
        return [(above, *frame, place.function) for above, frame, place in self._known_places(node) if frame]


_SIGNS = (  # the surest first
    _Predicates.word_and_lemma,
    _Predicates.dependants,
    _Predicates.function_in_same_frame,
    _Predicates.argument_position,
    _Predicates.function,
    _Predicates.word_or_place,
)


def _find_predicates(old: Analysis, new: Analysis, words: FoundWords) -> dict[str, str]:
    """Each that is found may tell where others are, so the surest signs are then tried again."""
    saved = _Predicates(old, {word: positions[0] for word, positions in words.items()})
    today = _Predicates(new, {position: positions[0] for positions in words.values() for position in positions})

    def match_by(signs: Callable[[_Predicates, int], list[Hashable]]) -> bool:
        old_groups, new_groups = (_groups((node, signs(side, node)) for node in side.free()) for side in (saved, today))
        pairs = {
            (nodes[0], new_groups[sign][0])
            for sign, nodes in old_groups.items()
            if len(nodes) == len(new_groups.get(sign, ())) == 1
        }
        old_claims, new_claims = Counter(node for node, _ in pairs), Counter(node for _, node in pairs)
        sure = [(node, partner) for node, partner in pairs if old_claims[node] == new_claims[partner] == 1]
        for node, partner in sure:
            saved.common[node] = today.common[partner] = partner
        return bool(sure)

    while any(map(match_by, _SIGNS)):
        pass
    del saved.common[SENTENCE]
    return {old.predicates[node].id: new.predicates[partner].id for node, partner in sorted(saved.common.items())}


def _groups(signs_of: Iterable[tuple[int, Iterable[Hashable]]]) -> dict[Hashable, list[int]]:
    """For each sign, those that have it, in order."""
    groups: dict[Hashable, list[int]] = {}
    for item, signs in signs_of:
        for sign in set(signs):
            groups.setdefault(sign, []).append(item)
    return groups


def _find_function_words(old: Analysis, new: Analysis, words: FoundWords) -> dict[str, str]:
    """A link between predicates may end in one: see `function_words`."""
    ids: dict[tuple[int, ...], str] = {(position,): id for id, position in function_words(new).items()}
    return {id: ids[words[word]] for id, word in function_words(old).items() if words.get(word) in ids}


def _find_nodes(old: Analysis, new: Analysis, words: FoundWords) -> dict[str, str]:
    """Nodes over the same words stand one above the other. If there are as many as before, they pair from the top."""
    shared = frozenset(position for positions in words.values() for position in positions)
    old_spans = [frozenset(position for word in span for position in words.get(word, (-1,))) for span in old.yields()]
    new_spans = list(map(frozenset, new.yields()))
    found: dict[int, int] = {}

    def match_by(sign: Callable[[str, frozenset[int]], Hashable], in_chains: bool) -> None:
        def groups(analysis: Analysis, spans: list[frozenset[int]], taken: set[int]) -> dict[Hashable, list[int]]:
            free = [node for node, span in enumerate(spans) if node not in taken and span & shared]
            tree = analysis.tree
            return _groups((node, [(tree[node].word is None, sign(tree[node].category, spans[node]))]) for node in free)

        today = groups(new, new_spans, set(found.values()))
        for key, nodes in groups(old, old_spans, set(found)).items():
            if len(nodes) == len(today.get(key, ())) and (in_chains or len(nodes) == 1):
                found.update(zip(nodes, today[key], strict=True))

    match_by(lambda category, span: (category, span), in_chains=True)
    match_by(lambda category, span: (category, span & shared), in_chains=False)  # it has gained or lost a word
    match_by(lambda _, span: span, in_chains=True)  # its category has another name
    return {old.tree[node].id: new.tree[partner].id for node, partner in sorted(found.items())}


def _find_by_names(found: Found) -> None:
    """For a file that has only the lemmas and phrases of what it links. A name must fit just one, then and now."""
    for layer, table in ((Layer.PREDICATES, found.predicates), (Layer.CONSTITUENTS, found.nodes)):
        saved = found.saved.names_in(layer)
        times_saved = Counter(saved.values())
        with_name: dict[str, list[str]] = {}
        for id, name in _candidates_by_name(found, layer).items():
            with_name.setdefault(name, []).append(id)
        for id, name in saved.items():
            candidates = with_name.get(name, [])
            if len(candidates) == times_saved[name] == 1:
                table[id] = candidates[0]
            elif candidates and layer == Layer.PREDICATES:
                found.rivals[id] = candidates


def _candidates_by_name(found: Found, layer: Layer) -> Mapping[str, str]:
    """Without what is on a new word, or on one that has lost a twin: the saved link may have been on that twin."""
    analysis = found.today.analysis
    if analysis is None:
        return found.today.names_in(layer)
    old_forms, new_forms = Counter(found.saved.forms), Counter(found.today.forms)
    doubtful = set(range(len(analysis.words))) - {position for each in found.words.values() for position in each}
    doubtful |= {word for word, form in enumerate(found.today.forms) if old_forms[form] > new_forms[form]}
    if layer == Layer.CONSTITUENTS:
        phrases = names_in(analysis, layer)
        spans = zip(analysis.tree, analysis.yields(), strict=True)
        return {node.id: phrases[node.id] for node, span in spans if node.id and not doubtful.issuperset(span)}
    lemmas = {predicate.id: predicate.lemma for predicate in analysis.predicates if predicate.word not in doubtful}
    skipped = {id: analysis.words[word].lemma for id, word in function_words(analysis).items() if word not in doubtful}
    return lemmas | skipped
