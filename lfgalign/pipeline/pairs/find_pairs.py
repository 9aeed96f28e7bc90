"""Find out which sentences translate each other, for the command `pair` and for `--find-pairs`."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple, Unpack

from lfgalign.formats.parallel.pairs import pair_line
from lfgalign.formats.text.files import replacing
from lfgalign.model.analysis import Analysis, Word
from lfgalign.model.errors import counted, warn
from lfgalign.model.options import FilePath, checked, checked_path
from lfgalign.model.sides import Side, Sides
from lfgalign.model.units import unit_id
from lfgalign.pipeline.load import StoredSentence, Treebank, load_treebanks
from lfgalign.pipeline.options import AlignOptions, PairOptions, checked_options
from lfgalign.pipeline.runtime.spool import open_spool
from lfgalign.pipeline.runtime.workers import shares_memory

_LEAST_SURE_SHARE = 0.3  # of the shorter side's sentences; with fewer in sure pairs, the texts seem unrelated


class Pairing(NamedTuple):
    """Sentences that translate each other; or one sentence that has no partner, with no ids on the other side.

    Attributes:
        source: The ids of the source sentences.
        target: Those of the target sentences.
        score: From 0 to 1, how likely it is that just these belong together, or that the sentence has no partner.
    """

    source: tuple[str, ...]
    target: tuple[str, ...]
    score: float


def pair(
    source: FilePath, target: FilePath, *, output: FilePath | None = None, **options: Unpack[PairOptions]
) -> list[Pairing]:
    """Find which sentences of two treebanks translate each other. Both must be in text order.

    Args:
        source: A treebank file in any of the input formats, or a folder of them.
        target: Its translation.
        output: A file to save the rows in, as a table that the option `pairs` reads.
        **options: The flags of `lfgalign pair`, such as `lpt`, `encoder` and `with_text`. See docs/pairing.md.

    Returns:
        The rows, in text order. Each sentence is in one of them. Texts that seem unrelated get a warning.

    Raises:
        LfgalignError: An option is wrong, or the input cannot be used at all.

    Example:
        >>> import lfgalign
        >>> first = lfgalign.pair("samples/en", "samples/es")[0]
        >>> first.source, first.target, first.score > 0.9
        (('01-plain',), ('01-plain',), True)
    """
    pairings, table = pairings_and_table(source, target, options)
    if output is not None:
        with replacing(Path(checked_path("output", output))) as file:
            file.write(table)
    return pairings


def pairings_and_table(source: FilePath, target: FilePath, options: PairOptions) -> tuple[list[Pairing], str]:
    """The rows that `pair` finds, and the text that it writes of them."""
    paths = Sides(Path(checked_path("source", source)), Path(checked_path("target", target)))
    options = checked(options, PairOptions)
    with_text = options.pop("with_text")
    run_options = checked_options(options, AlignOptions)
    with open_spool(use_memory=shares_memory(run_options)) as spool:
        treebanks = load_treebanks(paths, run_options, spool, with_items=False)
        pairings = find_pairings(treebanks, run_options)
        by_id = treebanks.map(lambda treebank: {stored.id: stored for stored in treebank.sentences})
        lines = []
        for pairing in pairings:
            ids = Sides(pairing.source, pairing.target)
            cells = [unit_id(ids.on(side), by_id.on(side)) for side in Side]
            texts = [_text(by_id.on(side)[id] for id in ids.on(side)) for side in Side if with_text]
            lines.append(pair_line(cells[0], cells[1], pairing.score, texts))
    return pairings, "".join(lines)


def _text(sentences: Iterable[StoredSentence]) -> str:
    analyses = [stored.sentence().first for stored in sentences if not stored.error]
    return " ".join(word for analysis in analyses for word in (analysis.written or analysis.text).split())


def find_pairings(treebanks: Sides[Treebank], options: AlignOptions) -> list[Pairing]:
    """Every sentence once. One that cannot be read keeps its place, and is paired by its neighbours."""
    from lfgalign.pairing.search import find_beads
    from lfgalign.pairing.text import Text
    from lfgalign.pipeline.aids.for_pairing import matches_of_aids, sentence_vectors

    texts = treebanks.map(lambda treebank: Text.of(_words_of_sentences(treebank)))
    vectors = treebanks.map(lambda treebank: sentence_vectors(treebank, options)) if options["encoder"] else None
    beads = find_beads(texts, vectors=vectors)
    if options["lpt"] or options["text"]:
        beads = find_beads(texts, matches_of_aids(treebanks, texts, beads, options), vectors)
    ids = treebanks.map(lambda treebank: [stored.id for stored in treebank.sentences])
    pairings = []
    for bead in beads:
        source = tuple(ids.source[position] for position in bead.source)
        target = tuple(ids.target[position] for position in bead.target)
        pairings.append(Pairing(source, target, round(bead.probability, 3)))

    sure_count = sum(bead.is_pair and bead.is_sure for bead in beads)
    if sure_count < _LEAST_SURE_SHARE * min(texts.map(len)):
        warn(
            f"{treebanks.source.path} and {treebanks.target.path} seem to be unrelated texts, or not in the same "
            f"order: {counted(sure_count, 'sure pair')} found. "
            "If they are translations, try --dictionary, --text or --encoder"
        )
    return pairings


def _words_of_sentences(treebank: Treebank) -> Iterator[Sequence[Word]]:
    for stored in treebank.sentences:
        if stored.error:
            warn(f"{stored.id} cannot be read, so only its place tells its partner: {stored.error}")
        yield () if stored.error else _words_with_predicates(stored.sentence().first)


def _words_with_predicates(analysis: Analysis) -> list[Word]:
    """A word goes by the predicate that it introduces; so a numeral has its digits, where the grammar gives them."""
    words = list(analysis.words)
    for predicate in reversed(analysis.predicates):
        name = predicate.alias or predicate.lemma
        if predicate.word is not None and name != words[predicate.word].lemma and name != "pro":
            words[predicate.word] = words[predicate.word]._replace(lemma=name)
    return words


def describe_pairings(pairings: Sequence[Pairing]) -> str:
    """How many pairs there are of each kind, and how many are worth a look."""
    from lfgalign.pairing.beads import SURE

    shapes = Counter((len(source), len(target)) for source, target, _ in pairings)
    source_only, target_only = shapes.pop((1, 0), 0), shapes.pop((0, 1), 0)
    text = f"{counted(shapes.total(), 'pair')} found"
    if joined := shapes.total() - shapes[1, 1]:
        text += f", {joined:,} with several sentences on a side"
    if source_only or target_only:
        text += f"; no partner for {source_only:,} of the source's sentences and {target_only:,} of the target's"
    if unsure := sum(pairing.score <= SURE for pairing in pairings):
        text += f"; {unsure:,} unsure, with a score of {SURE} or less"
    return text
