"""Links between constituents, by their linked lexical nodes, LL (Unhammer 2010, section 2.2).

Here a link between predicates is known by its number: its position in the alignment's list of links.
"""

from collections.abc import Mapping, Sequence
from typing import TypeAlias

from msgspec import Struct

from lfgalign.model.alignment import Alignment, ConstituentLink, Group
from lfgalign.model.analysis import Analysis, Constituent, Predicate
from lfgalign.model.enums import FunctionKind, WordClass

LinkNumbers: TypeAlias = frozenset[int]

_NO_LINKS: LinkNumbers = frozenset()


class _Content(Struct, frozen=True, gc=False):
    """What two nodes must have in common to be linked."""

    link: int  # of the f-structure that the node projects
    linked_lexical: LinkNumbers
    has_adposition: bool = False  # of that f-structure; see `_links_with_adpositions`


def link_constituents(alignment: Alignment, unexpressed: bool = False) -> list[ConstituentLink]:
    """Criterion (4): link the nodes whose f-structures are linked, and whose LL is the same and not empty.

    Several nodes of a tree may have the same LL, so the links are many to many. A link between predicates counts
    in LL only if both its ends have a word. With `unexpressed` the others count too, as the paper suggests: a
    dropped argument is then carried by its governor's word.
    """
    source, target = alignment.analyses
    if not (source.tree and target.tree):
        return []
    source_expressed, target_expressed = _expressed(source), _expressed(target)
    counted = set()
    for number, link in enumerate(alignment.links):
        if unexpressed or not (source_expressed.isdisjoint(link.source) or target_expressed.isdisjoint(link.target)):
            counted.add(number)
    with_adpositions = _links_with_adpositions(alignment)
    source_ends, target_ends = [link.source for link in alignment.links], [link.target for link in alignment.links]
    source_nodes = _nodes_by_content(source, source_ends, counted, with_adpositions, unexpressed)
    target_nodes = _nodes_by_content(target, target_ends, counted, with_adpositions, unexpressed)

    links = []
    for content, nodes in source_nodes.items():
        if content in target_nodes:
            links.append(ConstituentLink(tuple(nodes), tuple(target_nodes[content])))
    return links


def _links_with_adpositions(alignment: Alignment) -> set[int]:
    """The links that have an adposition at both ends, if the input is two trees without f-structures.

    Such a PP is linked to the other PP, and not to its object as well: `in the garden` is `im Garten`, and `the
    garden` is not. Where one end has no adposition, that of the other is skipped, as it always is in f-structures.
    """
    source, target = alignment.analyses
    if not (source.is_tree_only and target.is_tree_only):
        return set()
    source_owners, target_owners = set(_adpositions(source).values()), set(_adpositions(target).values())
    numbers = set()
    for number, link in enumerate(alignment.links):
        if source_owners.intersection(link.source) and target_owners.intersection(link.target):
            numbers.add(number)
    return numbers


def _adpositions(analysis: Analysis) -> dict[int, int]:
    """For the position of each adposition, the predicate that it belongs to."""
    owners = {}
    for position, word in enumerate(analysis.words):
        if word.kind == FunctionKind.ADPOSITION and word.owner is not None:
            owners[position] = word.owner
    return owners


def _nodes_by_content(
    analysis: Analysis, ends: Sequence[Group], counted: set[int], with_adpositions: set[int], unexpressed: bool
) -> dict[_Content, list[int]]:
    """One tree's nodes that can be linked, grouped by their content. `ends` has this side's end of each link."""
    link_of = {}
    for number, end in enumerate(ends):
        for predicate in end:
            link_of[predicate] = number
    links_of_word = _links_of_words(analysis, link_of, counted)
    if unexpressed:
        _add_unexpressed_arguments(links_of_word, analysis, link_of, ends)
    adpositions_below = _adpositions_below(analysis, link_of, with_adpositions)

    nodes: dict[_Content, list[int]] = {}
    for position, linked_lexical in enumerate(linked_lexical_sets(analysis.tree, links_of_word)):
        if linked_lexical and (projected := analysis.tree[position].predicate) in link_of:
            link = link_of[projected]
            nodes.setdefault(_Content(link, linked_lexical, link in adpositions_below[position]), []).append(position)
    return nodes


def _adpositions_below(analysis: Analysis, link_of: Mapping[int, int], with_adpositions: set[int]) -> list[LinkNumbers]:
    """For each node, those of the links `with_adpositions` whose adposition it dominates."""
    if not with_adpositions:
        return [_NO_LINKS] * len(analysis.tree)
    links_of_adposition = {}
    for word, owner in _adpositions(analysis).items():
        if link_of.get(owner) in with_adpositions:
            links_of_adposition[word] = {link_of[owner]}
    return linked_lexical_sets(analysis.tree, links_of_adposition)


def _links_of_words(analysis: Analysis, link_of: Mapping[int, int], counted: set[int]) -> dict[int, set[int]]:
    """A word carries the link of the predicate that it introduces. Punctuation carries none."""
    links_of_word: dict[int, set[int]] = {}
    for predicate, link in link_of.items():
        word = analysis.predicates[predicate].word
        if link in counted and word is not None and analysis.words[word].word_class != WordClass.PUNCT:
            links_of_word.setdefault(word, set()).add(link)
    return links_of_word


def _add_unexpressed_arguments(
    links_of_word: dict[int, set[int]], analysis: Analysis, link_of: Mapping[int, int], ends: Sequence[Group]
) -> None:
    """Give the link of each argument that has no word to the words that stand in for it."""
    expressed = _expressed(analysis)
    for governor in analysis.predicates:
        for argument in governor.arguments:
            link = link_of.get(argument.node)
            if link is not None and expressed.isdisjoint(ends[link]):
                for word in _words_standing_in(analysis, analysis.predicates[argument.node], governor):
                    links_of_word.setdefault(word, set()).add(link)


def _words_standing_in(analysis: Analysis, argument: Predicate, governor: Predicate) -> list[int]:
    """An empty head, as in "the old", is expressed by its dependants; a dropped pronoun, by its governor."""
    words = []
    for dependant in argument.dependants:
        word = analysis.predicates[dependant.node].word
        if word is not None:
            words.append(word)
    if not words and governor.word is not None:
        words.append(governor.word)
    return words


def linked_lexical_sets(tree: Sequence[Constituent], links_of_word: Mapping[int, set[int]]) -> list[LinkNumbers]:
    """LL(n) for each node n: the links of the words that n dominates.

    In "the dog barked", with dog in link 1 and barked in link 0, LL(NP) is {1} and LL(S) is {0, 1}.
    """
    sets = [_NO_LINKS] * len(tree)
    for position in reversed(range(len(tree))):  # daughters come after their mother
        node = tree[position]
        links = _NO_LINKS if node.word is None else frozenset(links_of_word.get(node.word, _NO_LINKS))
        for daughter in node.children:
            links = links | sets[daughter] if links else sets[daughter]
        sets[position] = links
    return sets


def _expressed(analysis: Analysis) -> set[int]:
    """The predicates that have a word."""
    return {position for position, predicate in enumerate(analysis.predicates) if predicate.word is not None}
