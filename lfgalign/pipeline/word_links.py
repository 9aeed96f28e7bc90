"""Other aligners' word links, matched with the corpus's pairs and checked against their words."""

import re
import warnings
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from pathlib import Path

from lfgalign.formats import giza
from lfgalign.formats.files import read_start
from lfgalign.formats.pairs import read_pairs
from lfgalign.formats.pharaoh import WordLinks, read_pharaoh
from lfgalign.formats.treealigner import is_treealigner
from lfgalign.model.errors import LfgalignError, LfgalignWarning, counted, input_error, some
from lfgalign.pipeline.pairing import Pair
from lfgalign.pipeline.treebank import Treebank

_MANY = 20  # links, among which some first word would be
_ID_LINES = re.compile(r"(?:(?![0-9]+[-?p][0-9]+\s)\S+[\t ](?![0-9]+[-?p][0-9]+\s)\S+ *\n+)+")


def read_all(
    paths: Sequence[Path], treebanks: Sequence[Treebank], pairs: Sequence[Pair], encoding: str | None
) -> list[Iterator[WordLinks]]:
    """For each file of links, every pair's. A Moses id file among them says which pair each line of the others is."""
    keys = [path for path in paths if _is_id_file(path)]
    if keys and len(keys) == len(paths):
        raise input_error(keys[0], "this names sentence pairs; give the file with their links as --word-links too")
    return [read_word_links(p, treebanks, pairs, encoding, keys[0] if keys else None) for p in paths if p not in keys]


def _is_id_file(path: Path) -> bool:
    lines = read_start(path)[:2000].rpartition("\n")[0]
    return path.suffix.lower() == ".ids" or ("\t" in lines and bool(_ID_LINES.fullmatch(lines + "\n")))


def read_word_links(
    path: Path, treebanks: Sequence[Treebank], pairs: Sequence[Pair], encoding: str | None, ids: Path | None = None
) -> Iterator[WordLinks]:
    if is_treealigner(path):
        from lfgalign.pipeline.nodes import NodeFile

        file = NodeFile(path, treebanks, encoding)
        yield from (WordLinks(str(path), *file.word_links(pair)) for pair in pairs)
        return
    lines: Sequence[WordLinks | giza.GizaPair]
    if read_start(path).lstrip("\ufeff\n").startswith(giza.SIGN):
        lines = list(giza.read_giza(path, encoding))
    else:
        lines = plain = list(read_pharaoh(path, encoding))
        while len(plain) > len(pairs) and not (plain[-1].sure or plain[-1].possible):
            plain.pop()
        links = [link for line in plain for link in line.sure + line.possible]
        if len(links) >= _MANY and not any(0 in link for link in links):
            message = f"{path}: no link has a 0, so these seem to count words from 1; they must count from 0"
            warnings.warn(message, LfgalignWarning, stacklevel=1)
    if ids is None and len(lines) != len(pairs):
        ids = next(
            (file for folder in (path.parent, path.parent.parent / "model") for file in sorted(folder.glob("*.ids"))),
            None,
        )
    if ids is None and len(lines) != len(pairs):
        cause = f"this has word links for {counted(len(lines), 'pair')}, but the corpus has {len(pairs):,}"
        raise input_error(
            path, f"{cause}; each pair needs its own, even if they are none", min(len(lines), len(pairs)) + 1
        )
    places, is_swapped = _keyed(path, len(lines), ids, pairs, encoding) if ids else (range(len(pairs)), False)
    misfits = []
    for place, pair in zip(places, pairs, strict=True):
        nothing = WordLinks(str(path), [], [])
        own = nothing if place is None or pair.error else lines[place]
        if isinstance(own, giza.GizaPair):
            line = _oriented(own, pair)
        else:
            line = WordLinks(own.place, *([(j, i) for i, j in part] for part in own[1:])) if is_swapped else own
        if problem := _past_end(line, pair):
            if ids is None:
                raise LfgalignError(f"{problem}; words count from 0")
            misfits.append(problem)  # a larger corpus's links, made on its own tokens
        yield nothing if problem else line
    if misfits:
        message = f"{misfits[0]}. The links of {counted(len(misfits), 'such pair')} are not used"
        warnings.warn(message, LfgalignWarning, stacklevel=1)


def _keyed(
    path: Path, lines: int, ids: Path, pairs: Sequence[Pair], encoding: str | None
) -> tuple[list[int | None], bool]:
    """Each pair's line by a Moses id file, which leaves out the `s` of an id; and whether the target comes first."""
    named = read_pairs(ids, encoding)
    if len(named) != lines:
        raise input_error(path, f"this has word links for {counted(lines, 'pair')}, but {ids} names {len(named):,}")
    places = {(source.lstrip("s"), target.lstrip("s")): place for place, (_, source, target) in enumerate(named)}
    keys = [(pair.source.id.lstrip("s"), pair.target.id.lstrip("s")) for pair in pairs]
    is_swapped = sum(key[::-1] in places for key in keys) > sum(key in places for key in keys)
    found = [places.get((key[1], key[0]) if is_swapped else key) for key in keys]
    missing = [pair.source.id for pair, place in zip(pairs, found, strict=True) if place is None]
    if len(missing) == len(pairs):
        raise input_error(ids, f"none of the corpus's pairs is named here, so the lines of {path} cannot be placed")
    if missing:
        warnings.warn(
            f"{ids}: no word links for {counted(len(missing), 'pair')}: {some(missing)}", LfgalignWarning, stacklevel=1
        )
    return found, is_swapped


def _oriented(line: giza.GizaPair, pair: Pair) -> WordLinks:
    """GIZA++ runs in both directions, and often on other tokens than the treebank's. Its words settle both."""
    source, target = ([word.form.lower() for word in entry.sentence().readings[0].words] for entry in pair)
    first, second = ([word.lower() for word in words] for words in line.words)
    links = line.links
    if any(position >= len(second) for _, position in links):
        raise LfgalignError(
            f"{line.place}: a link is past the end of the line above, which has {counted(len(second), 'word')}"
        )
    if len({*first} & {*target}) + len({*second} & {*source}) > len({*first} & {*source}) + len({*second} & {*target}):
        first, second, links = second, first, [(j, i) for i, j in links]
    if not ({*first} & {*source} or {*second} & {*target}):
        raise LfgalignError(f"{line.place}: these are not the words of the pair {pair.source.id} / {pair.target.id}")
    rows, columns = _same_words(first, source), _same_words(second, target)
    return WordLinks(line.place, [(rows[i], columns[j]) for i, j in links if i in rows and j in columns], [])


def _same_words(tokens: list[str], words: list[str]) -> dict[int, int]:
    """Each token's word. Where the two differ, the tokens of a stretch are spread over its words."""
    found = {}
    for _, start, end, other_start, other_end in SequenceMatcher(None, tokens, words, autojunk=False).get_opcodes():
        if other_end > other_start and end - start <= 3 * (other_end - other_start):
            for offset in range(end - start):
                found[start + offset] = other_start + offset * (other_end - other_start) // (end - start)
    return found


def _past_end(links: WordLinks, pair: Pair) -> str | None:
    for link in links.sure + links.possible:
        for side, word, entry in zip(("source", "target"), link, pair, strict=True):
            if word >= entry.words:
                sentence = f"the {side} sentence {entry.id}, which has {counted(entry.words, 'word')}"
                return f"{links.place}: the link {link[0]}-{link[1]} is past the end of {sentence}"
    return None
