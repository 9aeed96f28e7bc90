"""Any file of links, laid over the pairs of a corpus: gold, `--word-links` and `--start-from` all come this way."""

import re
from collections.abc import Hashable, Iterable, Iterator, Sequence, Set
from difflib import SequenceMatcher
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.links.giza import is_giza
from lfgalign.formats.links.pharaoh import WordLinks, is_naacl
from lfgalign.formats.links.readers import link_format, read_links
from lfgalign.formats.links.treealigner import is_treealigner
from lfgalign.formats.parallel.pairs import read_pairs
from lfgalign.formats.text.files import read_start
from lfgalign.model.alignment import WordLink
from lfgalign.model.analysis import Sentence
from lfgalign.model.errors import LfgalignError, counted, input_error, pair_name, some, warn
from lfgalign.model.saved import End, LinkSet, PairLinks, Snapshot, saved_links
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.imported.decisions import find_decisions
from lfgalign.pipeline.imported.node_links import NodeLinkFile
from lfgalign.pipeline.imported.release_0_1 import has_former_ids
from lfgalign.pipeline.imported.sentences import NOT_HERE, find_in_run, report
from lfgalign.pipeline.load import Treebank
from lfgalign.pipeline.options import AlignOptions
from lfgalign.pipeline.pairs.sentence_pair import SentencePair
from lfgalign.refinding.analyses import find_in_reading
from lfgalign.refinding.links import Tally, followed_links
from lfgalign.refinding.readings import find_in_pair, readings_of
from lfgalign.refinding.sentences import letters

_NAACL_COUNTING = "that link is counted from 0, so each of its numbers is one higher in the file"
_MANY_LINKS = 20  # among so many, some first word would be linked
_ID = r"(?![0-9]+[-?p][0-9]+\s)\S+"  # anything but a word link
_LINES_OF_TWO_IDS = re.compile(rf"(?:{_ID}[\t ]{_ID} *\n+)+")


class _Placement(NamedTuple):
    """Where the corpus's pairs stand in a file of links."""

    lines: Sequence[int | None]  # for each pair; None if the file lacks it
    is_swapped: bool = False  # the file has the target first


def word_links_of_each_pair(
    paths: Sequence[Path], treebanks: Sides[Treebank], pairs: Sequence[SentencePair], options: AlignOptions
) -> Iterator[tuple[WordLinks, ...]]:
    """Those of each file. A Moses id file among the files says which pair each line of the others is."""
    id_files = [path for path in paths if _is_id_file(path)]
    link_files = [path for path in paths if path not in id_files]
    id_file = next(iter(id_files), None)
    if id_file and not link_files:
        raise input_error(id_file, "this names sentence pairs; give the file with their links as --word-links too")
    files = [links_of_each_pair(path, treebanks, pairs, options, id_file=id_file) for path in link_files]
    for pair, *of_pair in zip(pairs, *files, strict=True):
        yield tuple(_in_first_readings(links, pair) for links in of_pair)


def _in_first_readings(links: PairLinks, pair: SentencePair) -> WordLinks:
    """Word links count the words of the first readings. Another reading may have other tokens."""
    if any(links.readings):
        readings = Sides(*map(Sentence.reading, pair.sentences(), links.readings)).map(Snapshot.of)
        found = Sides(*map(find_in_reading, readings, pair.first_readings().map(Snapshot.of)))
        links = followed_links(PairLinks(links.place, levels={"words": links.at("words")}), found)
    return WordLinks(links.place, between_words(links.at("words").sure), between_words(links.at("words").possible))


def between_words(links: Iterable[tuple[End, End]]) -> list[WordLink]:
    """In order, and without those of an empty node, such as 8.1."""
    return sorted((source, target) for source, target in links if isinstance(source, int) and isinstance(target, int))


def _is_id_file(path: Path) -> bool:
    whole_lines, _, _ = read_start(path)[:2000].rpartition("\n")
    if path.suffix.lower() == ".ids":
        return True
    return "\t" in whole_lines and _LINES_OF_TWO_IDS.fullmatch(whole_lines + "\n") is not None


def links_of_each_pair(
    path: Path,
    treebanks: Sides[Treebank],
    pairs: Sequence[SentencePair],
    options: AlignOptions,
    needs_all: Set[str] = frozenset(),
    id_file: Path | None = None,
) -> list[PairLinks]:
    """What a file says of each pair, in the corpus's order and in today's terms.

    A pair keeps the links that are found again. But it is left out if it has lost one of a kind that the caller
    `needs_all` of: a `link` of predicates, a `word` link or a `node` link.
    """
    encoding = options["encoding"]
    if is_treealigner(path):
        file = NodeLinkFile(path, treebanks, encoding)
        placed, tally = list(map(file.links_of, pairs)), file.tally
        if others := sorted(map(pair_name, file.pairs_besides(pairs))):
            warn(f"{path}: skipped {counted(len(others), 'pair')} not in this run ({some(others)}); add --pairs {path}")
    elif (format := link_format(path).name) in ("pharaoh", "giza"):
        return _by_line(path, read_links(path, encoding), pairs, encoding, id_file)
    elif format == "decisions":
        decisions, _, tally = find_decisions(path, pairs, options["unexpressed"])
        accepted = {
            ids: saved_links(decision, str(path), ids) for ids, decision in decisions.items() if decision.accepted
        }
        report(tally, path, "and not used until accepted again in lfgalign review", options)
        return [
            accepted.get(pair.ids, PairLinks(str(path))) if not pair.error else PairLinks(str(path)) for pair in pairs
        ]
    else:
        placed, tally = _by_text(path, read_links(path, encoding), pairs)

    for index, pair in enumerate(pairs):
        if any(lost.key in needs_all for lost in placed[index].lost):
            placed[index] = PairLinks(str(path))
            tally.leave_out(pair.ids)
    report(tally, path, "with the links that are still found", options)
    return placed


def _by_text(path: Path, stored: list[PairLinks], pairs: Sequence[SentencePair]) -> tuple[list[PairLinks], Tally]:
    """A pair goes by its words, where the file has them; and by its ids, or else its position."""
    if stored and not stored[0].ids:
        if len(stored) != len(pairs):
            raise input_error(
                path, f"this has gold for {counted(len(stored), 'pair')}, but the corpus has {len(pairs):,}"
            )
        keys: list[Hashable] = list(range(len(pairs)))
        saved = dict(zip(keys, stored, strict=True))
    else:
        keys = [pair.former_ids for pair in pairs] if has_former_ids(path) else [pair.ids for pair in pairs]
        saved = {links.ids: links for links in stored}
    today = dict(zip(keys, pairs, strict=True))
    found = find_in_run({key: links.forms.map(letters) for key, links in saved.items()}, today)
    if saved and not found:
        raise input_error(path, NOT_HERE)

    placed, tally = {}, Tally()
    for key, links in saved.items():
        if key not in found:
            tally.add_missing(links.ids or [links.place])
        elif links.levels and not (pair := today[found[key]]).error:
            check_words(links, pair)
            in_pair = find_in_pair(links, readings_of(pair.sentences()))
            placed[found[key]] = followed_links(links, in_pair)
            tally.add(
                pair.ids, found[key] != key or placed[found[key]].levels != links.levels, placed[found[key]].changes
            )
    return [placed.get(key, PairLinks(str(path))) for key in keys], tally


def check_words(links: PairLinks, pair: SentencePair) -> None:
    """The links may have been typed in. They must fit the file's own words, or else the sentences'."""
    for side, stored in zip(Side, pair, strict=True):
        count = len(links.forms.on(side) or stored.sentence().reading(links.readings.on(side)).words)
        if not all(0 <= Sides(*link).on(side) < count for link in between_words(links.at("words").all)):
            cause = f"these links do not fit the sentence {stored.id}, which has {counted(count, 'word')}"
            raise input_error(links.place, cause)


def _by_line(
    path: Path, lines: list[PairLinks], pairs: Sequence[SentencePair], encoding: str | None, id_file: Path | None
) -> list[PairLinks]:
    """The output of a word aligner. If it was made for a larger corpus, a Moses id file names its lines."""
    no_links = PairLinks(str(path))
    while len(lines) > len(pairs) and not lines[-1].levels:
        lines.pop()  # empty lines at the end of the file
    if is_naacl(path):
        lines += [no_links] * (len(pairs) - len(lines))
    elif not is_giza(path):
        _warn_if_counted_from_one(path, lines)
    if id_file is None and len(lines) != len(pairs):
        id_file = _id_file_beside(path)
        if id_file is None:
            cause = f"this has word links for {counted(len(lines), 'pair')}, but the corpus has {len(pairs):,}"
            line_number = min(len(lines), len(pairs)) + 1
            raise input_error(path, f"{cause}; each pair needs its own, even if they are none", line_number)
    placement = _place_by_id(path, len(lines), id_file, pairs, encoding) if id_file else _Placement(range(len(pairs)))

    placed, misfits = [], []
    for position, pair in zip(placement.lines, pairs, strict=True):
        links = no_links if position is None or pair.error else _fitted(lines[position], pair, placement.is_swapped)
        problem = _past_the_end(links, pair)
        if problem and id_file is None:
            raise LfgalignError(f"{problem}; {_NAACL_COUNTING if is_naacl(path) else 'words count from 0'}")
        if problem:  # the links of a larger corpus may have been made on its own tokens
            misfits.append(problem)
        placed.append(no_links if problem else links)
    if misfits:
        warn(f"{misfits[0]}. The links of {counted(len(misfits), 'such pair')} are not used")
    return placed


def _warn_if_counted_from_one(path: Path, lines: list[PairLinks]) -> None:
    links = [link for line in lines for link in line.at("words").all]
    if len(links) >= _MANY_LINKS and not any(0 in link for link in links):
        warn(f"{path}: no link has a 0, so these seem to count words from 1; they must count from 0")


def _id_file_beside(path: Path) -> Path | None:
    """Moses keeps its id file beside the links, or in the folder `model` next to theirs."""
    for folder in (path.parent, path.parent.parent / "model"):
        if files := list(folder.glob("*.ids")):
            return min(files)
    return None


def _place_by_id(
    path: Path, line_count: int, id_file: Path, pairs: Sequence[SentencePair], encoding: str | None
) -> _Placement:
    """Find each pair's line by a Moses id file, which leaves out the `s` of an id."""
    listed = read_pairs(id_file, encoding)
    if len(listed) != line_count:
        cause = f"this has word links for {counted(line_count, 'pair')}, but {id_file} names {len(listed):,}"
        raise input_error(path, cause)
    line_of = {Sides(named.source.lstrip("s"), named.target.lstrip("s")): line for line, named in enumerate(listed)}
    wanted = [Sides(pair.source.id.lstrip("s"), pair.target.id.lstrip("s")) for pair in pairs]
    is_swapped = sum(ids.swapped() in line_of for ids in wanted) > sum(ids in line_of for ids in wanted)
    lines = [line_of.get(ids.swapped() if is_swapped else ids) for ids in wanted]

    missing = [pair.source.id for pair, line in zip(pairs, lines, strict=True) if line is None]
    if len(missing) == len(pairs):
        raise input_error(id_file, f"none of the corpus's pairs is named here, so the lines of {path} cannot be placed")
    if missing:
        warn(f"{id_file}: no word links for {counted(len(missing), 'pair')}: {some(missing)}")
    return _Placement(lines, is_swapped)


def _fitted(line: PairLinks, pair: SentencePair, is_swapped: bool) -> PairLinks:
    """One line's links, from the source's words to the target's."""
    if any(line.forms):
        return _from_giza(line, pair)
    if is_swapped and line.levels:
        sure, possible, _ = line.at("words")
        return PairLinks(line.place, levels={"words": LinkSet(_reversed(sure), frozenset(_reversed(possible)))})
    return line


def _reversed(links: Iterable[WordLink]) -> set[WordLink]:
    return {(second, first) for first, second in links}


def _from_giza(line: PairLinks, pair: SentencePair) -> PairLinks:
    """GIZA++ runs in both directions, and often on other tokens than the treebank's. Its words settle both."""
    words = pair.first_readings().map(lambda analysis: [word.form.lower() for word in analysis.words])
    tokens = line.forms.map(lambda sentence: [token.lower() for token in sentence])
    links = line.at("words").sure
    if any(position >= len(tokens.target) for _, position in links):
        length = counted(len(tokens.target), "word")
        raise LfgalignError(f"{line.place}: a link is past the end of the line above, which has {length}")
    if _words_in_common(tokens.swapped(), words) > _words_in_common(tokens, words):
        tokens, links = tokens.swapped(), _reversed(links)
    if not _words_in_common(tokens, words):
        raise LfgalignError(f"{line.place}: these are not the words of the pair {pair.source.id} / {pair.target.id}")

    source_word = _word_of_each_token(tokens.source, words.source)
    target_word = _word_of_each_token(tokens.target, words.target)
    sure = {(source_word[i], target_word[j]) for i, j in links if i in source_word and j in target_word}
    return PairLinks(line.place, levels={"words": LinkSet(sure)} if sure else {})


def _words_in_common(tokens: Sides[list[str]], words: Sides[list[str]]) -> int:
    return sum(len(set(tokens.on(side)) & set(words.on(side))) for side in Side)


def _word_of_each_token(tokens: list[str], words: list[str]) -> dict[int, int]:
    """Where the two differ, the tokens of a stretch are spread over its words, up to three to a word."""
    word_of = {}
    matcher = SequenceMatcher(None, tokens, words, autojunk=False)
    for _, token_start, token_end, word_start, word_end in matcher.get_opcodes():
        token_count, word_count = token_end - token_start, word_end - word_start
        if word_count and token_count <= 3 * word_count:
            for offset in range(token_count):
                word_of[token_start + offset] = word_start + offset * word_count // token_count
    return word_of


def _past_the_end(links: PairLinks, pair: SentencePair) -> str | None:
    """The message for the first link that names a word which its sentence does not have."""
    for source_word, target_word in sorted(links.at("words").all):
        for side, word, stored in zip(Side, (source_word, target_word), pair, strict=True):
            if word >= stored.word_count:
                sentence = f"the {side} sentence {stored.id}, which has {counted(stored.word_count, 'word')}"
                return f"{links.place}: the link {source_word}-{target_word} is past the end of {sentence}"
    return None
