"""What the review page is told about a pair."""

import hashlib
from dataclasses import replace
from typing import Any

from lfgalign.model.alignment import Alignment, Result
from lfgalign.model.analysis import Analysis, Sentence
from lfgalign.model.decision import Decision, NamedLink
from lfgalign.review.edits import describe
from lfgalign.view import names, page
from lfgalign.view.link_table import LinkRow, differences, link_rows


def version(decision: Decision | None) -> str:
    """Changes with everything but the note, so that a page can tell that it is out of date."""
    content = repr(replace(decision, note="")) if decision and decision.binds else ""
    return hashlib.sha256(content.encode(errors="replace")).hexdigest()[:12]


def ends(analysis: Analysis, level: str) -> dict[str, str]:
    """The name of each id that can be linked."""
    if level == "predicates":
        return {predicate.id: predicate.lemma for predicate in analysis.predicates}
    yields = analysis.yields()
    return {
        node.id: names.phrase_name(analysis, [index], yields) for index, node in enumerate(analysis.tree) if node.id
    }


def _choices(analysis: Analysis, level: str) -> list[tuple[str, str]]:
    if level != "predicates":
        return list(ends(analysis, level).items())
    order = sorted(
        range(len(analysis.predicates)),
        key=lambda node: (analysis.predicates[node].word is None, analysis.predicates[node].word),
    )
    return [
        (analysis.predicates[n].id, f"{names.predicate_name(analysis, (n,))}  {names.function_name(analysis, n)}")
        for n in order
    ]


def _outline(analysis: Analysis) -> str:
    """A reading on one line, as `perf(XCOMP bjeffe(SUBJ hund), SUBJ hund)`."""
    text, level = "", 0
    for depth, edge, _ in analysis.outline():
        text += "(" if depth > level else ")" * (level - depth) + ", " * bool(text)
        text += f"{edge.function} " * bool(depth) + analysis.predicates[edge.node].lemma
        level = depth
    return text + ")" * level


def readings(sentence: Sentence, shown: Analysis, chosen: tuple[str, ...] | None) -> dict[str, Any]:
    """Option 0 leaves the choice to the aligner."""
    if len(sentence.readings) < 2:
        return {"options": [], "chosen": 0}
    options = [f"{' '.join(reading.reading[:6])}: {_outline(reading)}" for reading in sentence.readings]
    place = next(
        (n for n, reading in enumerate(sentence.readings, 1) if chosen in (reading.reading, *reading.alike)), 0
    )
    return {"options": [f"chosen by the translation: {_outline(shown)}", *options], "chosen": place}


def _all_links(alignment: Alignment, rows: list[LinkRow]) -> list[NamedLink]:
    """What accepting a candidate fixes. A classifier's word links are links of leaves."""
    links = [row.link for row in rows]
    left, right = ({node.word: node.id for node in side.tree} for side in (alignment.source, alignment.target))
    return links + [NamedLink((left[i],), (right[j],)) for i, j in alignment.word_scores]


def candidate(result: Result, rank: int, decision: Decision | None, level: str, unfolded: bool) -> dict[str, Any]:
    """One candidate of a result; or just the two analyses, if there is none."""
    rank = min(rank, len(result.alignments))
    view: dict[str, Any] = {"rank": rank, "has_next": rank < len(result.alignments), "title": "No candidate"}
    view |= {"picture": "", "links": [], "unlinked": [], "differences": [], "ends": [[], []], "candidate": None}
    view["forbidden"] = [
        {"name": describe(link), "source": link.source, "target": link.target}
        for link in (decision.forbidden if decision else ())
    ]
    if result.source is None or result.target is None:
        return view
    shown = result.alignments[rank - 1] if rank else Alignment(result.source, result.target, 0)
    sides = shown.source, shown.target
    pinned = {frozenset(link.pairs()) for link in (decision.pinned if decision else ())}
    view["picture"] = page.render("review/picture.html", figure=page.figure(shown, unfolded))
    view["ends"] = [_choices(side, level) for side in sides]
    rows = link_rows(shown)
    view["links"] = [
        {
            "cells": page.render("review/link_cells.html", row=row),
            "key": row.mark.key,
            "source": row.link.source,
            "target": row.link.target,
        }
        | {"pinned": frozenset(row.link.pairs()) in pinned}
        for row in rows
    ]
    view["unlinked"] = [
        f"Unlinked: {names.predicate_name(side, (node,))}: {why}"
        for side, reasons in zip(sides, shown.unlinked, strict=True)
        for node, why in reasons.items()
    ]
    links = [link[:2] for link in _all_links(shown, rows)]
    view["candidate"] = {"links": links, "readings": [side.reading for side in sides]}
    if rank:
        count = (
            f" of {names.large_number(result.count)}" if result.count and result.count >= len(result.alignments) else ""
        )
        view["title"] = "Accepted" if decision and decision.accepted else f"Candidate {rank}{count}"
    if rank > 1:
        best = result.alignments[0]
        heading = f"This scores {best.score - shown.score:.2f} less than candidate 1. It"
        view["differences"] = [heading, *(f"• {line}" for line in differences(shown, best))]
    return view
