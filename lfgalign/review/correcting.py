"""The page's corrections. The user says which things correspond, and the levels are kept in step.

Linking two words links their predicates, where both have one. A predicate that loses its last word link loses its own
link. With `only`, a correction keeps to one level. Each starts from the candidate that the user saw, so that it is
still there afterwards, whatever its rank was.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from itertools import product
from typing import NamedTuple

from lfgalign.model.alignment import Alignment, Link, WordLink
from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import Decision, Ids, Layer, NamedLink, Verdict, names_in
from lfgalign.model.enums import LinkType
from lfgalign.model.sides import Side, Sides
from lfgalign.review import accepting, edits
from lfgalign.review.pair import Refused, ReviewedPair
from lfgalign.review.request import (
    Request,
    link_among,
    readings_on_show,
    with_readings_fixed,
    with_readings_freed,
    word_links_among,
)
from lfgalign.review.rows import words_of_link

_MOST_ROUNDS = 20  # of holding links in place. Each forbidden link may bring up the next best


class _Shown(NamedTuple):
    """A candidate's links at the method's level, by their sorted ids, and its word links."""

    links: frozenset[Sides[Ids]]
    words: frozenset[WordLink]


class _Clicked(NamedTuple):
    """What the user selected on one side. `words` has those of the predicates too."""

    predicates: Ids
    words: set[int]
    nodes: Ids


class Correction:
    """One correction of a pair. Each public method takes the request's details, and changes `decision`."""

    def __init__(self, pair: ReviewedPair, decision: Decision, request: Request) -> None:
        self._pair = pair
        self._request = request
        self._level = Layer(pair.level)
        self._only = Layer(request["only"]) if "only" in request else None
        self._verdict = {None: None, "sure": Verdict.SURE, "possible": Verdict.POSSIBLE}[request.get("verdict")]
        self._readings = readings_on_show(pair, decision, request.get("readings"))
        self._names = {layer: self._readings.map(partial(names_in, layer=layer)) for layer in Layer}
        self._predicate_of = self._readings.map(self._predicates_by_word)
        self._stored = decision
        self.decision = with_readings_fixed(pair, decision, self._readings)
        self._aligned: tuple[Decision, Alignment] | None = None
        self._start = self._now()
        self._shown = self._links_of(self._start)
        if "links" in request:
            words = word_links_among(request["words"], self._readings)
            self._shown = self._as_shown([Sides(*map(tuple, ends)) for ends in request["links"]], words)
            self._hold()
            self._start = self._now()

    def link(self) -> None:
        """Make what was clicked correspond, in place of the links that it had."""
        source, target = clicked = self._clicked()
        if source.nodes or target.nodes:
            self._link_nodes(Sides(*map(self._as_nodes, clicked, self._readings)))
        elif source.predicates and target.predicates and self._only != Layer.WORDS:
            link = self._named(Layer.PREDICATES, Sides(source.predicates, target.predicates))
            self.decision = edits.pin(self.decision, Layer.PREDICATES, link._replace(verdict=self._verdict))
            if self._only:
                self._hold_words()
            else:
                self._link_words(Sides(source.words, target.words))
        elif not (source.words and target.words):
            raise Refused("A predicate without a word can only be linked to another predicate.")
        elif self._only:
            self._edit_words(product(source.words, target.words), self._verdict or Verdict.SURE)
        else:
            self._link_words(Sides(source.words, target.words))

    def remove(self) -> None:
        """Take a link away, and keep the aligner from making it again."""
        layer, link = self._row()
        if layer == Layer.CONSTITUENTS or self._only == layer:
            self.decision = edits.forbid(self.decision, layer, link)
            if layer == Layer.PREDICATES:
                self._hold_words()
            return
        words = self._words_of(layer, link)
        if layer == Layer.WORDS:
            self._part_predicates(words)
        elif not self._only:
            self.decision = edits.forbid(self.decision, layer, link)
        self._edit_words(words, None)
        may_stay = layer == Layer.PREDICATES and not self._only  # another predicate of the same word may be linked
        self._edit_words(words.intersection(self._loose_words() if may_stay else self._now().word_links), Verdict.WRONG)

    def unlink(self) -> None:
        """Say that what was clicked has no partner."""
        source, target = clicked = self._clicked()
        own = clicked.map(lambda side: side.predicates if self._level == Layer.PREDICATES else side.nodes)
        if own.source or own.target:
            self.decision = edits.leave_alone(self.decision, self._named(self._level, own))
        if self._level == Layer.PREDICATES:
            self._part_nodes(Sides(source.nodes, target.nodes))
        touching = {link for link in self._shown.words if link[0] in source.words or link[1] in target.words}
        self._edit_words(touching, None)
        self._part_words(Sides(source.words, target.words), kept=set())

    def keep(self) -> None:
        """Confirm a link, or that a predicate has none; with a `verdict`, as sure or as possible. No link moves."""
        layer, link = self._row()
        verdict = self._verdict
        words = self._words_of(layer, link) & self._shown.words
        if not (link.source and link.target):
            self.decision = edits.leave_alone(self.decision, link)
        elif layer == Layer.WORDS or self._only == Layer.WORDS:
            for word_link in words:
                self._edit_words([word_link], verdict or self._verdict_on_show(word_link))
        else:
            marked = accepting.with_verdict_on_show(link, self.decision, self._start)
            link = link._replace(verdict=verdict) if verdict else marked
            self.decision = edits.pin(self.decision, layer, link)
            if verdict:
                self._edit_words(words & self._edited_words(), verdict)
        self._hold()

    def release(self) -> None:
        """Leave to the aligner again a link that was kept or removed, or what was to have no partner."""
        layer, link = self._row()
        self.decision = edits.unpin(edits.allow(self.decision, layer, link), layer, link)
        self._edit_words(self._words_of(layer, link), None)

    def reopen(self) -> None:
        """Take the acceptance back, and leave the links as they are."""
        self.decision = replace(self.decision, accepted=None)
        self._hold()
        free = with_readings_freed(self.decision)
        if readings_on_show(self._pair, free) == self._readings:
            self.decision = free

    # What the request names

    def _named(self, layer: Layer, ends: Sides[Ids]) -> NamedLink:
        return link_among(list(ends.source), list(ends.target), self._names[layer], layer)

    def _row(self) -> tuple[Layer, NamedLink]:
        """The link that the request is about. A predicate link's only word link stands for that predicate link."""
        layer = Layer(self._request["layer"])
        if layer == Layer.PREDICATES != self._level:
            raise Refused("This method links no predicates.")
        link = self._named(layer, Sides(tuple(self._request["source"]), tuple(self._request["target"])))
        if not (link.source and link.target) and (layer != self._level or not (link.source or link.target)):
            raise Refused(f"A link needs {layer} of this pair on both sides.")
        if layer == Layer.WORDS and not self._only and self._request["action"] != "release":
            for own in self._start.links:
                if words_of_link(self._start, own) == self._words_of(layer, link):
                    return Layer.PREDICATES, self._named(Layer.PREDICATES, self._ids_of(own))
        return layer, link

    def _clicked(self) -> Sides[_Clicked]:
        sides = []
        for side, things in zip(Side, self._request["things"], strict=True):
            word_of = {predicate.id: predicate.word for predicate in self._readings.on(side).predicates}
            predicates, words, nodes = [], set(), []
            for layer, id in things:
                if id not in self._names[Layer(layer)].on(side):
                    raise Refused("That is not in this pair.")
                if layer == Layer.CONSTITUENTS:
                    nodes.append(id)
                elif layer == Layer.WORDS:
                    words.add(int(id))
                    if int(id) in self._predicate_of.on(side):
                        predicates.append(self._predicate_of.on(side)[int(id)])
                else:
                    predicates += [id] if self._level == Layer.PREDICATES else []
                    words |= {word for word in [word_of[id]] if word is not None}
            sides.append(_Clicked(tuple(predicates), words, tuple(nodes)))
        return Sides(*sides)

    def _predicates_by_word(self, analysis: Analysis) -> dict[int, str]:
        """The first predicate of each word that has one; none, if the method links no predicates."""
        by_word: dict[int, str] = {}
        for predicate in analysis.predicates if self._level == Layer.PREDICATES else ():
            if predicate.word is not None:
                by_word.setdefault(predicate.word, predicate.id)
        return by_word

    def _words_of(self, layer: Layer, link: NamedLink) -> set[WordLink]:
        """Each word at one end with each at the other. A constituent link has none."""
        words: Sides[list[int]] = Sides([], [])
        for ids, analysis, found in zip(link.ends, self._readings, words, strict=True):
            if layer == Layer.WORDS:
                found += map(int, ids)
            elif layer == Layer.PREDICATES:
                found += [own.word for own in analysis.predicates if own.id in ids and own.word is not None]
        return set(product(*words))

    def _ids_of(self, link: Link) -> Sides[Ids]:
        return Sides(*(tuple(self._readings.on(side).predicates[p].id for p in link.ends.on(side)) for side in Side))

    # The links as they stand

    def _now(self) -> Alignment:
        """The best candidate under the decision so far."""
        if self._aligned is None or self._aligned[0] != self.decision:
            best = self._pair.align(accepting.corrected(self._pair, self._stored, self.decision)).best
            self._aligned = self.decision, best or Alignment(*self._readings, score=0)
        return self._aligned[1]

    def _links_of(self, alignment: Alignment) -> _Shown:
        if self._level == Layer.PREDICATES:
            return self._as_shown(map(self._ids_of, alignment.links), alignment.word_links)
        pairs = accepting.node_pairs(alignment, LinkType.GOOD) + accepting.node_pairs(alignment, LinkType.FUZZY)
        return self._as_shown([pair.map(lambda id: (id,)) for pair in pairs], alignment.word_links)

    def _as_shown(self, links: Iterable[Sides[Ids]], words: Iterable[WordLink]) -> _Shown:
        """Among phrases, a link of two leaves is left to the word links."""
        leaves = self._readings.map(lambda analysis: {node.id for node in analysis.tree if node.word is not None})
        kept = set()
        for ends in links:
            if self._level == Layer.PREDICATES or not (
                leaves.source & {*ends.source} and leaves.target & {*ends.target}
            ):
                kept.add(ends.map(lambda ids: tuple(sorted(ids))))
        return _Shown(frozenset(kept), frozenset(words))

    def _loose_words(self) -> set[WordLink]:
        """The word links that follow from no link between predicates."""
        now = self._now()
        return set(now.word_links).difference(*(words_of_link(now, link) for link in now.links))

    def _edited_words(self) -> set[WordLink]:
        return {(int(link.source[0]), int(link.target[0])) for link in self.decision.words}

    def _verdict_on_show(self, link: WordLink) -> Verdict:
        is_fuzzy = link in self._start.word_scores and self._start.word_scores[link].kind == LinkType.FUZZY
        return Verdict.POSSIBLE if is_fuzzy else Verdict.SURE

    # The steps of a correction

    def _hold(self) -> None:
        """Pin and forbid just what it takes for the links that were on show to be the best candidate."""
        for _ in range(_MOST_ROUNDS):
            now = self._links_of(self._now()).links
            if now == self._shown.links:
                break
            missing = [self._named(self._level, ends) for ends in sorted(self._shown.links - now)]
            for link in (self._named(self._level, ends) for ends in sorted(now - self._shown.links)):
                if not any(link.overlaps(other) for other in missing):
                    self.decision = edits.forbid(self.decision, self._level, link)
            for link in missing:
                link = accepting.with_verdict_on_show(link, self._stored, self._start)
                self.decision = edits.pin(self.decision, self._level, link, displaces=self._level == Layer.PREDICATES)
        self._hold_words()

    def _hold_words(self) -> None:
        now = set(self._now().word_links)
        self._edit_words(now - self._shown.words, Verdict.WRONG)
        for link in sorted(self._shown.words - now):
            self._edit_words([link], self._verdict_on_show(link))

    def _edit_words(self, links: Iterable[WordLink], verdict: Verdict | None) -> None:
        """Set or remove word links. Without a verdict, they are derived again."""
        for source, target in sorted(links):
            link = self._named(Layer.WORDS, Sides((str(source),), (str(target),)))
            self.decision = edits.with_edit(self.decision, Layer.WORDS, link._replace(verdict=verdict))

    def _link_words(self, words: Sides[set[int]]) -> None:
        """Where both sides have words with a predicate and words without, each sort is linked to its like."""
        content = Sides(*(words.on(side) & self._predicate_of.on(side).keys() for side in Side))
        function = Sides(words.source - content.source, words.target - content.target)
        of_predicates = set(product(*content))
        wanted = of_predicates | set(product(*function)) if all(content + function) else set(product(*words))
        self._edit_words(of_predicates, None)
        self._edit_words(wanted - of_predicates, self._verdict or Verdict.SURE)

        kept = set(wanted)  # a word with a predicate keeps its links to the sort that was not selected
        for link in self._now().word_links:
            for side in Side:
                word, partner = Sides(*link).seen_from(side)
                alike = content if partner in self._predicate_of.on(side.other) else function
                if word in content.on(side) and partner not in words.on(side.other) and not alike.on(side.other):
                    kept.add(link)
        self._part_words(words, kept)

    def _part_words(self, words: Sides[set[int]], kept: set[WordLink]) -> None:
        """Remove the links of these words, but for the `kept` ones and those that their predicates give them."""
        own = {link for link in self._loose_words() if link[0] in words.source or link[1] in words.target}
        self._edit_words(own - kept, Verdict.WRONG)

    def _part_predicates(self, removed: set[WordLink]) -> None:
        """Take each predicate out of its link for which these were the last word links."""
        for link in self._start.links:
            own = words_of_link(self._start, link)
            if own.isdisjoint(removed):
                continue
            left = own - removed
            rest: Sides[list[str]] = Sides([], [])
            for side in Side:
                still_linked = {Sides(*word_link).on(side) for word_link in left}
                members = (self._readings.on(side).predicates[member] for member in link.ends.on(side))
                rest.on(side).extend(one.id for one in members if left and one.word in {None, *still_linked})
            whole = self._named(Layer.PREDICATES, self._ids_of(link))
            smaller = self._named(Layer.PREDICATES, rest.map(tuple))
            verdict = accepting.with_verdict_on_show(whole, self.decision, None).verdict
            for source, target in sorted(whole.pairs() - smaller.pairs()):
                parted = self._named(Layer.PREDICATES, Sides((source,), (target,)))
                self.decision = edits.forbid(self.decision, Layer.PREDICATES, parted)
            if left:
                self.decision = edits.pin(self.decision, Layer.PREDICATES, smaller._replace(verdict=verdict))

    def _as_nodes(self, clicked: _Clicked, analysis: Analysis) -> Ids:
        """Beside a constituent, a word stands for its leaf."""
        return clicked.nodes + tuple(node.id for node in analysis.tree if node.word in clicked.words)

    def _link_nodes(self, ends: Sides[Ids]) -> None:
        if not (ends.source and ends.target):
            raise Refused("A constituent can only be linked to a constituent or a word of the other tree.")
        link = self._named(Layer.CONSTITUENTS, ends)._replace(verdict=self._verdict)
        self.decision = edits.pin(self.decision, Layer.CONSTITUENTS, link, displaces=not self._only)
        if not self._only:
            self._part_nodes(ends, kept=link.pairs())

    def _part_nodes(self, nodes: Sides[Ids], kept: Iterable[Sides[str]] = ()) -> None:
        """Remove the links of these nodes, but for the `kept` ones."""
        for _ in range(_MOST_ROUNDS if nodes.source or nodes.target else 0):
            pairs = {pair for kind in LinkType for pair in accepting.node_pairs(self._now(), kind)}.difference(kept)
            own = sorted(pair for pair in pairs if pair.source in nodes.source or pair.target in nodes.target)
            if not own:
                break
            for pair in own:
                link = self._named(Layer.CONSTITUENTS, pair.map(lambda id: (id,)))
                self.decision = edits.forbid(self.decision, Layer.CONSTITUENTS, link)
