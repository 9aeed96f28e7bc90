"""What a pattern can ask of a sentence pair: the properties of its predicates, functions and links.

A property has any number of values. A shared dependant has several functions, and a link may have several causes.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple, TypeAlias

from lfgalign.findings.context import links_in_context
from lfgalign.findings.kinds import LINK_KINDS
from lfgalign.findings.labels import function_labels, lemma_labels, with_adposition
from lfgalign.findings.query.pattern import Test, Thing
from lfgalign.model.alignment import Alignment, Link
from lfgalign.model.analysis import Analysis, Dependant, Predicate
from lfgalign.model.enums import Cause, FunctionKind, Principle, Status, WordClass
from lfgalign.model.fstructure import Features
from lfgalign.model.sides import Side
from lfgalign.model.wording import GOVERNORS_NOT_LINKED, JOINER, lemmas_of

Values: TypeAlias = Sequence[str]

_PRESENT = "yes"  # the value of a sub-structure as a whole, such as TNS-ASP or aux:pass
_OF_PRINCIPLES = frozenset([*Status, *Principle, *Cause, GOVERNORS_NOT_LINKED])


class Node(NamedTuple):
    """A predicate of either sentence, by its position there."""

    side: Side
    position: int


Item: TypeAlias = Node | Dependant | Link  # what a name stands for in a match


class PairValues:
    """One alignment, as a pattern sees it. Whatever is costly is worked out when it is first asked for."""

    def __init__(self, alignment: Alignment) -> None:
        self.alignment = alignment
        self.analyses: dict[Side, Analysis] = dict(zip(Side, alignment.analyses, strict=True))
        self.predicates: dict[Node, Predicate] = {}
        for side, analysis in self.analyses.items():
            for position, predicate in enumerate(analysis.predicates):
                self.predicates[Node(side, position)] = predicate
        self._features: dict[Node, dict[str, list[str]]] = {}

    def values(self, item: Item, key: str) -> Values:
        """The values of a property, as they are shown and compared."""
        if isinstance(item, Node):
            if key in PREDICATE_PROPERTIES:
                return PREDICATE_PROPERTIES[key](self, item)
            return self.features(item).get(key, ())
        if isinstance(item, Dependant):
            return FUNCTION_PROPERTIES[key](item)
        return LINK_PROPERTIES[key](self, item)

    def labels(self, item: Item, test: Test) -> Values:
        """The values under every name that a test may use: `ADJUNCT` is also `ADJUNCT:with`, and `*-qePa` is `qePa`."""
        key = test.key
        labels: Values
        if isinstance(item, Dependant) and key == "label":
            labels = function_labels(item)
        elif isinstance(item, Node) and key == "function":
            labels = [label for dependant in self.attachments.get(item, ()) for label in function_labels(dependant)]
        elif isinstance(item, Node) and key in ("lemma", "partner"):
            labels = lemma_labels(self.values(item, key))
        elif isinstance(item, Link) and key == "label" and not test.wildcards and test.values <= _OF_PRINCIPLES:
            labels = _labels_by_principles(item)  # which saves working out its kinds of divergence
        else:
            labels = self.values(item, key)
        if any(JOINER in value for value in test.values) and (joint := self._joint_name(item, key)) in test.values:
            return [*labels, joint]
        return labels

    def _joint_name(self, item: Item, key: str) -> str:
        """Several values as they are printed together. Each member of a merge goes by the lemmas of them all."""
        if isinstance(item, Node) and key == "lemma":
            for link in self.alignment.links:
                if item.position in link.ends.on(item.side):
                    return lemmas_of(self.analyses[item.side], link.ends.on(item.side))
        return JOINER.join(self.values(item, key))

    def passes(self, item: Item, tests: Iterable[Test]) -> bool:
        return all(test.holds(self.labels(item, test)) for test in tests)

    def items(self, thing: Thing) -> Iterable[Item]:
        """All the predicates, functions or links of the pair."""
        if thing == Thing.FUNCTION:
            return [dependant for _governor, _node, dependant in self.functions]
        return self.predicates if thing == Thing.PREDICATE else self.alignment.links

    @cached_property
    def functions(self) -> list[tuple[Node, Node, Dependant]]:
        """Each governor with each of its dependants, and the function between them."""
        functions = []
        for node, predicate in self.predicates.items():
            for dependant in predicate.dependants:
                functions.append((node, Node(node.side, dependant.node), dependant))
        return functions

    @cached_property
    def links(self) -> list[tuple[Node, Node, Link]]:
        """Each source predicate with each of its partners, and the link between them."""
        links = []
        for link in self.alignment.links:
            for source in link.source:
                for target in link.target:
                    links.append((Node(Side.SOURCE, source), Node(Side.TARGET, target), link))
        return links

    @cached_property
    def attachments(self) -> dict[Node, list[Dependant]]:
        """For each predicate, what it is to each of its governors, or to the sentence."""
        attachments: dict[Node, list[Dependant]] = {}
        for side, analysis in self.analyses.items():
            for root in analysis.roots:
                attachments.setdefault(Node(side, root.node), []).append(root)
        for _governor, node, dependant in self.functions:
            attachments.setdefault(node, []).append(dependant)
        return attachments

    @cached_property
    def partners(self) -> dict[Node, list[Node]]:
        partners: dict[Node, list[Node]] = {}
        for source, target, _link in self.links:
            partners.setdefault(source, []).append(target)
            partners.setdefault(target, []).append(source)
        return partners

    @cached_property
    def divergences(self) -> dict[tuple[int, ...], list[str]]:
        """The kinds of divergence that each link shows, by its source end."""
        kinds = {}
        for link in links_in_context(self.alignment):
            kinds[link.source.group] = [kind for kind, applies_to in LINK_KINDS.items() if applies_to(link)]
        return kinds

    def features(self, node: Node) -> dict[str, list[str]]:
        """A predicate's features, by the names that `lfgalign features` gives them."""
        if node not in self._features:
            analysis = self.analyses[node.side]
            features = self._features[node] = {}
            _flatten(analysis.features(node.position), "", features)
            if analysis.structures is None:  # `Analysis.features` has only the first word of "will have" as aux
                for position, word in enumerate(analysis.words):
                    is_function_word = word.owner == node.position and position != self.predicates[node].word
                    if is_function_word and word.word_class != WordClass.PUNCT:
                        _flatten({"Form": word.lemma.lower(), **word.features}, f"{word.function}.", features)
        return self._features[node]


def _flatten(features: Features, prefix: str, flat: dict[str, list[str]]) -> None:
    for name, value in features.items():
        values = flat.setdefault(prefix + name, [])
        if not isinstance(value, str):
            _flatten(value, f"{prefix}{name}.", flat)
            value = _PRESENT
        if value not in values:
            values.append(value)


def _distinct(values: Iterable[str]) -> Values:
    """Without repeats, and without empty ones."""
    return [value for value in dict.fromkeys(values) if value]


def _frame(predicate: Predicate) -> Values:
    """Its arguments and obliques, as `nsubj obj obl:to`. In UD, most obliques are among the adjuncts."""
    obliques = []
    for adjunct in predicate.adjuncts:
        if adjunct.kind == FunctionKind.OBLIQUE or adjunct.function == "obl":
            obliques.append(with_adposition(adjunct))
    return _distinct([" ".join([*map(with_adposition, predicate.arguments), *sorted(obliques)])])


def _link_labels(pair: PairValues, link: Link) -> Values:
    """All that is said of a link, so that `<-[relaxed]->` and `<-[no-partner]->` need no name of a property."""
    return _distinct([*_labels_by_principles(link), *pair.divergences[link.source]])


def _labels_by_principles(link: Link) -> Values:
    labels = [link.status, *link.breaks, *[violation.cause for violation in link.violations]]
    return labels if link.governors_linked else [*labels, GOVERNORS_NOT_LINKED]


PREDICATE_PROPERTIES: dict[str, Callable[[PairValues, Node], Values]] = {
    "side": lambda pair, node: (node.side,),
    "lemma": lambda pair, node: (pair.predicates[node].lemma,),
    "upos": lambda pair, node: (pair.predicates[node].word_class,),
    "form": lambda pair, node: _distinct([pair.analyses[node.side].form(node.position)]),
    "function": lambda pair, node: _distinct(dependant.function for dependant in pair.attachments.get(node, ())),
    "via": lambda pair, node: _distinct(dependant.via.lower() for dependant in pair.attachments.get(node, ())),
    "frame": lambda pair, node: _frame(pair.predicates[node]),
    "partner": lambda pair, node: [pair.predicates[partner].lemma for partner in pair.partners.get(node, ())],
}
FUNCTION_PROPERTIES: dict[str, Callable[[Dependant], Values]] = {
    "label": lambda dependant: (dependant.function,),
    "kind": lambda dependant: (dependant.kind,),
    "via": lambda dependant: _distinct([dependant.via.lower()]),
    "1": lambda dependant: dependant.function.split(":")[:1],  # Grew's names for the parts of nsubj:pass
    "2": lambda dependant: dependant.function.split(":")[1:2],
}
LINK_PROPERTIES: dict[str, Callable[[PairValues, Link], Values]] = {
    "label": _link_labels,
    "status": lambda pair, link: (link.status,),
    "breaks": lambda pair, link: link.breaks,
    "cause": lambda pair, link: _distinct(violation.cause for violation in link.violations),
    "kind": lambda pair, link: pair.divergences[link.source],
}

# The properties whose values are known without a look at the treebank.
CLOSED: dict[tuple[Thing, str], Values] = {
    (Thing.PREDICATE, "side"): list(Side),
    (Thing.PREDICATE, "upos"): list(WordClass),
    (Thing.FUNCTION, "kind"): list(FunctionKind),
    (Thing.LINK, "status"): list(Status),
    (Thing.LINK, "breaks"): list(Principle),
    (Thing.LINK, "cause"): list(Cause),
    (Thing.LINK, "kind"): list(LINK_KINDS),
    (Thing.LINK, "label"): _distinct([*Status, *Principle, *Cause, *LINK_KINDS, GOVERNORS_NOT_LINKED]),
}
