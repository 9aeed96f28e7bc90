"""What a pattern can ask of a sentence pair: the properties of its predicates, functions and links.

A property has any number of values. A shared dependant has several functions, and a link may have several causes.
A merge has the lemmas and forms of all its members, and their pooled features and dependants.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple, TypeAlias

from lfgalign.findings.context import Role, frame_of, links_in_context, pooled_roles
from lfgalign.findings.grammar_differences import grammar_differences
from lfgalign.findings.kinds import LINK_KINDS
from lfgalign.findings.labels import function_labels, lemma_labels
from lfgalign.findings.query.pattern import OF_ROLE, Test, Thing
from lfgalign.model.alignment import Alignment, Group, Link
from lfgalign.model.analysis import Analysis, Predicate
from lfgalign.model.enums import Cause, FunctionKind, Principle, Status, WordClass
from lfgalign.model.fstructure import Features
from lfgalign.model.graph import graph_of
from lfgalign.model.light_predicates import is_light
from lfgalign.model.sides import Side, Sides
from lfgalign.model.wording import GOVERNORS_NOT_LINKED, JOINER, lemmas_of

Values: TypeAlias = Sequence[str]

YES, NO, PARTLY = "yes", "no", "partly"
_XLE_TOP = "*TOP*"  # XLE's own node above the grammar's root
_ADPOSITION = {"via": re.compile(".+"), "frame": re.compile(r":\S+")}
_OF_PRINCIPLES = frozenset([*Status, *Principle, *Cause, GOVERNORS_NOT_LINKED])


class Node(NamedTuple):
    """A predicate of either sentence, or a merge. Its `members` are positions there, the highest first."""

    side: Side
    members: Group

    def is_same(self, other: "Node") -> bool:
        """Two names may not stand for the same. A merge is the same as its highest member, but not as the others."""
        return (self.side, self.members[0]) == (other.side, other.members[0])

    def overlaps(self, other: "Node") -> bool:
        return self.side == other.side and not set(self.members).isdisjoint(other.members)


Item: TypeAlias = Node | Role | Link  # what a name stands for in a match
Function: TypeAlias = tuple[Node, Node, Role]  # a governor, a dependant, and what that is to the governor


class PairValues:
    """One alignment, as a pattern sees it. Whatever is costly is worked out when it is first asked for.

    Attributes:
        singles: Each predicate by itself.
        wholes: The same, but with each merge in the place of its members.
    """

    def __init__(self, alignment: Alignment) -> None:
        self.alignment = alignment
        self.analyses: dict[Side, Analysis] = dict(zip(Side, alignment.analyses, strict=True))
        self.singles: list[Node] = []
        for side, analysis in self.analyses.items():
            self.singles += [Node(side, (position,)) for position in range(len(analysis.predicates))]
        self._merge_of: dict[Node, Node] = {}
        for link in alignment.links:
            for side, end in zip(Side, link.ends, strict=True):
                if len(end) > 1:
                    self._merge_of |= {Node(side, (member,)): Node(side, end) for member in end}
        self.wholes = list(dict.fromkeys(self._merge_of.get(node, node) for node in self.singles))
        self._nodes = [*self.singles, *dict.fromkeys(self._merge_of.values())]
        self._features: dict[Node, dict[str, list[str]]] = {}

    def predicates(self, node: Node) -> list[Predicate]:
        return [self.analyses[node.side].predicates[member] for member in node.members]

    def values(self, item: Item, key: str) -> Values:
        """The values of a property, as they are shown and compared."""
        if isinstance(item, Node):
            if key in PREDICATE_PROPERTIES:
                return PREDICATE_PROPERTIES[key](self, item)
            return self.features(item).get(key, ())
        if isinstance(item, Role):
            return FUNCTION_PROPERTIES[key](item)
        return LINK_PROPERTIES[key](self, item)

    def labels(self, item: Item, test: Test) -> Values:
        """The values under every name that a test may use: `ADJUNCT` is also `ADJUNCT:with`, and `*-qePa` is `qePa`."""
        key = test.key
        labels: Values
        if isinstance(item, Role) and key == "label":
            labels = function_labels(item.dependant)
        elif isinstance(item, Node) and key == "function":
            labels = [label for role in self.roles.get(item, ()) for label in function_labels(role.dependant)]
            labels += self.values(item, "discourse")
        elif isinstance(item, Node) and key in ("lemma", "partner"):
            labels = lemma_labels(self.values(item, key))
        elif isinstance(item, Node) and key == "phrase":  # IP[main,-] is an IP
            labels = [name for category in self.values(item, key) for name in (category, category.partition("[")[0])]
        elif key in ("via", "frame"):  # an adposition may also be given in small letters
            values = self.values(item, key)
            labels = [*values, *(_ADPOSITION[key].sub(lambda part: part[0].lower(), value) for value in values)]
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
            return lemmas_of(self.analyses[item.side], self._merge_of.get(item, item).members)
        return JOINER.join(self.values(item, key))

    def passes(self, item: Item, tests: Iterable[Test]) -> bool:
        return all(test.holds(self.labels(item, test)) for test in tests)

    def items(self, thing: Thing) -> Iterable[Item]:
        """All the predicates, functions or links of the pair."""
        if thing == Thing.FUNCTION:
            return [role for _governor, _node, role in self.functions + self.discourse_functions]
        return self._nodes if thing == Thing.PREDICATE else self.alignment.links

    def _with_merge(self, side: Side, position: int) -> list[Node]:
        """A predicate, and the merge that it is in, if any."""
        node = Node(side, (position,))
        return [node, self._merge_of[node]] if node in self._merge_of else [node]

    @cached_property
    def functions(self) -> list[Function]:
        """Each governor with each of its arguments and adjuncts."""
        functions = []
        for governor in self._nodes:
            for position, role in pooled_roles(self.analyses[governor.side], governor.members).items():
                for node in self._with_merge(governor.side, position):
                    if len(node.members) == 1 or not node.overlaps(governor):
                        functions.append((governor, node, role))
        for governor, node, role in functions.copy():  # a merge still has its own members as dependants
            merge = self._merge_of.get(governor)
            if merge and len(node.members) == 1 and node.overlaps(merge):
                functions.append((merge, node, role))
        return functions

    @cached_property
    def discourse_functions(self) -> list[Function]:
        """The same for topics and the like. One that is an argument of the same governor has its place as that."""
        functions = []
        for side, analysis in self.analyses.items():
            for position, dependant in analysis.discourse:
                for governor in self._with_merge(side, position):
                    own = pooled_roles(analysis, governor.members).get(dependant.node, Role.of(analysis, dependant))
                    role = own._replace(dependant=dependant._replace(thematic=own.dependant.thematic))
                    nodes = self._with_merge(side, dependant.node)
                    functions += [(governor, node, role) for node in nodes if not node.overlaps(governor)]
        return functions

    @cached_property
    def links(self) -> list[tuple[Node, Node, Link]]:
        """The two ends of each link; and the members of a merge, each by itself."""
        links = []
        for link in self.alignment.links:
            sources, targets = (
                dict.fromkeys([Node(side, end), *(Node(side, (member,)) for member in end)])
                for side, end in zip(Side, link.ends, strict=True)
            )
            links += [(source, target, link) for source in sources for target in targets]
        return links

    @cached_property
    def roles(self) -> dict[Node, list[Role]]:
        """For each predicate, what it is to each of its governors, or to the sentence. Unparsed words are nothing."""
        roles: dict[Node, list[Role]] = {}
        for side, analysis in self.analyses.items():
            for root in analysis.roots if analysis.is_parsed else ():
                for node in self._with_merge(side, root.node):
                    roles.setdefault(node, []).append(Role.of(analysis, root))
        for governor, node, role in self.functions:
            if len(governor.members) == 1:
                roles.setdefault(node, []).append(role)
        return roles

    def as_argument(self, node: Node) -> list[Role]:
        """Its roles as an argument: the thematic ones, if it has any. Under a merge, that in the pooled list counts."""
        roles = self._roles_under_wholes.get(node) or self.roles.get(node, [])
        arguments = [role for role in roles if role.is_argument]
        return [role for role in arguments if role.dependant.thematic] or arguments

    @cached_property
    def _roles_under_wholes(self) -> dict[Node, list[Role]]:
        roles: dict[Node, list[Role]] = {}
        for governor, node, role in self.functions:
            if governor not in self._merge_of:
                roles.setdefault(node, []).append(role)
        return roles

    @cached_property
    def partners(self) -> dict[Node, Node]:
        """For each linked predicate and each merge, the other end of its link."""
        partners = {}
        for source, target, link in self.links:
            partners[source], partners[target] = Node(Side.TARGET, link.target), Node(Side.SOURCE, link.source)
        return partners

    @cached_property
    def divergences(self) -> dict[Group, list[str]]:
        """The kinds of divergence that each link shows, by its source end."""
        kinds = {}
        for link in links_in_context(self.alignment, grammar_differences(self.alignment)):
            kinds[link.source.group] = [kind for kind, applies_to in LINK_KINDS.items() if applies_to(link)]
        return kinds

    def phrases(self, node: Node) -> list[int]:
        """The nodes of the tree that project it: the one with the most words first, and of those the highest."""
        tree, yields = self.analyses[node.side].tree, self._yields.on(node.side)
        projecting = []
        for position, phrase in enumerate(tree):
            if phrase.predicate in node.members and phrase.id and phrase.category != _XLE_TOP:
                projecting.append(position)
        return sorted(projecting, key=lambda position: -len(yields[position]))

    @cached_property
    def _yields(self) -> Sides[list[list[int]]]:
        return self.alignment.analyses.map(Analysis.yields)

    def features(self, node: Node) -> dict[str, list[str]]:
        """Its features, by the names that `lfgalign features` gives them. In a merge, the highest member's win."""
        if node not in self._features:
            features = self._features[node] = {}
            for member in reversed(node.members):
                features |= _features(self.analyses[node.side], member)
        return self._features[node]


def _features(analysis: Analysis, predicate: int) -> dict[str, list[str]]:
    features: dict[str, list[str]] = {}
    _flatten(analysis.features(predicate), "", features)
    if analysis.structures is None:  # `Analysis.features` has only the first word of "will have" as aux
        for position, word in enumerate(analysis.words):
            is_function_word = word.owner == predicate and position != analysis.predicates[predicate].word
            if is_function_word and word.word_class != WordClass.PUNCT:
                _flatten({"Form": word.lemma.lower(), **word.features}, f"{word.function}.", features)
    return features


def _flatten(features: Features, prefix: str, flat: dict[str, list[str]]) -> None:
    for name, value in features.items():
        values = flat.setdefault(prefix + name, [])
        if not isinstance(value, str):
            _flatten(value, f"{prefix}{name}.", flat)
            value = YES  # for a sub-structure as a whole, such as TNS-ASP or aux:pass
        if value not in values:
            values.append(value)


def _distinct(values: Iterable[str]) -> Values:
    """Without repeats, and without empty ones."""
    return [value for value in dict.fromkeys(values) if value]


def _yes_or_no(is_so: bool) -> Values:
    return (YES if is_so else NO,)


def _word_classes(pair: PairValues, node: Node) -> Values:
    """A merge has the classes of its light heads and of the member under those: "make decisions" is no noun."""
    graph, classes = graph_of(pair.analyses[node.side]), []
    for member in sorted(node.members, key=graph.depth.__getitem__):
        classes.append(graph.predicates[member].word_class)
        if not is_light(graph, member, node.members):
            break
    return _distinct(classes)


def _lemmas(pair: PairValues, node: Node | None) -> Values:
    return [predicate.lemma for predicate in pair.predicates(node)] if node else ()


def _over_roles(key: str) -> Callable[[PairValues, Node], Values]:
    """A property of a function as one of a predicate, which has it under any of its governors."""

    def values(pair: PairValues, node: Node) -> Values:
        roles = pair.as_argument(node) if key in OF_ROLE else pair.roles.get(node, ())
        return _distinct(value for role in roles for value in FUNCTION_PROPERTIES[key](role))

    return values


def _discourse(pair: PairValues, node: Node) -> Values:
    return sorted({role.function for _governor, dependant, role in pair.discourse_functions if dependant == node})


def _constituents(pair: PairValues, link: Link) -> Values:
    """Are the largest phrases of its two ends linked with each other, or only smaller ones, or none?"""
    if not (pair.alignment.source.tree and pair.alignment.target.tree):
        return ()
    sources, targets = pair.phrases(Node(Side.SOURCE, link.source)), pair.phrases(Node(Side.TARGET, link.target))
    value = NO
    for phrases in pair.alignment.constituents:
        if not (set(phrases.source).isdisjoint(sources) or set(phrases.target).isdisjoint(targets)):
            if sources[0] in phrases.source and targets[0] in phrases.target:
                return (YES,)
            value = PARTLY
    return (value,)


def _link_labels(pair: PairValues, link: Link) -> Values:
    """All that is said of a link, so that `<-[relaxed]->` and `<-[no-partner]->` need no name of a property."""
    return _distinct([*_labels_by_principles(link), *pair.divergences[link.source], "merge" if link.is_merge else ""])


def _labels_by_principles(link: Link) -> Values:
    labels = [link.status, *link.breaks, *[violation.cause for violation in link.violations]]
    return labels if link.governors_linked else [*labels, GOVERNORS_NOT_LINKED]


PREDICATE_PROPERTIES: dict[str, Callable[[PairValues, Node], Values]] = {
    "side": lambda pair, node: (node.side,),
    "lemma": _lemmas,
    "upos": _word_classes,
    "form": lambda pair, node: _distinct(map(pair.analyses[node.side].form, node.members)),
    "function": _over_roles("label"),
    "via": _over_roles("via"),
    "frame": lambda pair, node: _distinct([frame_of(pooled_roles(pair.analyses[node.side], node.members).values())]),
    "partner": lambda pair, node: _lemmas(pair, pair.partners.get(node)),
    "argument": _over_roles("argument"),
    "thematic": _over_roles("thematic"),
    "unexpressed": lambda pair, node: _yes_or_no(all(predicate.word is None for predicate in pair.predicates(node))),
    "discourse": _discourse,
    "phrase": lambda pair, node: [pair.analyses[node.side].tree[phrase].category for phrase in pair.phrases(node)[:1]],
}
FUNCTION_PROPERTIES: dict[str, Callable[[Role], Values]] = {
    "label": lambda role: (role.function,),
    "kind": lambda role: (role.dependant.kind,),
    "via": lambda role: _distinct([role.adposition]),
    "1": lambda role: role.function.split(":")[:1],  # Grew's names for the parts of nsubj:pass
    "2": lambda role: role.function.split(":")[1:2],
    "argument": lambda role: (str(role.argument),) if role.is_argument else (),
    "thematic": lambda role: _yes_or_no(role.dependant.thematic) if role.is_argument else (),
}
LINK_PROPERTIES: dict[str, Callable[[PairValues, Link], Values]] = {
    "label": _link_labels,
    "status": lambda pair, link: (link.status,),
    "breaks": lambda pair, link: link.breaks,
    "cause": lambda pair, link: _distinct(violation.cause for violation in link.violations),
    "kind": lambda pair, link: pair.divergences[link.source],
    "constituents": _constituents,
}

# The properties whose values are known without a look at the treebank.
CLOSED: dict[tuple[Thing, str], Values] = {
    (Thing.PREDICATE, "side"): list(Side),
    (Thing.PREDICATE, "upos"): list(WordClass),
    (Thing.PREDICATE, "thematic"): [YES, NO],
    (Thing.PREDICATE, "unexpressed"): [YES, NO],
    (Thing.FUNCTION, "kind"): list(FunctionKind),
    (Thing.FUNCTION, "thematic"): [YES, NO],
    (Thing.LINK, "status"): list(Status),
    (Thing.LINK, "breaks"): list(Principle),
    (Thing.LINK, "cause"): list(Cause),
    (Thing.LINK, "kind"): list(LINK_KINDS),
    (Thing.LINK, "constituents"): [YES, PARTLY, NO],
    (Thing.LINK, "label"): _distinct([*Status, *Principle, *Cause, *LINK_KINDS, GOVERNORS_NOT_LINKED]),
}
