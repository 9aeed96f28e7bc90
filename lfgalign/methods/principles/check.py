"""Judge finished links by the five principles. This shares no logic with the search."""

from collections.abc import Iterator, Sequence
from itertools import chain, permutations

from lfgalign.model.alignment import Group
from lfgalign.model.enums import Principle
from lfgalign.model.graph import SENTENCE, Graph

Pair = tuple[Group, Group]

_ARGUMENTS = ("source-arguments", "target-arguments")


class Checker:
    def __init__(self, source: Graph, target: Graph, lpt: Sequence[Sequence[bool]], links: Sequence[Pair]) -> None:
        self._graphs, self._lpt, self._links = (source, target), lpt, links
        self._link_of = [{node: link for link in links for node in link[side]} for side in (0, 1)]

    def breaks(self, link: Pair) -> tuple[str, ...]:
        """The principles that a link does not meet, among them those of the scope that it leaves."""
        broken = {*self._unmet(link), *self._left_scope(link)}
        return tuple(name for name in tuple(Principle) if name in broken) if broken else ()

    def _is_lpt(self, link: Pair) -> bool:
        return any(self._lpt[p][q] for p in link[0] for q in link[1])

    def _unmet(self, link: Pair) -> Iterator[str]:
        if not self._is_lpt(link):
            yield "lpt"
        if len(link[0]) + len(link[1]) > 2 and not self._is_plain_merge(link):
            yield "one-to-one"
        pools = self._graphs[0].pooled(link[0]), self._graphs[1].pooled(link[1])
        for side, other in ((0, 1), (1, 0)):
            arguments, adjuncts = pools[side]
            for argument in arguments:
                own = self._link_of[side].get(argument)
                partner = None if own is None else own[other][0]
                if (
                    own is None
                    or not self._is_lpt(own)
                    or not (partner in pools[other][0] or partner in pools[other][1])
                ):
                    yield _ARGUMENTS[side]
                elif own[side][0] != argument:
                    yield "one-to-one"
            for adjunct in adjuncts:
                own = self._link_of[side].get(adjunct)
                if own is not None and not self._inside(other, own[other][0], link[other]):
                    yield "adjunct-scope"

    def _is_plain_merge(self, link: Pair) -> bool:
        """A predicate and one of its arguments, against a single predicate."""
        side = int(len(link[1]) > 1)
        if len(link[side]) != 2 or len(link[1 - side]) != 1:
            return False
        return any(edge.node == link[side][1] for edge in self._graphs[side].predicates[link[side][0]].arguments)

    def _inside(self, side: int, node: int, group: Group) -> bool:
        return any(self._graphs[side]._contents[member] >> node & 1 for member in group)

    def _left_scope(self, link: Pair) -> Iterator[str]:
        for side, other in ((0, 1), (1, 0)):
            graph, node = self._graphs[side], link[side][0]
            above = graph.governor[node]
            while above != SENTENCE and above not in self._link_of[side]:
                above = graph.governor[above]
            if above != SENTENCE and not self._inside(other, link[other][0], self._link_of[side][above][other]):
                yield "adjunct-scope" if graph.argument_position[node] is None else _ARGUMENTS[side]

    def unmet(self, link: Pair) -> tuple[str, ...]:
        """The principles of the table that a link does not meet, whatever stands above it."""
        broken = set(self._unmet(link))
        return tuple(name for name in tuple(Principle) if name in broken)

    def admissible(self, lpt_only: Sequence[Pair]) -> bool:
        """Are the links, with these of them marked `lpt-only`, an alignment that `--strict` must list?

        This tries every pairing of dependants, so it suits small graphs only.
        """
        if any(sum(len(link[side]) for link in self._links) != len(self._link_of[side]) for side in (0, 1)):
            return False
        for link in self._links:
            p, q = link[0][0], link[1][0]
            if link in lpt_only:
                if link != ((p,), (q,)) or any(self._can_be_added(option) for option in self._options(p, q)):
                    return False
            elif (
                self.unmet(link)
                or link not in self._options(p, q)
                or not all(self._lpt[own[0][0]][own[1][0]] for own in self._argument_links(link))
            ):
                return False
        return self.reached(lpt_only) == set(self._links)

    def _argument_links(self, link: Pair) -> list[Pair]:
        return [self._link_of[side][node] for side in (0, 1) for node in self._graphs[side].pooled(link[side])[0]]

    def reached(self, lpt_only: Sequence[Pair]) -> set[Pair] | None:
        """The links that follow from the top, pair by pair."""
        by_heads = {(link[0][0], link[1][0]): link for link in self._links}
        mains = tuple(root.node for graph in self._graphs for root in graph.roots if root.kind == "root")
        reached = []
        if len(mains) == 2:
            if mains not in by_heads or by_heads[mains] in lpt_only:
                return None
            reached.append(by_heads[mains])
        pools = [tuple([root.node for root in graph.roots] for graph in self._graphs)]
        done = 0
        while pools:
            rows, columns = pools.pop()
            paired = [by_heads.get((a, b)) for a in rows for b in columns if self._lpt[a][b]]
            reached += [link for link in paired if link is not None and link not in reached]
            for link in reached[done:]:
                if link not in lpt_only:
                    pools.append(tuple([*chain(*self._graphs[side].pooled(link[side]))] for side in (0, 1)))
            done = len(reached)
        return set(reached)

    def _options(self, p: int, q: int) -> list[Pair]:
        plain: Pair = (p,), (q,)
        merges: list[Pair] = [((p, edge.node), (q,)) for edge in self._graphs[0].predicates[p].arguments]
        merges += [((p,), (q, edge.node)) for edge in self._graphs[1].predicates[q].arguments]
        possible = [link for link in [plain, *merges] if self._is_lpt(link) and any(self._pairings(link))]
        return [plain] if plain in possible else possible

    def _pairings(self, link: Pair) -> Iterator[list[tuple[int, int]] | bool]:
        """Each way to pair all the arguments with LPT dependants; True if there is nothing to pair."""
        (left, left_adjuncts), (right, right_adjuncts) = (self._graphs[side].pooled(link[side]) for side in (0, 1))
        for partners in permutations(right + right_adjuncts, len(left)):
            waiting = [node for node in right if node not in partners]
            for others in permutations(left_adjuncts, len(waiting)):
                pairs = [*zip(left, partners, strict=True), *zip(others, waiting, strict=True)]
                if all(self._lpt[a][b] for a, b in pairs):
                    yield pairs or True

    def _can_be_added(self, link: Pair) -> bool:
        if any(node in self._link_of[side] for side in (0, 1) for node in link[side][1:]):
            return False
        heads = {(own[0][0], own[1][0]) for own in self._links}
        return any(
            isinstance(pairs, bool)
            or all(pair in heads or not (pair[0] in self._link_of[0] or pair[1] in self._link_of[1]) for pair in pairs)
            for pairs in self._pairings(link)
        )
