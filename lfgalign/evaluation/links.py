"""Scores for gold that lists its links pair by pair: between predicates, words or constituents."""

from collections.abc import Hashable, Sequence
from itertools import accumulate, product
from pathlib import Path
from typing import NamedTuple

from lfgalign.evaluation.agreement import Agreement
from lfgalign.evaluation.scores import Evaluation, word_names
from lfgalign.formats.links.giza import is_giza
from lfgalign.formats.links.pharaoh import is_naacl
from lfgalign.formats.links.readers import is_decisions, read_links
from lfgalign.model.decision import Layer
from lfgalign.model.errors import LfgalignError, counted, input_error, pair_name, some, warn
from lfgalign.model.saved import End, LinkSet, PairLinks
from lfgalign.model.sides import Side, Sides
from lfgalign.model.units import id_in_unit
from lfgalign.refinding.analyses import Found
from lfgalign.refinding.changes import names_for_reader
from lfgalign.refinding.links import KEY_OF_LAYER, followed_links
from lfgalign.refinding.readings import find_in_file
from lfgalign.refinding.sentences import find_pairs, letters

_LEVELS = ("predicates", "lemmas", "words", "constituents")  # in the order in which they are reported


class _Matched(NamedTuple):
    """What the gold and the output say of the same sentence pair. The gold has the output's ids and positions.

    Attributes:
        found: How the gold's sentences were found in the output's; None if the output has no links for the pair.
        left_out: The levels of the gold whose links cannot all be found for certain.
    """

    name: str
    gold: PairLinks
    output: PairLinks
    found: Sides[Found] | None = None
    left_out: frozenset[str] = frozenset()


def _matched(name: str, gold: PairLinks, output: PairLinks) -> _Matched:
    """A gold link of something that the output's analysis lacks is missed. It keeps its ids, after `gold:`."""
    if not (gold.levels and output.levels):
        return _Matched(name, gold, output)
    found = find_in_file(gold, output)
    today = followed_links(gold, found)
    left_out = gold.levels.keys() - today.levels.keys()
    for layer, (key, link) in product(Layer, today.lost):
        if key != KEY_OF_LAYER[layer]:
            continue
        has_rivals = any(link.ends.on(side)[0] in found.on(side).rivals for side in Side)
        if layer == Layer.WORDS or (layer == Layer.PREDICATES and has_rivals):
            left_out.add(layer)
        elif not link.verdict:
            today.levels[layer].sure.add((f"gold:{link.source[0]}", f"gold:{link.target[0]}"))
    today.levels = {level: links for level, links in today.levels.items() if level not in left_out}
    return _Matched(name, today, output, found, frozenset(left_out))


def evaluate_links(gold: Path, output: Path, common: bool, encoding: str | None) -> Evaluation:
    """`evaluate`, for two files that `read_links` reads. A pair without gold at some level is not scored there."""
    for path in filter(is_giza, (gold, output)):
        raise input_error(path, "an A3 file needs the treebanks, to tell its direction; give it as --word-links")
    gold_pairs = read_links(gold, encoding)
    output_pairs = read_links(output, encoding)
    if not any(pair.levels for pair in gold_pairs):
        raise input_error(gold, "there are no gold links here (of decisions, only accepted pairs count)")
    are_two_people = is_decisions(gold) and is_decisions(output)
    if are_two_people:
        matched = _accepted_by_both(gold_pairs, output_pairs, gold, output)
    elif _has_ids(gold_pairs) and _has_ids(output_pairs):
        matched = _match_by_ids(gold_for_units(gold_pairs, output_pairs), output_pairs, output, common)
    else:
        matched = _match_by_position(gold_pairs, output_pairs, gold, output, common)

    evaluation = Evaluation()
    levels = _levels_to_score(gold_pairs, output_pairs, output)
    for level in levels:
        for pair in matched:
            if level in pair.gold.levels:
                links, gold_links = _judged_links(pair, level), pair.gold.levels[level]
                evaluation.add(
                    pair.name, "predicates" if level == "lemmas" else level, links, gold_links.sure, gold_links.possible
                )
    _name_ends(evaluation, matched, levels)
    _report_changes(gold, matched, levels)
    if are_two_people:
        evaluation.agreement = _agreement(matched)
    elif _seems_to_count_from_one(matched) and not is_naacl(gold):
        warn(f"{gold}: this gold seems to count words from 1, but links such as 0-0 count from 0")
    return evaluation


def _name_ends(evaluation: Evaluation, matched: list[_Matched], levels: list[str]) -> None:
    """Give the evaluation what it needs to say its differences in words."""
    differing = {difference.pair for difference in evaluation.differences}
    for pair in matched:
        saved = pair.found.map(lambda side: side.saved) if pair.found else pair.gold.snapshots
        forms = (own or of_gold.forms for own, of_gold in zip(pair.output.forms, saved, strict=True))
        evaluation.words[pair.name] = Sides(*(word_names(dict(enumerate(words))) for words in forms))
        for layer in {Layer.PREDICATES, Layer.CONSTITUENTS}.intersection(levels) if pair.name in differing else ():
            names = []
            for side in Side:
                of_gold = names_for_reader(saved.on(side), layer)
                moved = {
                    now: name
                    for id, name in of_gold.items()
                    for now in (pair.found.on(side).ids(layer, id) if pair.found else [id])
                }
                lost = {f"gold:{id}": name for id, name in of_gold.items()}
                names.append(moved | lost | names_for_reader(pair.output.snapshots.on(side), layer))
            evaluation.names[pair.name, layer] = Sides(*names)


def _report_changes(gold: Path, matched: list[_Matched], levels: list[str]) -> None:
    """Another reading is a choice of the aligner's, and is scored without remark. Other words are not."""
    remarks = []
    if changed := [
        pair.name for pair in matched if pair.found and any(Layer.WORDS not in side.kept for side in pair.found)
    ]:
        remarks.append(f"{counted(len(changed), 'pair')} with other words in the output ({some(changed, 3)})")
    for level in levels:
        if names := [pair.name for pair in matched if level in pair.left_out]:
            remarks.append(
                f"{level} not scored in {counted(len(names), 'pair')}, as they are not found again ({some(names, 3)})"
            )
    if remarks:
        warn(f"{gold}: {'; '.join(remarks)}")


def _letters_by_ids(pairs: list[PairLinks]) -> dict[Hashable, Sides[str]]:
    return {pair.ids: pair.forms.map(letters) for pair in pairs}


def _accepted_by_both(first: list[PairLinks], second: list[PairLinks], gold: Path, output: Path) -> list[_Matched]:
    """The first person's pairs that the second has accepted too, for the same words. The rest is no disagreement."""
    found = find_pairs(_letters_by_ids(first), _letters_by_ids(second))
    by_ids: dict[Hashable, PairLinks] = {pair.ids: pair for pair in second}
    both, others = [], []
    for pair in first:
        other = by_ids.pop(found[pair.ids], None) if pair.ids in found else None
        matched = _matched(pair_name(pair.ids or ()), pair, other) if other else None
        if matched and other and (pair.parses == other.parses or not matched.gold.changes):
            both.append(matched)
        else:
            others.append(pair_name(pair.ids or ()))
    if not both:
        raise LfgalignError(f"no pair is accepted in both {gold} and {output}, for the same analyses")
    if others := sorted(others + [pair_name(pair.ids or ()) for pair in by_ids.values()]):
        warn(f"left out {counted(len(others), 'pair')} not accepted by both for one analysis: {some(others, 3)}")
    return both


def _agreement(matched: list[_Matched]) -> dict[str, Agreement]:
    """For each kind of link that either person has made."""
    agreement: dict[str, Agreement] = {}
    for level in _LEVELS:
        for pair in matched:
            if level in pair.gold.levels and level in pair.output.levels:
                agreement.setdefault(level, Agreement()).add(pair.gold.levels[level], pair.output.levels[level])
    return {level: counts for level, counts in agreement.items() if counts.first or counts.second}


def _has_ids(pairs: list[PairLinks]) -> bool:
    return any(pair.ids is not None for pair in pairs)


def _match_by_ids(
    gold_pairs: list[PairLinks], output_pairs: list[PairLinks], output: Path, common: bool
) -> list[_Matched]:
    """Each pair of the gold with that of the output, which may have other ids by now."""
    found = find_pairs(_letters_by_ids(gold_pairs), _letters_by_ids(output_pairs))
    by_ids: dict[Hashable, PairLinks] = {pair.ids: pair for pair in output_pairs}
    partners = [by_ids[found[pair.ids]] if pair.ids in found else None for pair in gold_pairs]
    return _with_partners(gold_pairs, partners, output, common)


def _with_partners(
    gold_pairs: list[PairLinks], partners: list[PairLinks | None], output: Path, common: bool
) -> list[_Matched]:
    """A pair that the output lacks gets one without links, if it must count."""
    matched, absent = [], []
    for number, (pair, partner) in enumerate(zip(gold_pairs, partners, strict=True), 1):
        name = pair_name((partner and partner.ids) or pair.ids or ()) or f"pair {number}"
        if partner or not common:
            matched.append(_matched(name, pair, partner or PairLinks(str(output))))
        if pair.levels and not partner:
            absent.append(name)
    report_absent(absent, sum(bool(pair.levels) for pair in gold_pairs), output, common)
    return matched


def report_absent(absent: list[str], total: int, output: Path, common: bool) -> None:
    """Warn of the gold's pairs that the output lacks. Raises `LfgalignError` if it lacks all `total` of them."""
    names = some(absent, 3)
    if len(absent) == total:
        raise input_error(output, f"none of the gold's pairs is here ({names}); are source and target swapped?")
    if absent and not common:
        warn(
            f"{output}: {counted(len(absent), 'pair')} of the gold count as missed, for they are not here "
            f"({names}); --common leaves them out"
        )


def _match_by_position(
    gold_pairs: list[PairLinks], output_pairs: list[PairLinks], gold: Path, output: Path, common: bool
) -> list[_Matched]:
    """The first pair with the first, unless their words say otherwise. The two files must have as many pairs."""
    if is_naacl(gold):
        gold_pairs = gold_pairs + [PairLinks(str(gold))] * (len(output_pairs) - len(gold_pairs))
    if is_naacl(output):
        output_pairs = output_pairs + [PairLinks(str(output))] * (len(gold_pairs) - len(output_pairs))
    gold_pairs = _without_blank_end(gold_pairs, len(output_pairs))
    output_pairs = _without_blank_end(output_pairs, len(gold_pairs))
    if len(gold_pairs) != len(output_pairs):
        raise LfgalignError(
            f"{gold} has {counted(len(gold_pairs), 'pair')} and {output} has {len(output_pairs):,}; they must agree"
        )
    found = find_pairs(
        *({place: pair.forms.map(letters) for place, pair in enumerate(pairs)} for pairs in (gold_pairs, output_pairs))
    )
    partners = [output_pairs[found[place]] if place in found else None for place in range(len(gold_pairs))]
    return _with_partners(gold_pairs, partners, output, common)


def _without_blank_end(pairs: list[PairLinks], length: int) -> list[PairLinks]:
    """Drop the blank lines at the end of a file, but not so many that it has fewer pairs than `length`."""
    pairs = list(pairs)
    while len(pairs) > length and not pairs[-1].levels and pairs[-1].ids is None:
        pairs.pop()
    return pairs


def _levels_to_score(gold_pairs: list[PairLinks], output_pairs: list[PairLinks], output: Path) -> list[str]:
    """The levels at which the gold has sure links and the output's format has links. Ids are better than lemmas."""
    in_gold = set()
    for pair in gold_pairs:
        for level, links in pair.levels.items():
            if links.sure:
                in_gold.add(level)
    if "predicates" in in_gold:
        in_gold.discard("lemmas")
    levels = sorted(in_gold, key=_LEVELS.index)

    in_output: set[str] = set()
    for pair in output_pairs:
        in_output.update(pair.levels)
    if not in_output:  # it has no link at all, and so misses every one
        return levels
    if in_output.isdisjoint(levels):
        raise input_error(output, f"the gold links {', '.join(levels)}, but this does not; align with --format json")
    return [level for level in levels if level in in_output]


def _judged_links(pair: _Matched, level: str) -> set[tuple[End, End]]:
    """The output's links of which the gold can tell whether they are right.

    Those have an end that the annotators looked at, and no word that has been added since.
    """
    links, gold = pair.output.at(level).all, pair.gold.levels[level]
    for side, found in zip(Side, pair.found or (), strict=False):
        if level == "words" and Layer.WORDS not in found.kept:
            known = {position for positions in found.words.values() for position in positions}
            links = {link for link in links if Sides(*link).on(side) in known}
    if gold.judged is None:
        return links
    judged = set()
    for source, target in links:
        if source in gold.judged.source or target in gold.judged.target:
            judged.add((source, target))
    return judged


def _seems_to_count_from_one(matched: list[_Matched]) -> bool:
    """Does Pharaoh gold count its words from 1?

    It seems so if it never links a word 0, and either links a word just past the end of a sentence, or agrees better
    with the output when all its links are moved back by one.
    """
    agreeing = 0
    agreeing_if_moved = 0
    is_past_end = False
    for pair in matched:
        gold = pair.gold.levels.get("words")
        if gold is None or gold.judged is not None:
            continue
        links = pair.output.at("words").all
        lengths = pair.output.forms.map(len)
        for source, target in gold.sure | gold.possible:
            if source == 0 or target == 0:
                return False
            if (source, target) in links:
                agreeing += 1
            if (source - 1, target - 1) in links:
                agreeing_if_moved += 1
            if source == lengths.source or target == lengths.target:
                is_past_end = True
    return is_past_end or agreeing_if_moved > agreeing


class _Member(NamedTuple):
    """A sentence of one side of a pair, which may be its only one."""

    id: str
    words_before: int | None  # None if the side is no unit

    def moved(self, end: End, level: str) -> End:
        """What its word, predicate or constituent is called in the unit."""
        if self.words_before is None or level == "lemmas":
            return end
        return end + self.words_before if level == "words" else id_in_unit(self.id, end)


def gold_for_units(gold_pairs: Sequence[PairLinks], output_pairs: Sequence[PairLinks]) -> list[PairLinks]:
    """The gold, with the pairs that lie within one pair of the output joined into one, unless it has that itself."""
    gold = {pair.ids: pair for pair in gold_pairs}
    separate = {pair.ids for pair in output_pairs}
    joined: dict[Hashable, PairLinks] = {}  # by the ids of each pair that it replaces
    for output in output_pairs:
        if output.ids is None or output.ids in gold or not any(output.members):
            continue
        unit = PairLinks(output.place, output.ids)
        for source, target in product(*(_members(output, side) for side in Side)):
            ids = source.id, target.id
            if ids in gold and ids not in separate and _has_words(gold[ids], output, Sides(source, target)):
                _add_links(unit, gold[ids], Sides(source, target))
                joined[ids] = unit
    pairs = {id(pair): pair for pair in (joined.get(pair.ids, pair) for pair in gold_pairs)}
    return list(pairs.values())


def _members(pair: PairLinks, side: Side) -> list[_Member]:
    word_counts = pair.members.on(side)
    if not word_counts:
        return [_Member(Sides(*pair.ids or ("", "")).on(side), None)]
    return list(map(_Member, word_counts, accumulate(word_counts.values(), initial=0)))


def _has_words(gold: PairLinks, unit: PairLinks, members: Sides[_Member]) -> bool:
    """Are these sentences of a unit those that the gold is for, as far as it has their words?"""
    for side, member in zip(Side, members, strict=True):
        start, forms = member.words_before or 0, unit.forms.on(side)
        own = forms[start : start + unit.members.on(side).get(member.id, len(forms))]
        if gold.forms.on(side) and own and " ".join(own) != " ".join(gold.forms.on(side)):
            return False
    return True


def _add_links(unit: PairLinks, gold: PairLinks, members: Sides[_Member]) -> None:
    for level, links in gold.levels.items():
        sure, possible = (
            {(members.source.moved(source, level), members.target.moved(target, level)) for source, target in kind}
            for kind in (links.sure, links.possible)
        )
        before = unit.levels.get(level, LinkSet(set()))
        unit.levels[level] = LinkSet(before.sure | sure, before.possible | possible)
