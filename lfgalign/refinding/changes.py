"""How today's analysis differs from the saved one, in words. Other ids, and other names of functions, are no change."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import Layer, names_in
from lfgalign.model.errors import some
from lfgalign.model.graph import SENTENCE
from lfgalign.model.saved import Snapshot
from lfgalign.model.sides import Side, Sides
from lfgalign.refinding.analyses import Found, Place, places_of


class RenamedFunction(NamedTuple):
    """A dependant that has kept its place, and has another function there."""

    predicate: str
    old: str
    new: str


def changes_in_pair(found: Sides[Found]) -> tuple[str, ...]:
    """The changes of both sentences, each after its side."""
    return tuple(f"{side}: {change}" for side in Side for change in changes_in(found.on(side)))


def changes_in(found: Found) -> list[str]:
    """What is known to have changed in a sentence. A file with only names shows no change but that of words."""
    changes = ["several readings fit what was saved"] if found.is_reading_unsure else []
    if found.is_as_it_was:
        return changes
    changes += _changed_words(found)
    old, new = found.saved.analysis, found.today.analysis
    if old and new and old.predicates and new.predicates:
        changes += _changed_predicates(found, old, new)
    if old and new and old.tree and new.tree:
        changes += _changed_tree(found, old, new)
    return changes


def _changed_words(found: Found) -> Iterator[str]:
    old, new = found.saved.forms, found.today.forms
    sources: dict[tuple[int, ...], list[str]] = {}
    for word, positions in found.words.items():
        sources.setdefault(positions, []).append(old[word])
    for positions, forms in sources.items():
        if forms != [new[position] for position in positions]:
            yield f"“{' '.join(forms)}” is now “{' '.join(new[position] for position in positions)}”"
    reached = [position for positions in found.words.values() for position in positions]
    if gone := [f"“{form}”" for word, form in enumerate(old) if word not in found.words]:
        yield f"words gone: {some(gone)}"
    if added := [f"“{new[position]}”" for position in sorted(set(range(len(new))) - set(reached))]:
        yield f"new words: {some(added)}"
    if reached != sorted(reached):
        yield "the words have another order"


def _partners(found: Found, old: Analysis, new: Analysis) -> dict[int, int]:
    """`Found.predicates` by position, with the sentence itself."""
    positions = {predicate.id: position for position, predicate in enumerate(new.predicates)}
    partners = {SENTENCE: SENTENCE}
    for position, predicate in enumerate(old.predicates):
        if predicate.id in found.predicates:
            partners[position] = positions[found.predicates[predicate.id]]
    return partners


def _changed_predicates(found: Found, old: Analysis, new: Analysis) -> Iterator[str]:
    partners = _partners(found, old, new)
    old_names, new_names = predicate_names(old), predicate_names(new)
    old_places, new_places = places_of(old), places_of(new)
    if gone := [name for node, name in enumerate(old_names) if node not in partners]:
        yield f"predicates gone: {some(gone)}"
    if added := [new_names[node] for node in sorted(set(range(len(new_names))) - set(partners.values()))]:
        yield f"new predicates: {some(added)}"
    for node, partner in partners.items():
        if node == SENTENCE:
            continue
        if old.predicates[node].lemma != new.predicates[partner].lemma:
            yield f"the lemma {old.predicates[node].lemma} is now {new.predicates[partner].lemma}"
        before = Counter((partners.get(place.governor), place.argument) for place in old_places[node])
        if before != Counter((place.governor, place.argument) for place in new_places[partner]):
            was, now = _in_words(old_places[node], old), _in_words(new_places[partner], new)
            if was == now:
                was, now = _in_words(old_places[node], old, True), _in_words(new_places[partner], new, True)
            yield f"{new.predicates[partner].lemma} was {was}, and is now {now}"


def _in_words(places: list[Place], analysis: Analysis, exactly: bool = False) -> str:
    """As `OBJ of see`; or `exactly` as `argument 2 of see(4)`, with the position of that word."""
    phrases = []
    for governor, function, argument in places:
        above = "the sentence" if governor == SENTENCE else analysis.predicates[governor].lemma
        if exactly and governor != SENTENCE:
            function = "an adjunct" if argument is None else f"argument {argument + 1}"
            above = predicate_names(analysis)[governor]
        phrases.append(f"{function} of {above}")
    return " and ".join(phrases)


def _changed_tree(found: Found, old: Analysis, new: Analysis) -> Iterator[str]:
    old_names, new_names = names_in(old, Layer.CONSTITUENTS), names_in(new, Layer.CONSTITUENTS)
    old_categories, new_categories = ({node.id: node.category for node in each.tree} for each in (old, new))
    same = {id: partner for id, partner in found.nodes.items() if old_categories[id] == new_categories[partner]}
    reached = set(same.values())
    if gone := [name for id, name in old_names.items() if id not in same]:
        yield f"constituents gone: {some(gone, 3)}"
    if added := [name for id, name in new_names.items() if id not in reached]:
        yield f"new constituents: {some(added, 3)}"


def renamed_functions(found: Found) -> list[RenamedFunction]:
    """Those of a sentence, in the order of its predicates."""
    old, new = found.saved.analysis, found.today.analysis
    if found.is_as_it_was or not (old and new):
        return []
    partners = _partners(found, old, new)
    new_places = places_of(new)
    renamed = []
    for node, places in enumerate(places_of(old)):
        for was in places if node in partners else ():
            for now in new_places[partners[node]]:
                if (partners.get(was.governor), was.argument) == (
                    now.governor,
                    now.argument,
                ) and was.function != now.function:
                    renamed.append(RenamedFunction(old.predicates[node].lemma, was.function, now.function))
    return renamed


def predicate_names(analysis: Analysis) -> list[str]:
    """Their lemmas. One that occurs again has its word's position, as `dog(4)`; or its place, as `pro(SUBJ of go)`."""
    times = Counter(predicate.lemma for predicate in analysis.predicates)
    names = []
    for predicate, places in zip(analysis.predicates, places_of(analysis), strict=True):
        where = _in_words(places[:1], analysis) if predicate.word is None else predicate.word
        names.append(predicate.lemma if times[predicate.lemma] == 1 else f"{predicate.lemma}({where})")
    return names


def names_for_reader(snapshot: Snapshot, layer: Layer) -> dict[str, str]:
    """By their ids, the names that tell the things of a layer apart, as far as the file has them."""
    if layer == Layer.WORDS:
        times = Counter(snapshot.forms)
        return {str(word): form if times[form] == 1 else f"{form}({word})" for word, form in enumerate(snapshot.forms)}
    if layer == Layer.PREDICATES and (analysis := snapshot.analysis):
        return dict(zip((predicate.id for predicate in analysis.predicates), predicate_names(analysis), strict=True))
    return {id: name for id, name in snapshot.names_in(layer).items() if name}
