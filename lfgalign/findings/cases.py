"""How each link of an alignment, and each unlinked predicate, makes the two sides differ."""

from collections.abc import Iterator
from typing import NamedTuple

from lfgalign.findings.context import LinkedGroup, LinkInContext, Role, links_in_context
from lfgalign.findings.examples import Example, ExampleMaker
from lfgalign.findings.grammar_differences import GrammarDifference, grammar_differences
from lfgalign.findings.kinds import ADDITION, ANALYSIS, LINK_KINDS, OMISSION
from lfgalign.findings.labels import NOTHING, UNDECIDED, UNPARSED, agreed, bare_lemma, function_labels
from lfgalign.model.alignment import Group
from lfgalign.model.enums import WordClass
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Side, Sides


class Case(NamedTuple):
    """A link, or an unlinked predicate: what `lfgalign.divergences` counts.

    Attributes:
        functions: Its grammatical function in the source and in the target. Opposite an unlinked predicate stands
            `(none)`; and for a word of unparsed text, `(unparsed)`.
        kinds: The kinds of divergence that it shows, such as `argument-swap`. Most links show none. A kind that only
            some tied readings show is `(undecided)`.
        example: The sentence pair, with its words marked.
        frame: For a link with a verb at either end, the source and target function of each argument; else None.
        labels: For each side, every name that its function goes by: also that with its adposition, as `OBL:for`.
        differences: For the kind `analysis`, each `GrammarDifference` in it.

    Example:
        >>> import lfgalign
        >>> (case,) = lfgalign.divergences("samples/en", "samples/es", lemma="like").examples
        >>> case.functions, case.kinds, case.frame
        (('ROOT', 'ROOT'), (), (('SUBJ', 'OBJ-TH'), ('OBJ', 'SUBJ')))
    """

    functions: Sides[str]
    kinds: tuple[str, ...]
    example: Example
    frame: tuple[Sides[str], ...] | None = None
    labels: Sides[tuple[str, ...]] = Sides((), ())
    differences: tuple[GrammarDifference, ...] = ()

    def agreed_with(self, other: "Case") -> "Case":
        """With `(undecided)` for what is different in `other`, which is the same case in a tied reading."""
        functions = Sides(*map(agreed, self.functions, other.functions))
        kinds = tuple(kind for kind in self.kinds if kind in other.kinds)
        frame = self.frame
        if frame != other.frame or (frame is not None and _bare_lemmas(self) != _bare_lemmas(other)):
            frame = (Sides(UNDECIDED, UNDECIDED),)
        labels = []
        for function, own, others in zip(functions, self.labels, other.labels, strict=True):
            labels.append((function,) if function == UNDECIDED else tuple(label for label in own if label in others))
        differences = self.differences if ANALYSIS in kinds else ()
        if self.kinds != other.kinds:
            kinds += (UNDECIDED,)
        return Case(functions, kinds, self.example, frame, Sides(*labels), differences)


def _bare_lemmas(case: Case) -> Sides[list[str]]:
    return case.example.lemmas.map(lambda lemmas: list(map(bare_lemma, lemmas)))


def cases(examples: ExampleMaker) -> Iterator[Case]:
    """A case for each predicate link, then for each unlinked predicate of the source, and then of the target."""
    alignment = examples.alignment
    differences = grammar_differences(alignment)
    is_parsed = alignment.source.is_parsed and alignment.target.is_parsed
    for scored, link in zip(alignment.links, links_in_context(alignment, differences), strict=True):
        labels = Sides(_labels(link.source, link.roles.source), _labels(link.target, link.roles.target))
        frame = None
        if is_parsed and WordClass.VERB in link.source.word_classes | link.target.word_classes:
            frame = tuple(roles.map(lambda role: role.function if role else NOTHING) for roles in mapped_roles(link))
        yield Case(
            functions=labels.map(lambda names: names[0]),
            kinds=tuple(kind for kind, applies_to in LINK_KINDS.items() if applies_to(link)),
            example=examples.marking(link.source.group, link.target.group, scored.score),
            frame=frame,
            labels=labels,
            differences=(*link.source.differences.values(), *link.target.differences.values()),
        )
    for side in Side:
        yield from _unlinked_cases(side, examples, differences.on(side))


def _labels(end: LinkedGroup, role: Role) -> tuple[str, ...]:
    """A shared dependant is counted by its role under a linked governor, but `align` prints that under its highest."""
    if not end.analysis.is_parsed:
        return (UNPARSED,)
    labels = function_labels(role.dependant)
    return labels + function_labels(end.role.dependant) if end.role.function == role.function else labels


def _unlinked_cases(side: Side, examples: ExampleMaker, differences: dict[int, GrammarDifference]) -> Iterator[Case]:
    """One side's unlinked predicates.

    One without a word is no omission or addition, as nothing shows in the text. Nor is a word of unparsed text, which
    may be only an article or an auxiliary.
    """
    alignment = examples.alignment
    analysis = alignment.analyses.on(side)
    graph = graph_of(analysis)
    linked: set[int] = set()
    for link in alignment.links:
        linked.update(link.ends.on(side))

    for node in graph.order:
        if node in linked:
            continue
        labels = function_labels(graph.attachment[node]) if analysis.is_parsed else (UNPARSED,)
        kinds: tuple[str, ...] = ()
        if node in differences:
            kinds = (ANALYSIS,)
        elif analysis.is_parsed and analysis.predicates[node].word is not None:
            kinds = (OMISSION if side == Side.SOURCE else ADDITION,)
        yield Case(
            functions=Sides(labels[0], NOTHING).seen_from(side),
            kinds=kinds,
            example=examples.marking(*Sides[Group]((node,), ()).seen_from(side)),
            labels=Sides[tuple[str, ...]](labels, (NOTHING,)).seen_from(side),
            differences=(differences[node],) if node in differences else (),
        )


def mapped_roles(link: LinkInContext) -> list[Sides[Role | None]]:
    """The role of every argument of either end, paired with that of its partner under the other end.

    A source argument without such a partner is paired with None. So is a target argument that is the partner of none of
    the source's dependants.
    """
    frame: list[Sides[Role | None]] = []
    partnered = set()
    for node, role in link.source.dependants.items():
        partner_role = None
        if partner := link.partners.get(node):
            partnered.add(partner.head)
            partner_role = link.target.dependants.get(partner.head)
        if role.is_argument or (partner_role is not None and partner_role.is_argument):
            frame.append(Sides(role, partner_role))
    for node, role in link.target.dependants.items():
        if role.is_argument and node not in partnered:
            frame.append(Sides(None, role))
    return frame
