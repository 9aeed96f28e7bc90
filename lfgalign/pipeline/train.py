"""Fit a model to a user's own gold links."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import NamedTuple, TypeVar, Unpack

from lfgalign.evidence.arrays import Bools
from lfgalign.evidence.encoder import Similarity
from lfgalign.evidence.items import Items, items_of
from lfgalign.formats.stored.models import model_text
from lfgalign.formats.stored.results import plain_lemma
from lfgalign.formats.text.files import replacing
from lfgalign.link_model.fit import TrainingCorpus, TrainingPair, adapt_link_model, gold_example, word_gold
from lfgalign.link_model.fit_adapters import with_tuned_adapters
from lfgalign.methods.classifier.fit import NodeExample, fit_classifier
from lfgalign.methods.classifier.node_features import GROUPS
from lfgalign.methods.classifier.node_pairs import NodePairs
from lfgalign.methods.principles.fit_ranking import fit_ranking, judged_pairs
from lfgalign.model.alignment import WordLink
from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import NO_CONSTRAINTS
from lfgalign.model.errors import LfgalignError, input_error, unknown_name, warn
from lfgalign.model.options import FilePath, checked_path
from lfgalign.model.saved import PairLinks
from lfgalign.model.sides import Sides
from lfgalign.pipeline.align import task_for
from lfgalign.pipeline.corpus import Corpus, open_corpus
from lfgalign.pipeline.imported.gold import gold_of_each_pair, node_gold_of_each_pair
from lfgalign.pipeline.learn import encode, learn, load_encoder
from lfgalign.pipeline.options import TrainOptions, checked_options
from lfgalign.pipeline.pairs.sentence_pair import SentencePair

T = TypeVar("T")

MAX_GOLD = 2_000  # pairs that are fitted to, and pairs besides them that teach the lexicon
_MAX_GOLD_FOR_RANKING = 300  # it has few weights, and each pair needs several searches


class _Trained(NamedTuple):
    model_text: str
    pair_count: int


def train(
    source: FilePath, target: FilePath, *, gold: FilePath, output: FilePath, **options: Unpack[TrainOptions]
) -> int:
    """Fit a model to gold links, and save it for `align(model=...)`.

    For the method `principles` the link model and the ranking are adapted to the gold; with `encoder`, so are its
    adapters. A classifier is fitted afresh.

    Args:
        source: A treebank file, or a folder of them.
        target: Its translation.
        gold: Word links, JSON results, decisions or TreeAligner links, for some or all of the pairs.
        output: The model file to write.
        **options: Those of `align`. For the classifier also `features`, the groups of features to use,
            and `learner`, which is `network` or `log-linear`.

    Returns:
        The number of sentence pairs that the model was fitted to.

    Example:
        >>> import lfgalign, tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     _ = lfgalign.write(lfgalign.align("samples/en", "samples/es"), "json", f"{folder}/gold.jsonl")
        ...     lfgalign.train("samples/en", "samples/es", gold=f"{folder}/gold.jsonl", output=f"{folder}/my.model")
        13
    """
    options = checked_options(options, TrainOptions)
    groups = _feature_groups(options["features"])
    gold = Path(checked_path("gold", gold))
    with replacing(Path(checked_path("output", output))) as file, open_corpus(source, target, options) as corpus:
        if corpus.method.name == "classifier":
            trained = _train_classifier(corpus, gold, groups, options["learner"] or "network")
        elif corpus.method.name == "principles" and not (options["features"] or options["learner"]):
            trained = _train_link_model(corpus, gold)
        else:
            raise LfgalignError(
                "only principles and classifier can be trained, and only classifier has --features and --learner"
            )
        file.write(trained.model_text)
    return trained.pair_count


def _feature_groups(features: str | Sequence[str] | None) -> tuple[str, ...]:
    names = [name.strip() for name in features.split(",")] if isinstance(features, str) else features or GROUPS
    for name in names:
        if name not in GROUPS:
            raise unknown_name("feature group", name, GROUPS)
    return tuple(group for group in GROUPS if group in names)


def _within_limit(examples: list[T], gold: Path) -> list[T]:
    if not examples:
        raise input_error(gold, "there is no gold link for any pair of these treebanks")
    if len(examples) > MAX_GOLD:
        warn(f"{gold}: only the first {MAX_GOLD:,} pairs with gold are used")
    return examples[:MAX_GOLD]


def _train_classifier(corpus: Corpus, gold: Path, groups: tuple[str, ...], learner: str) -> _Trained:
    examples = _within_limit(list(node_examples(corpus, gold)), gold)
    return _Trained(model_text("classifier", fit_classifier(examples, groups, learner).to_data()), len(examples))


def node_examples(corpus: Corpus, gold: Path) -> Iterator[NodeExample]:
    """The node pairs and their gold links, for each sentence pair that has any."""
    golds = node_gold_of_each_pair(corpus, gold)
    with_gold = [index for index, links in enumerate(golds) if links]
    run = learn(corpus)
    for index in with_gold[: MAX_GOLD + 1]:  # one more shows that the limit was passed
        pair = corpus.pairs[index]
        if not pair.has_trees:
            raise LfgalignError(f"{' / '.join(pair.ids)}: the method classifier needs a tree on both sides")
        task = task_for(run, index, NO_CONSTRAINTS)
        readings = task.sentences.map(lambda sentence: sentence.first)
        yield NodeExample(NodePairs.of(readings, task.evidence), golds[index])


def _train_link_model(corpus: Corpus, path: Path) -> _Trained:
    golds = gold_of_each_pair(corpus, path)
    encoder = load_encoder(corpus)
    similarities = encode(corpus, encoder) if encoder else {}
    with_gold: list[TrainingPair] = []
    without_gold: list[TrainingPair] = []
    for index, (pair, gold) in enumerate(zip(corpus.pairs, golds, strict=True)):
        if pair.error:
            warn(f"not used: {pair.error}")
        elif gold.levels:
            with_gold.append(_example(pair, gold, similarities[index].fetch() if similarities else None))
        elif len(without_gold) < MAX_GOLD:
            without_gold.append(TrainingPair(pair.items()))
    with_gold = _within_limit(with_gold, path)

    def training() -> TrainingCorpus:
        return TrainingCorpus(with_gold + without_gold, corpus.aids.dictionary, corpus.aids.text)

    # The adapted link model will be too sure of this gold, so the ranking is fitted to the guesses of its start.
    start = corpus.models.link_model
    ranking = fit_ranking(list(islice(judged_pairs(training(), start), _MAX_GOLD_FOR_RANKING)), start.ranking)
    model = replace(adapt_link_model(training(), start), ranking=ranking)
    if similarities:  # last, so that the networks have learned from similarities that are new to the adapters
        model = with_tuned_adapters(model, str(corpus.options["encoder"]), with_gold)
    return _Trained(model_text("link-model", model.to_data()), len(with_gold))


def _example(pair: SentencePair, gold: PairLinks, word_similarity: Similarity | None) -> TrainingPair:
    """A pair's gold as a matrix over its items. A link that is only possible is not judged."""
    sentences = pair.sentences()
    analyses = Sides(sentences.source.reading(gold.readings.source), sentences.target.reading(gold.readings.target))
    items = analyses.map(items_of)
    sure, possible, _ = gold.at("words")

    linked = word_gold(items, sure)
    _mark_predicate_links(linked, gold, analyses)
    if gold.parses is not None:  # in review, the user has judged the word links too
        linked |= word_gold(items, sure)
    example = gold_example(items, linked, _similarity_of_items(word_similarity, analyses, items))
    assert example.judged is not None
    return replace(example, judged=_judged(example.judged, linked, gold, items, possible), analyses=analyses)


def _judged(by_default: Bools, linked: Bools, gold: PairLinks, items: Sides[Items], possible: Set[WordLink]) -> Bools:
    """A pair that was accepted in review is judged whole. In any gold, a link that is only possible is not."""
    is_possible = word_gold(items, possible)
    if "predicates" in gold.levels:
        for p, source_id in enumerate(items.source.predicate_ids):
            for q, target_id in enumerate(items.target.predicate_ids):
                is_possible[p, q] |= (source_id, target_id) in gold.levels["predicates"].possible
    return (by_default | (gold.parses is not None)) & (linked | ~is_possible)


def _mark_predicate_links(linked: Bools, gold: PairLinks, analyses: Sides[Analysis]) -> None:
    """Where the gold links predicates, by id or by lemma, those links overrule what their words' links say."""
    if "predicates" in gold.levels:
        sure = gold.levels["predicates"].sure
        names = analyses.map(lambda analysis: [predicate.id for predicate in analysis.predicates])
    elif "lemmas" in gold.levels:
        sure = gold.levels["lemmas"].sure
        names = analyses.map(lambda analysis: [plain_lemma(predicate.lemma) for predicate in analysis.predicates])
    else:
        return
    if sure:
        for p, source_name in enumerate(names.source):
            for q, target_name in enumerate(names.target):
                linked[p, q] = (source_name, target_name) in sure


def _similarity_of_items(words: Similarity | None, analyses: Sides[Analysis], items: Sides[Items]) -> Similarity | None:
    """The encoder has seen the first readings, so it cannot speak for a reading with other tokens."""
    if words is None or words.late.shape != (len(analyses.source.words), len(analyses.target.words)):
        return None
    return words.of_items(items.source.words, items.target.words)
