"""Links between words: those of linked predicates, their function words, and what the link model adds to them.

An *item* is a row or column of the evidence table. The predicates come first, and then the function words.
"""

from collections.abc import Iterable, Mapping
from itertools import product
from typing import TypeAlias

from lfgalign.link_model.table import EvidenceTable
from lfgalign.model.alignment import Alignment, Group, WordLink
from lfgalign.model.analysis import Analysis
from lfgalign.model.enums import FunctionKind
from lfgalign.model.graph import graph_of
from lfgalign.model.light_predicates import is_light
from lfgalign.model.sides import Sides
from lfgalign.projection.punctuation import punctuation_links

ItemPair: TypeAlias = tuple[int, int]  # a source item and a target item


def link_words(alignment: Alignment, table: EvidenceTable, further_pairs: Iterable[ItemPair] = ()) -> list[WordLink]:
    """The word links that follow from the links between predicates, in sentence order.

    The words of linked predicates are linked, and those of any `further_pairs`. Then the function words that are
    left over are linked by their kind: the adposition of a noun with the adposition of the noun's partner. Last come
    the punctuation marks.
    """
    pairs = list(further_pairs)
    with_function_word = Sides(
        {source for source, target in pairs if target >= table.target.predicate_count},
        {target for source, target in pairs if source >= table.source.predicate_count},
    )
    for link in alignment.links:
        sources, targets = map(_members_to_link, alignment.analyses, link.ends, with_function_word)
        pairs += product(sources, targets)

    word_links = set()
    for source_item, target_item in pairs:
        source_word, target_word = table.source.words[source_item], table.target.words[target_item]
        if source_word is not None and target_word is not None:
            word_links.add((source_word, target_word))
    word_links |= _function_word_links(alignment, word_links)
    return sorted(word_links | punctuation_links(alignment.analyses, word_links))


def _members_to_link(analysis: Analysis, end: Group, with_function_word: set[int]) -> list[int]:
    """All of an end; but not the auxiliary of a merge, if the other side has it as a function word."""
    spoken_for = with_function_word.intersection(end)
    return [member for member in end if member not in spoken_for or not is_light(graph_of(analysis), member, end)]


def likely_pairs(alignment: Alignment, table: EvidenceTable, least: float) -> list[ItemPair]:
    """What the link model adds: pairs with at least this probability that no link between predicates can express.

    Such a pair has a function word, or gives a linked predicate an unlinked one as a further partner. If the user
    has accepted the alignment, its predicates get no further partners.
    """
    linked_sources: set[int] = set()
    linked_targets: set[int] = set()
    for link in alignment.links:
        linked_sources.update(link.source)
        linked_targets.update(link.target)
    is_accepted = table.evidence.constraints.exact
    source_predicates, target_predicates = table.source.predicate_count, table.target.predicate_count

    pairs = []
    rows, columns = (table.probability >= least).nonzero()
    for source, target in zip(rows.tolist(), columns.tolist(), strict=True):
        has_function_word = source >= source_predicates or target >= target_predicates
        only_one_is_linked = (source in linked_sources) != (target in linked_targets)
        if has_function_word or (only_one_is_linked and not is_accepted):
            pairs.append((source, target))
    return pairs


def _function_word_links(alignment: Alignment, word_links: set[WordLink]) -> set[WordLink]:
    """Where both ends of a link have equally many free function words of a kind, link these in order."""
    source, target = alignment.analyses
    free_in_source = _free_function_words(source, {source_word for source_word, _ in word_links})
    free_in_target = _free_function_words(target, {target_word for _, target_word in word_links})

    new_links: set[WordLink] = set()
    for link in alignment.links:
        for kind, source_words in _by_kind(source, link.source, free_in_source).items():
            target_words = _by_kind(target, link.target, free_in_target).get(kind, [])
            if len(source_words) == len(target_words):
                new_links.update(zip(source_words, target_words, strict=True))
    return new_links


def _free_function_words(analysis: Analysis, linked_words: set[int]) -> dict[int, list[int]]:
    """For each predicate, those of its function words that have no link yet."""
    words_of_predicates = {predicate.word for predicate in analysis.predicates}
    free_words: dict[int, list[int]] = {}
    for position, word in enumerate(analysis.words):
        is_free = position not in linked_words and position not in words_of_predicates
        if is_free and word.owner is not None and word.kind != FunctionKind.OTHER:
            free_words.setdefault(word.owner, []).append(position)
    return free_words


def _by_kind(analysis: Analysis, end: Group, free_words: Mapping[int, list[int]]) -> dict[FunctionKind, list[int]]:
    """The free function words at one end of a link."""
    words: dict[FunctionKind, list[int]] = {}
    for predicate in end:
        for word in free_words.get(predicate, ()):
            words.setdefault(analysis.words[word].kind, []).append(word)
    return words
