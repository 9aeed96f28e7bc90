"""How predicates, constituents and readings are named for a reader, in every view."""

from collections.abc import Sequence

from lfgalign.model.alignment import Alignment, Group, Link
from lfgalign.model.analysis import Analysis
from lfgalign.model.graph import graph_of

_LONGEST_PHRASE = 7


def lemmas(analysis: Analysis, group: Group) -> str:
    return " + ".join(analysis.predicates[node].lemma for node in group)


def predicate_name(analysis: Analysis, group: Group) -> str:
    """The lemmas, and the words where they are different."""
    words = sorted({word for node in group if (word := analysis.predicates[node].word) is not None})
    forms = " ".join(analysis.words[word].form for word in words)
    name = lemmas(analysis, group)
    return name if forms.casefold() == name.casefold().replace(" + ", " ") else f"{name} ({forms or 'no word'})"


def function_name(analysis: Analysis, node: int) -> str:
    edge = graph_of(analysis).attachment[node]
    return f"{edge.function}:{edge.via}" if edge.via else edge.function


def status_name(link: Link) -> str:
    """Nothing for a plain, principled link."""
    parts = ["merge"] if link.is_merge else []
    if link.status != "principled":
        parts.append(link.status + (f": breaks {', '.join(link.breaks)}" if link.breaks else ""))
    return ", ".join(parts)


def phrase_name(analysis: Analysis, nodes: Sequence[int], yields: Sequence[Sequence[int]]) -> str:
    """The categories of linked nodes, and the words of the widest."""
    words = [analysis.words[word].form for word in max((yields[node] for node in nodes), key=len)]
    if len(words) > _LONGEST_PHRASE:
        words = [*words[:3], "…", *words[-3:]]
    return f"{' '.join(dict.fromkeys(analysis.tree[node].category for node in nodes))} [{' '.join(words)}]"


def readings_name(source: Sequence[str], target: Sequence[str]) -> str:
    return ", ".join(f"{side} {' '.join(names)}" for side, names in (("source", source), ("target", target)) if names)


def unlinked(alignment: Alignment, side: int) -> list[int]:
    linked = {node for link in alignment.links for node in (link.target if side else link.source)}
    return [node for node in graph_of(alignment.target if side else alignment.source).order if node not in linked]


def large(number: int) -> str:
    return f"{number:,}" if number < 10**9 else f"over 10^{int((number.bit_length() - 1) * 0.30102999)}"
