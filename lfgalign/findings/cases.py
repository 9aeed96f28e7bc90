"""How each link of an alignment, and each unlinked predicate, makes the two sides differ."""

from collections.abc import Iterator
from typing import NamedTuple

from lfgalign.findings.context import LinkedGroup, LinkInContext, Role, links_in_context
from lfgalign.findings.examples import Example, ExampleMaker
from lfgalign.findings.kinds import ADDITION, LINK_KINDS, OMISSION
from lfgalign.findings.labels import function_labels
from lfgalign.model.alignment import Group
from lfgalign.model.enums import WordClass
from lfgalign.model.graph import graph_of
from lfgalign.model.sides import Side, Sides

NOTHING = "(none)"  # stands for the function opposite a predicate that has no partner


class Case(NamedTuple):
    """A link, or an unlinked predicate: what `lfgalign.divergences` counts.

    Attributes:
        functions: Its grammatical function in the source and in the target. Opposite an unlinked predicate stands
            `(none)`.
        kinds: The kinds of divergence that it shows, such as `argument-swap`. Most links show none.
        example: The sentence pair, with its words marked.
        frame: For a link with a verb at either end, the source and target function of each argument; else None.
        labels: For each side, every name that its function goes by: also that with its adposition, as `OBL:for`.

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


def cases(examples: ExampleMaker) -> Iterator[Case]:
    """A case for each predicate link, then for each unlinked predicate of the source, and then of the target."""
    alignment = examples.alignment
    for scored, link in zip(alignment.links, links_in_context(alignment), strict=True):
        has_verb = WordClass.VERB in link.source.word_classes or WordClass.VERB in link.target.word_classes
        yield Case(
            functions=Sides(link.roles.source.function, link.roles.target.function),
            kinds=tuple(kind for kind, applies_to in LINK_KINDS.items() if applies_to(link)),
            example=examples.marking(link.source.group, link.target.group, scored.score),
            frame=_frame(link) if has_verb else None,
            labels=Sides(_labels(link.source, link.roles.source), _labels(link.target, link.roles.target)),
        )
    for side in Side:
        yield from _unlinked_cases(side, examples)


def _labels(end: LinkedGroup, role: Role) -> tuple[str, ...]:
    """A shared dependant is counted by its role under a linked governor, but `align` prints that under its highest."""
    labels = function_labels(role.dependant)
    return labels + function_labels(end.role.dependant) if end.role.function == role.function else labels


def _unlinked_cases(side: Side, examples: ExampleMaker) -> Iterator[Case]:
    """One side's unlinked predicates. One without a word is no omission or addition, as nothing shows in the text."""
    alignment = examples.alignment
    analysis = alignment.analyses.on(side)
    graph = graph_of(analysis)
    linked: set[int] = set()
    for link in alignment.links:
        linked.update(link.ends.on(side))

    for node in graph.order:
        if node in linked:
            continue
        attachment = graph.attachment[node]
        kind = OMISSION if side == Side.SOURCE else ADDITION
        yield Case(
            functions=Sides(attachment.function, NOTHING).seen_from(side),
            kinds=() if analysis.predicates[node].word is None else (kind,),
            example=examples.marking(*Sides[Group]((node,), ()).seen_from(side)),
            labels=Sides[tuple[str, ...]](function_labels(attachment), (NOTHING,)).seen_from(side),
        )


def _frame(link: LinkInContext) -> tuple[Sides[str], ...]:
    """The function of every argument of either end, paired with that of its partner under the other end.

    A source argument without such a partner is paired with `NOTHING`. So is a target argument that is the partner of
    none of the source's dependants.
    """
    frame = []
    partnered = set()
    for node, role in link.source.dependants.items():
        partner_role = None
        if partner := link.partners.get(node):
            partnered.add(partner.head)
            partner_role = link.target.dependants.get(partner.head)
        if partner_role is not None and (role.is_argument or partner_role.is_argument):
            frame.append(Sides(role.function, partner_role.function))
        elif role.is_argument:
            frame.append(Sides(role.function, NOTHING))
    for node, role in link.target.dependants.items():
        if role.is_argument and node not in partnered:
            frame.append(Sides(NOTHING, role.function))
    return tuple(frame)
