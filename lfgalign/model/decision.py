"""What a linguist has decided about one sentence pair."""

import hashlib
import json
from dataclasses import dataclass
from typing import NamedTuple

from lfgalign.model.alignment import Constraints
from lfgalign.model.analysis import Sentence

Reading = tuple[str, ...] | None


class NamedLink(NamedTuple):
    """A link by the input's ids, with the lemmas or phrases that they stood for."""

    source: tuple[str, ...]
    target: tuple[str, ...]
    source_names: tuple[str, ...] = ()
    target_names: tuple[str, ...] = ()

    def overlaps(self, other: "NamedLink") -> bool:
        return not (set(self.source).isdisjoint(other.source) and set(self.target).isdisjoint(other.target))

    def pairs(self) -> set[tuple[str, str]]:
        return {(source, target) for source in self.source for target in self.target}


class Accepted(NamedTuple):
    """An accepted alignment, with the word and constituent links that followed from it, for use as gold."""

    links: tuple[NamedLink, ...]
    word_links: tuple[tuple[int, int], ...] = ()
    constituents: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class Decision:
    """`parses` are the two sentences' fingerprints. `level` says what the ids name: `predicates` or `constituents`."""

    parses: tuple[str, str]
    texts: tuple[str, str] = ("", "")
    level: str = "predicates"
    readings: tuple[Reading, Reading] = (None, None)
    accepted: Accepted | None = None
    pinned: tuple[NamedLink, ...] = ()
    forbidden: tuple[NamedLink, ...] = ()
    note: str = ""

    @property
    def binds(self) -> bool:
        """Does it say anything about the links?"""
        return bool(self.accepted or self.pinned or self.forbidden or self.readings != (None, None))

    def why_stale(self, source: Sentence, target: Sentence, level: str) -> str | None:
        sides = zip(("source", "target"), self.parses, (source, target), strict=True)
        if changed := [side for side, parse, sentence in sides if parse != fingerprint(sentence)]:
            return f"the {' and the '.join(changed)} {'has' if len(changed) == 1 else 'have'} been parsed anew"
        return None if level == self.level else f"it links {self.level}, and this method links {level}"

    def applied_to(self, source: Sentence, target: Sentence, level: str) -> tuple[Constraints, list[str]]:
        """The constraints on the search; or none, and a note, if the decision is stale."""
        if self.binds and (cause := self.why_stale(source, target, level)):
            return Constraints(), [f"a decision is stale and was not applied, as {cause}; see it in lfgalign review"]
        return self.constraints(), []

    def constraints(self) -> Constraints:
        links = self.accepted.links if self.accepted else self.pinned
        forbidden = frozenset(pair for link in self.forbidden for pair in link.pairs())
        return Constraints(
            tuple(link[:2] for link in links), forbidden, *self.readings, exact=self.accepted is not None
        )


def fingerprint(sentence: Sentence) -> str:
    """A digest of what ids refer to. Stored decisions depend on it, so its recipe must not change."""
    readings = []
    for analysis in sentence.readings:
        predicates, tree = analysis.predicates, analysis.tree
        graph = [[p.id, p.lemma, sorted([e.function, predicates[e.node].id] for e in p.dependants)] for p in predicates]
        nodes = [[node.id, node.category, [tree[child].id for child in node.children]] for node in tree]
        readings.append(
            json.dumps([analysis.reading, [word.form for word in analysis.words], sorted(graph), sorted(nodes)])
        )
    return hashlib.sha256("\n".join(sorted(readings)).encode()).hexdigest()[:16]
