"""What `--strict` must list, found by brute force. It shares no logic with the search, and suits small graphs only."""

from itertools import combinations, permutations, product

from lfgalign.methods.groups import head_of, merged_into
from lfgalign.model.sides import Sides
from tests.support.label_oracle import violations


def admissible_alignments(graphs, lpt):
    """Each alignment as a set of (source, target, whether the link is lpt-only)."""
    alignments = set()
    for links in link_sets(graphs):
        oracle = Oracle(graphs, lpt, links)
        if oracle.reached(lpt_only=[]) != set(links):  # marking links lpt-only reaches no more of them
            continue
        for size in range(len(links) + 1):
            for lpt_only in combinations(links, size):
                if oracle.admissible(lpt_only):
                    alignments.add(frozenset((*link, link in lpt_only) for link in links))
    return alignments


def link_sets(graphs):
    """Every list of one-to-one links and two-to-one merges in which no predicate is used twice."""
    links = []
    for p, q in product(range(len(graphs.source.predicates)), range(len(graphs.target.predicates))):
        links += links_headed_by(graphs, p, q)

    def extend(chosen, remaining):
        yield chosen
        for position, link in enumerate(remaining):
            compatible = [later for later in remaining[position + 1 :] if are_disjoint(link, later)]
            yield from extend([*chosen, link], compatible)

    return extend([], links)


def are_disjoint(link, other):
    return set(link.source).isdisjoint(other.source) and set(link.target).isdisjoint(other.target)


def links_headed_by(graphs, p, q):
    """The one-to-one link first, and then the merges."""
    links = [Sides((p,), (q,))]
    links += [Sides((p, argument.node), (q,)) for argument in graphs.source.predicates[p].arguments]
    links += [Sides((p,), (q, argument.node)) for argument in graphs.target.predicates[q].arguments]
    return links


class Oracle:
    """Judges one list of links, in which no predicate is used twice."""

    def __init__(self, graphs, lpt, links):
        self.graphs, self.lpt, self.links = graphs, lpt, links
        self.by_heads = {link.map(head_of): link for link in links}
        self.link_of = Sides({}, {})
        for link in links:
            self.link_of.source.update(dict.fromkeys(link.source, link))
            self.link_of.target.update(dict.fromkeys(link.target, link))

    def admissible(self, lpt_only):
        """Are the links, with these of them marked `lpt-only`, an alignment that `--strict` must list?"""
        not_lpt = [link for link in self.links if not any(self.lpt[p][q] for p, q in product(*link))]
        for link in self.links:
            options = self.options(*link.map(head_of))
            if link in lpt_only:
                is_merge = len(link.source) + len(link.target) > 2
                if is_merge or any(map(self.can_be_added, options)):
                    return False
            elif (
                link not in options
                or violations(self.graphs, self.links, link, not_lpt)
                or not self.arguments_pair_by_lpt_heads(link)
            ):
                return False
        return self.reached(lpt_only) == set(self.links)

    def reached(self, lpt_only):
        """The links that follow from the top, pair by pair; None if the main predicates are not linked."""
        reached = set()
        pools = [self.graphs.map(lambda graph: [root.node for root in graph.roots])]
        mains = self.graphs.map(lambda graph: next((root.node for root in graph.roots if root.kind == "root"), None))
        if None not in mains:
            if mains not in self.by_heads or self.by_heads[mains] in lpt_only:
                return None
            reached.add(self.by_heads[mains])
            pools.append(self.dependants(self.by_heads[mains]).map(lambda pooled: pooled.all))
        while pools:
            for p, q in product(*pools.pop()):
                link = self.by_heads.get((p, q))
                if link is not None and link not in reached and self.lpt[p][q]:
                    reached.add(link)
                    if link not in lpt_only:
                        pools.append(self.dependants(link).map(lambda pooled: pooled.all))
        return reached

    def dependants(self, link):
        return Sides(self.graphs.source.pooled(link.source), self.graphs.target.pooled(link.target))

    def arguments_pair_by_lpt_heads(self, link):
        """The search pairs dependants first and merges afterwards, so a merge is paired by its upper member."""
        source, target = self.dependants(link)
        below = [self.link_of.source[argument] for argument in source.arguments]
        below += [self.link_of.target[argument] for argument in target.arguments]
        heads = [each.map(head_of) for each in below]
        return all(self.lpt[p][q] and p in source.all and q in target.all for p, q in heads)

    def options(self, p, q):
        """The one-to-one link if it is possible, and only otherwise the possible merges."""
        one_to_one, *merges = links_headed_by(self.graphs, p, q)
        return [one_to_one] if self.is_possible(one_to_one) else list(filter(self.is_possible, merges))

    def is_possible(self, link):
        return any(self.lpt[p][q] for p, q in product(*link)) and next(self.pairings(link), None) is not None

    def pairings(self, link):
        """Each way to pair all the arguments, of both ends, with LPT dependants."""
        source, target = self.dependants(link)
        for partners in permutations(target.all, len(source.arguments)):
            waiting = [argument for argument in target.arguments if argument not in partners]
            for adjuncts in permutations(source.adjuncts, len(waiting)):
                pairs = [*zip(source.arguments, partners, strict=True), *zip(adjuncts, waiting, strict=True)]
                if all(self.lpt[p][q] for p, q in pairs):
                    yield pairs

    def can_be_added(self, link):
        """Could this link be made without undoing any of the others?"""
        for end, link_of in zip(link, self.link_of, strict=True):
            if any(member in link_of for member in merged_into(end)):
                return False
        return any(all(map(self.is_made_or_free, pairs)) for pairs in self.pairings(link))

    def is_made_or_free(self, pair):
        p, q = pair
        return pair in self.by_heads or (p not in self.link_of.source and q not in self.link_of.target)
