"""Fit a model to a user's own gold links."""

import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from lfgalign.evidence.encoder import item_similarity
from lfgalign.evidence.items import items_of
from lfgalign.evidence.node_features import GROUPS
from lfgalign.formats.files import read_opening, replacing
from lfgalign.formats.gold import Level, PairLinks, of_word_links, plain_lemma, read_links
from lfgalign.formats.models import model_text
from lfgalign.formats.treealigner import is_treealigner
from lfgalign.learning import fit_classifier as node_fitting
from lfgalign.learning import fit_link_model as fitting
from lfgalign.methods.classifier.search import features_of
from lfgalign.model.analysis import Analysis
from lfgalign.model.decision import Constraints
from lfgalign.model.errors import LfgalignError, LfgalignWarning, counted, input_error, some, unknown_name
from lfgalign.model.options import FilePath
from lfgalign.pipeline.nodes import NodeFile
from lfgalign.pipeline.run import Corpus
from lfgalign.pipeline.word_links import read_word_links

MAX_GOLD = 2_000  # pairs that are fitted to, and pairs besides them that teach the lexicon


def train(
    source: FilePath,
    target: FilePath,
    *,
    gold: FilePath,
    output: FilePath,
    features: str | Sequence[str] | None = None,
    learner: str | None = None,
    **options: Any,
) -> int:
    """Write a model for `align(model=...)`, and give the number of sentence pairs that it was fitted to."""
    names = [name.strip() for name in features.split(",")] if isinstance(features, str) else features or GROUPS
    for kind, given, known in (
        ("feature group", names, GROUPS),
        ("learner", [learner or "network"], node_fitting.LEARNERS),
    ):
        for name in set(given) - set(known):
            raise unknown_name(kind, name, known)
    with replacing(Path(output)) as file, Corpus(source, target, **options) as corpus:
        if corpus.settings.method == "classifier":
            lessons = _limited(list(node_lessons(corpus, Path(gold))), gold)
            groups = tuple(group for group in GROUPS if group in names)
            file.write(model_text("classifier", node_fitting.fit(lessons, groups, learner or "network").to_data()))
            return len(lessons)
        if features or learner or corpus.settings.method != "principles":
            raise LfgalignError(
                "only principles and classifier can be trained, and only classifier has --features and --learner"
            )
        examples = list(_examples(corpus, Path(gold)))
        taught = _limited([example for example in examples if example.gold is not None], gold)
        others = [example for example in examples if example.gold is None]
        file.write(model_text("link-model", fitting.fit([taught + others], corpus.link_model).to_data()))
        return len(taught)


def _limited(lessons: list[Any], gold: FilePath) -> list[Any]:
    if not lessons:
        raise input_error(gold, "there is no gold link for any pair of these treebanks")
    if len(lessons) > MAX_GOLD:
        warnings.warn(f"{gold}: only the first {MAX_GOLD:,} pairs with gold are used", LfgalignWarning, stacklevel=1)
    return lessons[:MAX_GOLD]


def _gold(corpus: Corpus, path: Path) -> list[PairLinks]:
    """The gold of each pair of the corpus, in order."""
    pairs, encoding = corpus.pairs, corpus.settings.encoding
    if not read_opening(path).startswith(("{", "[")):
        return list(map(of_word_links, read_word_links(path, corpus.treebanks, pairs, encoding)))
    links = read_links(path, encoding)
    if links and links[0].ids is None:
        if len(links) != len(pairs):
            raise input_error(
                path, f"this has gold for {counted(len(links), 'pair')}, but the corpus has {len(pairs):,}"
            )
        return links
    by_ids = {pair.ids: pair for pair in links}
    keys = [(pair.source.id, pair.target.id) for pair in pairs]
    if foreign := sorted(" / ".join(ids) for ids in by_ids.keys() - set(keys) if ids):
        warnings.warn(
            f"{path}: passed over gold for pairs that are not in the corpus: {some(foreign)}",
            LfgalignWarning,
            stacklevel=1,
        )
    stale = []
    for ids, pair in zip(keys, pairs, strict=True):
        if ids in by_ids and not pair.error and by_ids[ids].is_stale(pair.source.sentence(), pair.target.sentence()):
            stale.append(" / ".join(ids))
            del by_ids[ids]
    if stale:
        warnings.warn(
            f"{path}: passed over stale gold, as the sentences have changed: {some(stale)}",
            LfgalignWarning,
            stacklevel=1,
        )
    return [by_ids.get(ids, PairLinks(str(path))) for ids in keys]


def _examples(corpus: Corpus, path: Path) -> Iterator[fitting.Example]:
    others = 0
    for index, (pair, gold) in enumerate(zip(corpus.pairs, _gold(corpus, path), strict=True)):
        if pair.error:
            warnings.warn(f"not used: {pair.error}", LfgalignWarning, stacklevel=1)
        elif not gold.levels:
            others += 1
            if others <= MAX_GOLD:
                yield fitting.Example(pair.source.items(), pair.target.items())
        else:
            source, target = (
                e.sentence().reading(gold.readings and gold.readings[side]) for side, e in enumerate(pair)
            )
            left, right = items_of(source), items_of(target)
            words = gold.levels.get("words", Level(set()))
            if any(
                isinstance(i, int) and isinstance(j, int) and (i >= len(source.words) or j >= len(target.words))
                for i, j in words.sure
            ):
                raise input_error(
                    gold.place, f"a word link of {pair.source.id} / {pair.target.id} is past the sentence's end"
                )
            matrix = fitting.word_gold(left, right, words.sure)
            if "predicates" in gold.levels or "lemmas" in gold.levels:
                by_id = "predicates" in gold.levels
                sure = gold.levels["predicates" if by_id else "lemmas"].sure
                names = [
                    [p.id if by_id else plain_lemma(p.lemma) for p in side.predicates] for side in (source, target)
                ]
                if sure:
                    matrix[: left.predicates, : right.predicates] = [
                        [(a, b) in sure for b in names[1]] for a in names[0]
                    ]
            similarity = corpus.task(index, Constraints()).evidence.similarity if corpus.settings.encoder else None
            if similarity is not None:
                fits = similarity.shape == (len(source.words), len(target.words))
                similarity = item_similarity(left.words, right.words, similarity) if fits else None
            example = fitting.example(left, right, matrix, similarity)
            np.logical_and(example.judged, matrix | ~fitting.word_gold(left, right, words.possible), out=example.judged)  # type: ignore[arg-type]
            yield example


def node_lessons(corpus: Corpus, path: Path) -> Iterator[node_fitting.Lesson]:
    """The classifier's features and the gold node links, for each pair that has any."""
    if is_treealigner(path):
        file = NodeFile(path, corpus.treebanks, corpus.settings.encoding)
        golds = [{(a, b): is_good for a, b, is_good in file.links(pair)} for pair in corpus.pairs]
    else:
        golds = [
            _node_links(gold, *(entry.sentence().readings[0] for entry in pair))
            if gold.levels and not pair.error
            else {}
            for pair, gold in zip(corpus.pairs, _gold(corpus, path), strict=True)
        ]
    for index in [index for index, links in enumerate(golds) if links][: MAX_GOLD + 1]:
        task = corpus.task(index, Constraints())
        if not (task.source.readings[0].tree and task.target.readings[0].tree):
            raise LfgalignError(
                f"{task.source.id} / {task.target.id}: the method classifier needs a tree on both sides"
            )
        yield node_fitting.Lesson(features_of(task), golds[index])


def _node_links(gold: PairLinks, source: Analysis, target: Analysis) -> dict[tuple[int, int], bool]:
    links = {}
    for level, field in (("constituents", "id"), ("words", "word")):
        sure, possible, _ = gold.levels.get(level, Level(set()))
        left, right = (
            {getattr(node, field): index for index, node in enumerate(side.tree)} for side in (source, target)
        )
        for a, b in sorted(sure | possible, key=str):
            if a in left and b in right:
                links[left[a], right[b]] = (a, b) in sure
            elif len(source.reading + target.reading) == 0:  # another reading may have the node
                raise input_error(
                    gold.place, f"the link {a}–{b} names a node that {source.id} / {target.id} does not have"
                )
    return links
