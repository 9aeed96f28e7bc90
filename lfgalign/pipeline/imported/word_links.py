"""Files of word links, matched with the corpus's pairs and checked against their words."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from pathlib import Path
from typing import NamedTuple

from lfgalign.formats.links import giza
from lfgalign.formats.links.pharaoh import WordLinks, is_naacl, read_pharaoh
from lfgalign.formats.links.treealigner import is_treealigner
from lfgalign.formats.parallel.pairs import read_pairs
from lfgalign.formats.text.files import read_start
from lfgalign.model.alignment import WordLink
from lfgalign.model.errors import LfgalignError, counted, input_error, some, warn
from lfgalign.model.sides import Side, Sides
from lfgalign.pipeline.imported.node_links import NodeLinkFile
from lfgalign.pipeline.load import Treebank
from lfgalign.pipeline.pairs.sentence_pair import SentencePair

_NAACL_COUNTING = "that link is counted from 0, so each of its numbers is one higher in the file"
_MANY_LINKS = 20  # among so many, some first word would be linked
_ID = r"(?![0-9]+[-?p][0-9]+\s)\S+"  # anything but a word link
_LINES_OF_TWO_IDS = re.compile(rf"(?:{_ID}[\t ]{_ID} *\n+)+")


class _Placement(NamedTuple):
    """Where the corpus's pairs stand in a file of links."""

    lines: Sequence[int | None]  # for each pair; None if the file lacks it
    is_swapped: bool = False  # the file has the target first


def read_word_link_files(
    paths: Sequence[Path], treebanks: Sides[Treebank], pairs: Sequence[SentencePair], encoding: str | None
) -> list[Iterator[WordLinks]]:
    """For each file of links, every pair's. A Moses id file among them says which pair each line of the others is."""
    id_files = [path for path in paths if _is_id_file(path)]
    link_files = [path for path in paths if path not in id_files]
    id_file = next(iter(id_files), None)
    if id_file and not link_files:
        raise input_error(id_file, "this names sentence pairs; give the file with their links as --word-links too")
    return [read_word_links(path, treebanks, pairs, encoding, id_file) for path in link_files]


def _is_id_file(path: Path) -> bool:
    whole_lines, _, _ = read_start(path)[:2000].rpartition("\n")
    if path.suffix.lower() == ".ids":
        return True
    return "\t" in whole_lines and _LINES_OF_TWO_IDS.fullmatch(whole_lines + "\n") is not None


def read_word_links(
    path: Path,
    treebanks: Sides[Treebank],
    pairs: Sequence[SentencePair],
    encoding: str | None,
    id_file: Path | None = None,
) -> Iterator[WordLinks]:
    """The links of each pair in turn, from a TreeAligner, GIZA++ or Pharaoh file."""
    if is_treealigner(path):
        yield from map(NodeLinkFile(path, treebanks, encoding).word_links, pairs)
        return

    lines = _read_lines(path, len(pairs), encoding)
    if id_file is None and len(lines) != len(pairs):
        id_file = _id_file_beside(path)
        if id_file is None:
            cause = f"this has word links for {counted(len(lines), 'pair')}, but the corpus has {len(pairs):,}"
            line_number = min(len(lines), len(pairs)) + 1
            raise input_error(path, f"{cause}; each pair needs its own, even if they are none", line_number)
    placement = _place_by_id(path, len(lines), id_file, pairs, encoding) if id_file else _Placement(range(len(pairs)))

    no_links = WordLinks(str(path), [], [])
    misfits = []
    for position, pair in zip(placement.lines, pairs, strict=True):
        links = no_links if position is None or pair.error else _fitted(lines[position], pair, placement.is_swapped)
        problem = _past_the_end(links, pair)
        if problem and id_file is None:
            raise LfgalignError(f"{problem}; {_NAACL_COUNTING if is_naacl(path) else 'words count from 0'}")
        if problem:  # the links of a larger corpus may have been made on its own tokens
            misfits.append(problem)
        yield no_links if problem else links
    if misfits:
        warn(f"{misfits[0]}. The links of {counted(len(misfits), 'such pair')} are not used")


def _read_lines(path: Path, pair_count: int, encoding: str | None) -> Sequence[WordLinks | giza.GizaPair]:
    if read_start(path).lstrip("\ufeff\n").startswith(giza.SIGN):
        return list(giza.read_giza(path, encoding))
    lines = list(read_pharaoh(path, encoding))
    while len(lines) > pair_count and not (lines[-1].sure or lines[-1].possible):
        lines.pop()  # empty lines at the end of the file
    if is_naacl(path):
        return lines + [WordLinks(str(path), [], [])] * (pair_count - len(lines))
    links = [link for line in lines for link in line.sure + line.possible]
    if len(links) >= _MANY_LINKS and not any(0 in link for link in links):
        warn(f"{path}: no link has a 0, so these seem to count words from 1; they must count from 0")
    return lines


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


def _fitted(line: WordLinks | giza.GizaPair, pair: SentencePair, is_swapped: bool) -> WordLinks:
    """One line's links, from the source's words to the target's."""
    if isinstance(line, giza.GizaPair):
        return _from_giza(line, pair)
    return WordLinks(line.place, _reversed(line.sure), _reversed(line.possible)) if is_swapped else line


def _reversed(links: list[WordLink]) -> list[WordLink]:
    return [(second, first) for first, second in links]


def _from_giza(line: giza.GizaPair, pair: SentencePair) -> WordLinks:
    """GIZA++ runs in both directions, and often on other tokens than the treebank's. Its words settle both."""
    words = pair.first_readings().map(lambda analysis: [word.form.lower() for word in analysis.words])
    tokens = Sides(*line.words).map(lambda sentence: [token.lower() for token in sentence])
    links = line.links
    if any(position >= len(tokens.target) for _, position in links):
        length = counted(len(tokens.target), "word")
        raise LfgalignError(f"{line.place}: a link is past the end of the line above, which has {length}")
    if _words_in_common(tokens.swapped(), words) > _words_in_common(tokens, words):
        tokens, links = tokens.swapped(), _reversed(links)
    if not _words_in_common(tokens, words):
        raise LfgalignError(f"{line.place}: these are not the words of the pair {pair.source.id} / {pair.target.id}")

    source_word = _word_of_each_token(tokens.source, words.source)
    target_word = _word_of_each_token(tokens.target, words.target)
    sure = [(source_word[i], target_word[j]) for i, j in links if i in source_word and j in target_word]
    return WordLinks(line.place, sure, [])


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


def _past_the_end(links: WordLinks, pair: SentencePair) -> str | None:
    """The message for the first link that names a word which its sentence does not have."""
    for source_word, target_word in links.sure + links.possible:
        for side, word, stored in zip(Side, (source_word, target_word), pair, strict=True):
            if word >= stored.word_count:
                sentence = f"the {side} sentence {stored.id}, which has {counted(stored.word_count, 'word')}"
                return f"{links.place}: the link {source_word}-{target_word} is past the end of {sentence}"
    return None
