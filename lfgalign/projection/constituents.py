"""Constituent links by linked-lexical sets (Unhammer 2010, section 2.2)."""

from collections.abc import Sequence

from lfgalign.model.alignment import Alignment, ConstituentLink, Group
from lfgalign.model.analysis import Analysis


def link_constituents(alignment: Alignment, unexpressed: bool = False) -> list[ConstituentLink]:
    """Link the nodes whose f-structures are linked and that dominate the same, non-empty set of linked words.

    A link counts in LL only if both of its ends have a word. With `unexpressed` the others count too:
    a dropped argument with its governor's word, and its overt partner with its own.
    """
    source, target = alignment.source, alignment.target
    if not (source.tree and target.tree):
        return []
    links = alignment.links
    counts = [unexpressed or (_has_word(source, link.source) and _has_word(target, link.target)) for link in links]
    left = _classes(source, [link.source for link in links], counts, unexpressed)
    right = _classes(target, [link.target for link in links], counts, unexpressed)
    return [ConstituentLink(tuple(nodes), tuple(right[key])) for key, nodes in left.items() if key in right]


def _has_word(analysis: Analysis, group: Group) -> bool:
    return any(analysis.predicates[node].word is not None for node in group)


def _classes(
    analysis: Analysis, groups: Sequence[Group], counts: Sequence[bool], unexpressed: bool
) -> dict[tuple[int, int], list[int]]:
    """The tree's nodes by the link of their f-structure and their LL, as a bit set of links."""
    link_of = {node: index for index, group in enumerate(groups) for node in group}
    carried: dict[int | None, int] = {}
    for node, index in link_of.items():
        word = analysis.predicates[node].word
        if counts[index] and word is not None and analysis.words[word].word_class != "PUNCT":
            carried[word] = carried.get(word, 0) | 1 << index
    for predicate in analysis.predicates if unexpressed else ():
        for argument in predicate.arguments:
            if argument.node in link_of and not _has_word(analysis, groups[link_of[argument.node]]):
                below = {analysis.predicates[e.node].word for e in analysis.predicates[argument.node].dependants}
                # An empty head, as in "the old", is expressed by its dependants.
                for word in (below - {None} or {predicate.word}) - {None}:
                    carried[word] = carried.get(word, 0) | 1 << link_of[argument.node]

    tree = analysis.tree
    lexical = [0] * len(tree)
    for index in range(len(tree) - 1, -1, -1):
        bits = carried.get(tree[index].word, 0)
        for child in tree[index].children:
            bits |= lexical[child]
        lexical[index] = bits
    classes: dict[tuple[int, int], list[int]] = {}
    for index, constituent in enumerate(tree):
        if lexical[index] and constituent.predicate in link_of:
            classes.setdefault((link_of[constituent.predicate], lexical[index]), []).append(index)
    return classes
