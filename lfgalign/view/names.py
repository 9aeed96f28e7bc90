"""How predicates, constituents, readings and candidates are named for a reader, in every view."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from lfgalign.model.alignment import Alignment, Group, Link
from lfgalign.model.analysis import Analysis, Choices
from lfgalign.model.enums import Status, WordClass
from lfgalign.model.errors import some
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Side, Sides
from lfgalign.model.wording import GOVERNORS_NOT_LINKED, JOINER, conjunct_names, lemmas_of, name_of

_LONGEST_PHRASE = 7  # words; a longer phrase is shown by its two ends
_WORDS_AT_EACH_END = 3
_CONJUNCTS_SHOWN = 3
_DIGITS_PER_BIT = 0.30102999  # log10(2), rounded down


def predicate_name(analysis: Analysis, group: Group) -> str:
    """A predicate or a merge in a table: as `plain_name`, with more where that does not say which one it is.

    For example `and {Ana, Pablo}`; and for one of several, `be (was, word 7)` or `pro (the null object of see)`.
    """
    name = plain_name(analysis, group)
    if len(group) > 1:
        return name
    (node,) = group
    predicate = analysis.predicates[node]
    if conjuncts := conjunct_names(analysis, node):
        return f"{predicate.lemma} {{{some(conjuncts, _CONJUNCTS_SHOWN)}}}"
    if _name_counts(analysis)[name] == 1:
        return name
    if predicate.word is None:
        description = name_of(analysis, group)
        return name if description == predicate.lemma else f"{predicate.lemma} ({description})"
    form = "" if name == predicate.lemma else f"{analysis.form(node)}, "
    return f"{predicate.lemma} ({form}word {predicate.word + 1})"


@lru_cache(maxsize=4)
def _name_counts(analysis: Analysis) -> Counter[str]:
    return Counter(plain_name(analysis, (node,)) for node in range(len(analysis.predicates)))


def plain_name(analysis: Analysis, group: Group) -> str:
    """The lemmas of a predicate or a merge, followed by the words if those are different.

    For example `dog`, `sleep (slept)`, `will + sing`, and `pro (no word)` for a dropped pronoun.
    """
    if len(group) == 1:
        return _with_forms(analysis.predicates[group[0]].lemma, analysis.form(group[0]))
    words = {analysis.predicates[node].word for node in group}
    forms = [analysis.words[word].form for word in sorted(word for word in words if word is not None)]
    return _with_forms(lemmas_of(analysis, group), " ".join(forms))


def _with_forms(name: str, forms: str) -> str:
    if forms.casefold() == name.casefold().replace(JOINER, " "):
        return name
    return f"{name} ({forms or 'no word'})"


def function_name(analysis: Analysis, node: int) -> str:
    """A predicate's function under its highest governor, with any skipped adposition: `SUBJ`, `OBL:for`."""
    dependant = graph_of(analysis).attachment[node]
    return f"{dependant.function}:{dependant.via}" if dependant.via else dependant.function


def link_functions(alignment: Alignment, link: Link) -> Sides[str]:
    """The function at each end of a link. That of a merge is its highest member's."""
    return Sides(function_name(alignment.source, link.source[0]), function_name(alignment.target, link.target[0]))


def status_name(link: Link) -> str:
    """What is unusual about a link, as `merge, relaxed: breaks lpt`. It is empty for a plain, principled link."""
    remarks = []
    if link.is_merge:
        remarks.append("merge")
    if link.status in (Status.RELAXED, Status.LPT_ONLY):  # that a pair is not judged is said once
        broken = f": breaks {', '.join(link.breaks)}" if link.breaks else ""
        remarks.append(f"{link.status}{broken}")
    status = ", ".join(remarks)
    if link.governors_linked:
        return status
    return f"{status}; {GOVERNORS_NOT_LINKED}" if status else GOVERNORS_NOT_LINKED


def rival_names(alignment: Alignment, link: Link) -> list[str]:
    """Each of a link's rivals, as `eat – cenar (0.02)`."""
    named = []
    for rival in link.rivals:
        source, target = map(name_of, alignment.analyses, rival.ends)
        named.append(f"{source} – {target} ({rival.score:.2f})")
    return named


def score_parts(link: Link) -> str:
    """As `evidence +0.55, function +0.03`."""
    return ", ".join(f"{name} {value:+.2f}" for name, value in link.parts.items())


def phrase_name(analysis: Analysis, nodes: Sequence[int], yields: Sequence[Sequence[int]]) -> str:
    """The nodes at one end of a constituent link, each with its words: `DP [the dog] NP N [dog]`.

    Nodes that differ only in punctuation stand together. `yields` is `analysis.yields()`, which the caller works out
    once for all its links.
    """
    punctuation = _punctuation(analysis)
    nodes_over: dict[frozenset[int], list[int]] = {}
    for node in nodes:
        nodes_over.setdefault(frozenset(yields[node]) - punctuation, []).append(node)
    names = []
    for alike in nodes_over.values():
        categories = dict.fromkeys([analysis.tree[node].category for node in alike])
        forms = [analysis.words[word].form for word in max([yields[node] for node in alike], key=len)]
        if len(forms) > _LONGEST_PHRASE:
            forms[_WORDS_AT_EACH_END:-_WORDS_AT_EACH_END] = ["…"]
        names.append(f"{' '.join(categories)} [{' '.join(forms)}]")
    return " ".join(names)


@lru_cache(maxsize=4)
def _punctuation(analysis: Analysis) -> set[int]:
    return {position for position, word in enumerate(analysis.words) if word.word_class == WordClass.PUNCT}


def readings_of(alignment: Alignment) -> Sides[Choices]:
    """The choices that give the two readings of a candidate."""
    return Sides(alignment.source.reading, alignment.target.reading)


def readings_name(readings: Sides[Choices]) -> str:
    """A pair of readings, as `source A1 B2, target A2`. A side that is not packed is left out."""
    named = []
    for side, choices in zip(Side, readings, strict=True):
        if choices:
            named.append(f"{side} {' '.join(choices)}")
    return ", ".join(named)


def candidate_title(alignment: Alignment, out_of: int | None = None) -> str:
    """As `Candidate 2 of 14, score 3.50, readings: source A1`. `out_of` is the number of candidates, if it is shown."""
    title = f"Candidate {alignment.rank}"
    if out_of is not None:
        title += f" of {large_number(out_of)}"
    title += f", score {alignment.score:.2f}"
    if readings := readings_name(readings_of(alignment)):
        title += f", readings: {readings}"
    return title


def large_number(number: int) -> str:
    """A count of candidates, which may have hundreds of digits.

    >>> large_number(12345), large_number(7 * 10**40)
    ('12,345', 'over 10^40')
    """
    if number < 10**9:
        return f"{number:,}"
    exponent = int((number.bit_length() - 1) * _DIGITS_PER_BIT)
    return f"over 10^{exponent}"
