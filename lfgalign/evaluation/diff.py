"""What has changed between two files of results or decisions, so that a treebank can serve as a regression test."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import repeat
from pathlib import Path
from typing import NamedTuple, TypeAlias

from lfgalign.formats.links.readers import link_format, read_links
from lfgalign.formats.links.treealigner import is_treealigner
from lfgalign.formats.stored.decisions import check_decision, read_decisions
from lfgalign.formats.stored.results import Record
from lfgalign.formats.text.files import check_encoding
from lfgalign.model.decision import Decision, Layer, NamedLink, Verdict
from lfgalign.model.enums import Name
from lfgalign.model.errors import counted, input_error, pair_name, some, warn
from lfgalign.model.options import FilePath, checked_path
from lfgalign.model.saved import PairLinks, Snapshot, saved_links
from lfgalign.model.sides import Side, Sides
from lfgalign.refinding.analyses import Found
from lfgalign.refinding.changes import changes_in, names_for_reader, renamed_functions
from lfgalign.refinding.links import cannot_follow_nodes, moved_link
from lfgalign.refinding.readings import find_in_file
from lfgalign.refinding.sentences import find_pairs, letters

_Identity: TypeAlias = tuple[Sides[frozenset[str]], bool]  # of a link: its ends, and whether it is a ban


class DiffKind(Name):
    """What may differ, in the order in which it is reported."""

    ONLY_OLD = "only in the old file"
    ONLY_NEW = "only in the new file"
    FAILS = "now fails"
    MENDED = "no longer fails"
    READING = "other reading"
    ANALYSIS = "analysis changed"
    FUNCTION = "function changed"
    LINK_LOST = "link lost"
    LINK_GAINED = "link gained"
    LABEL = "label changed"
    WORDS_LOST = "word link lost"
    WORDS_GAINED = "word link gained"
    NODES_LOST = "constituent link lost"
    NODES_GAINED = "constituent link gained"
    REVIEW = "review changed"


_LOST_AND_GAINED = {
    Layer.PREDICATES: (DiffKind.LINK_LOST, DiffKind.LINK_GAINED),
    Layer.WORDS: (DiffKind.WORDS_LOST, DiffKind.WORDS_GAINED),
    Layer.CONSTITUENTS: (DiffKind.NODES_LOST, DiffKind.NODES_GAINED),
}


class DiffEntry(NamedTuple):
    """One thing that differs. `pair` has the ids of the new file, if that has the pair."""

    pair: str
    kind: DiffKind
    text: str


@dataclass
class Diff:
    """What `diff` finds. It is true if anything differs.

    Attributes:
        pairs: The number of sentence pairs that both files have.
        changes: A `DiffEntry` for each thing that differs, pair by pair.
        functions: For each side, old function and new function, how often the one has become the other.
    """

    pairs: int = 0
    changes: list[DiffEntry] = field(default_factory=list)
    functions: Counter[tuple[Side, str, str]] = field(default_factory=Counter)

    def __bool__(self) -> bool:
        return bool(self.changes)

    @property
    def totals(self) -> dict[DiffKind, int]:
        """The number of changes of each kind that occurs."""
        counts = Counter(change.kind for change in self.changes)
        return {kind: counts[kind] for kind in DiffKind if counts[kind]}


class _Pair(NamedTuple):
    links: PairLinks
    decision: Decision | None = None

    @property
    def error(self) -> str:
        result = self.links.result
        return str(result.get("error") or "it has no alignment") if result and not result["alignments"] else ""


def diff(old: FilePath, new: FilePath, *, encoding: str | None = None) -> Diff:
    """Say what has changed between two files, as before and after a change in a grammar.

    Pairs are matched by their text, and links by their words, so other ids and another order are no change.

    Args:
        old: JSON results, or decisions.
        new: The same, of a later time.
        encoding: For files that are not in UTF-8 or UTF-16.

    Returns:
        A `Diff`, with the `changes` pair by pair, their `totals`, and the `functions` that have become others.

    Raises:
        LfgalignError: If a file cannot be read, or the two have no pair in common.

    Example:
        >>> import lfgalign, tempfile
        >>> (result,) = lfgalign.align("samples/en/09-addition.pl", "samples/es/09-addition.pl")
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     _ = lfgalign.write(result, "json", f"{folder}/old.jsonl")
        ...     del result.best.links[0]
        ...     _ = lfgalign.write(result, "json", f"{folder}/new.jsonl")
        ...     lfgalign.diff(f"{folder}/old.jsonl", f"{folder}/new.jsonl").changes
        [DiffEntry(pair='09-addition', kind='link lost', text='sleep – dormir')]
    """
    paths = Path(checked_path("old", old)), Path(checked_path("new", new))
    if encoding:
        check_encoding(encoding)
    before, after = (_read(path, encoding) for path in paths)
    found = find_pairs(
        *({ids: pair.links.forms.map(letters) for ids, pair in pairs.items()} for pairs in (before, after))
    )
    if before and after and not found:
        raise input_error(paths[1], f"none of the pairs of {paths[0]} is here; are source and target swapped?")

    outcome = Diff(pairs=len(found))
    old_ids = {ids: former for former, ids in found.items()}
    unsure = []
    for ids, pair in after.items():
        changes = [(DiffKind.ONLY_NEW, _text(pair.links))]
        if ids in old_ids:
            changes, is_sure = _compared(before[old_ids[ids]], pair, outcome.functions)
            unsure += [] if is_sure else [pair_name(ids)]
        changes.sort(key=lambda change: list(DiffKind).index(change[0]))
        outcome.changes += [DiffEntry(pair_name(ids), kind, text) for kind, text in changes]
    for ids, pair in before.items():
        if ids not in found:
            outcome.changes.append(DiffEntry(pair_name(ids), DiffKind.ONLY_OLD, _text(pair.links)))
    if unsure:
        warn(
            f"{counted(len(unsure), 'pair')} saved without analyses, as by version 0.2, so functions and some "
            f"links could not be compared ({some(unsure, 3)})"
        )
    return outcome


def _read(path: Path, encoding: str | None) -> dict[tuple[str, str], _Pair]:
    format = "" if is_treealigner(path) else link_format(path).name
    if format == "results":
        return {links.ids: _Pair(links) for links in read_links(path, encoding) if links.ids}
    if format != "decisions":
        raise input_error(path, "diff needs results of align --format json, or decisions; for other links use eval")
    pairs = {}
    for ids, decision in read_decisions(path).items():
        check_decision(decision, path)
        pairs[ids] = _Pair(saved_links(decision, str(path), ids), decision)
    return pairs


def _text(links: PairLinks) -> str:
    return " ↔ ".join(" ".join(forms) for forms in links.forms)


def _compared(
    old: _Pair, new: _Pair, functions: Counter[tuple[Side, str, str]]
) -> tuple[list[tuple[DiffKind, str]], bool]:
    """What differs in one pair, and whether the files have enough to compare all. Its `functions` are counted."""
    changes = [(DiffKind.REVIEW, text) for text in _changes_of_review(old.links, new.links)]
    if old.error or new.error:
        if not (old.error and new.error):
            changes.append((DiffKind.FAILS, new.error) if new.error else (DiffKind.MENDED, old.error))
        return changes, True

    found = find_in_file(old.links, new.links)
    for side in Side:
        changes += _changes_of_sentence(found.on(side), side)
        functions.update((side, was, now) for _, was, now in renamed_functions(found.on(side)))
    for layer in Layer:
        if layer != Layer.CONSTITUENTS or not cannot_follow_nodes(found):
            changes += _changes_of_links(old, new, layer, found)
    has_links = old.links.at("words").all and new.links.at("words").all
    return changes, not has_links or all(side.saved.analysis and side.today.analysis for side in found)


def _changes_of_review(old: PairLinks, new: PairLinks) -> Iterator[str]:
    if old.is_accepted != new.is_accepted:
        yield "now accepted" if new.is_accepted else "no longer accepted"
    if old.note != new.note:
        yield f"the note is now “{new.note}”" if new.note else f"the note “{old.note}” is gone"


def _changes_of_sentence(found: Found, side: Side) -> Iterator[tuple[DiffKind, str]]:
    """A reading that has another name and the same structure is no other reading."""
    changes, renamed = changes_in(found), renamed_functions(found)
    was, now = found.saved.reading, found.today.reading
    if was and now and was != now and (changes or not (found.saved.analysis and found.today.analysis)):
        yield DiffKind.READING, f"{side}: {' '.join(was)} → {' '.join(now)}"
    for change in changes:
        yield DiffKind.ANALYSIS, f"{side}: {change}"
    for predicate, old, new in renamed:
        yield DiffKind.FUNCTION, f"{side}: {predicate}, {old} → {new}"


def _links_in(pair: _Pair, layer: Layer) -> dict[NamedLink, str]:
    """A layer's links, each with its label. What the user has forbidden, removed or left alone is among them."""
    links = {}
    if layer == Layer.PREDICATES:
        records = pair.links.result["alignments"][0]["f_links"] if pair.links.result else repeat({})
        links = dict(zip(pair.links.whole_links, map(_label, records), strict=False))
    else:
        for ends in sorted(pair.links.at(layer).all):
            verdict = None if ends in pair.links.at(layer).sure else Verdict.POSSIBLE
            links[NamedLink((str(ends[0]),), (str(ends[1]),), verdict=verdict)] = ""
    for key, own_layer, link in pair.decision.all_links() if pair.decision else ():
        if own_layer == layer and (key in ("forbid", "alone") or link.verdict == Verdict.WRONG):
            links[link._replace(verdict=Verdict.WRONG if all(link.ends) else None)] = ""
    return links


def _label(link: Record) -> str:
    """As `relaxed (adjunct-scope)`."""
    status, breaks = str(link.get("status", "")), link.get("breaks")
    return f"{status} ({', '.join(map(str, breaks))})" if breaks and isinstance(breaks, list) else status


def _identity(link: NamedLink) -> _Identity:
    return link.ends.map(frozenset), link.verdict == Verdict.WRONG


def _changes_of_links(old: _Pair, new: _Pair, layer: Layer, found: Sides[Found]) -> Iterator[tuple[DiffKind, str]]:
    old_names = found.map(lambda side: _names(side.saved, layer))
    new_names = found.map(lambda side: _names(side.today, layer))
    today = {_identity(link): (link, label) for link, label in _links_in(new, layer).items()}
    lost, kept = [], []
    for link, label in _links_in(old, layer).items():
        moved, text = moved_link(link, layer, found), _in_words(link, old_names)
        if moved and _identity(moved) in today:
            kept.append(text)
            now, new_label = today.pop(_identity(moved))
            if label and new_label and label != new_label:
                yield DiffKind.LABEL, f"{text}: {label} → {new_label}"
            if (link.verdict == Verdict.POSSIBLE) != (now.verdict == Verdict.POSSIBLE):
                yield DiffKind.LABEL, f"{text}: now {'only possible' if now.verdict == Verdict.POSSIBLE else 'sure'}"
        elif layer == Layer.PREDICATES and (rival := _may_be(link, found, today)):
            del today[rival]
        else:
            lost.append(text)
    gained = [_in_words(link, new_names) for link, _ in today.values()]

    # The nodes over the same words go by those words, and count as one.
    unchanged = set(kept) | (set(lost) & set(gained)) if layer == Layer.CONSTITUENTS else set()
    for kind, texts in zip(_LOST_AND_GAINED[layer], (lost, gained), strict=True):
        yield from ((kind, text) for text in dict.fromkeys(texts) if text not in unchanged)


def _may_be(link: NamedLink, found: Sides[Found], today: Iterable[_Identity]) -> _Identity | None:
    """A link of today that this one may be, where a file has too little to tell. It is then not called lost."""
    possible = Sides(*(found.on(side).candidates(link.ends.on(side)) for side in Side))
    for ends, is_ban in today if found.source.rivals or found.target.rivals else ():
        fits = all(
            len(ends.on(side)) == len(link.ends.on(side)) and ends.on(side) <= possible.on(side) for side in Side
        )
        if fits and is_ban == (link.verdict == Verdict.WRONG):
            return ends, is_ban
    return None


def _names(snapshot: Snapshot, layer: Layer) -> dict[str, str]:
    names = names_for_reader(snapshot, layer)
    return {id: name[name.find(" [") + 1 :] for id, name in names.items()} if layer == Layer.CONSTITUENTS else names


def _in_words(link: NamedLink, names: Sides[dict[str, str]]) -> str:
    source, target = (
        " + ".join(names.on(side).get(id, id) for id in link.ends.on(side)) or "no partner" for side in Side
    )
    return f"{'not ' if link.verdict == Verdict.WRONG else ''}{source} – {target}"
