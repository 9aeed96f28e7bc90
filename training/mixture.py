"""The corpora that the link model is shown.

The treebanks have 1,000 long, parsed pairs each, and users' seldom do. So the same gold is shown in runs of all
sizes, in both directions, with and without each aid, as f-structures, as short clauses, as a more distant
language, without syntax, as copies, and beside pairs that are no translations.
"""

import re
from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise
from zlib import crc32

from common import BERT, published_entries

from lfgalign.evidence.dictionary import Dictionary
from lfgalign.evidence.encoder import Encoder
from lfgalign.evidence.fit_text_lexicon import TextCounter
from lfgalign.evidence.items import items_of
from lfgalign.link_model.fit import TrainingCorpus, TrainingPair, gold_example, word_gold
from lfgalign.model.analysis import Analysis, Word
from lfgalign.model.options import DEFAULT_ENCODER
from training.clauses import additions_in, clauses_of
from training.disguise import disguised
from training.gold import GoldPair, by_way_of_english, danish_pairs, pud_gold_as_xle, pud_pairs
from training.networks import FOLDS

LANGUAGES = ("fr", "ru", "zh", "ko", "da")

# For the disguise: by the word class of a head, the share of its later dependants that move before it.
_FRONTED = {"fr": {"NOUN": 0.7, "VERB": 0.9, "ADJ": 0.7}, "ru": {"NOUN": 0.9, "VERB": 0.3}}

_encoder = cache(Encoder)


def corpora_of(languages, chance, with_encoders):
    """All that is made of the gold of these languages."""
    of_pud = [language for language in languages if language != "da"]
    for language in of_pud:
        yield from _from_pud(language, chance, with_encoders)
    for first, second in combinations(of_pud, 2):
        pairs = by_way_of_english(first, second)
        examples = _examples(pairs, DEFAULT_ENCODER if with_encoders else None)
        yield from _runs(examples, [20], chance)
        yield from _runs(_mirrored(examples), [3, 20, 100], chance)
    if "da" in languages:
        yield from _from_danish(chance, with_encoders)


def unseen_corpora(language, fold, chance):
    """One fold of a language's gold in small runs, for the ranking: bare, with a text, as XLE, and as clauses."""

    def of_fold(examples):
        return [example for example in examples if example.fold % FOLDS == fold]

    pairs = pud_pairs(language)
    gold_pairs = [pair for pair in pairs if pair.links]
    gold = of_fold(_examples(gold_pairs))
    yield from _runs(gold, [20], chance)
    yield from _runs(_mirrored(gold), [20], chance, text=_text(pairs, swapped=True))
    yield from _runs(of_fold(_examples(pud_gold_as_xle(language))), [20], chance)
    clauses = [_clause_example(clause) for pair in gold_pairs[::2] for clause in clauses_of(pair, chance)]
    yield from _runs(_either_way(of_fold(clauses), chance), [1, 1, 1, 20], chance)


def _from_pud(language, chance, with_encoders):
    pairs = pud_pairs(language)
    gold_pairs = [pair for pair in pairs if pair.links]
    gold, others = _examples(gold_pairs), _examples([pair for pair in pairs if not pair.links])
    by_default = _examples(gold_pairs, DEFAULT_ENCODER) if with_encoders else gold
    by_bert = _examples(gold_pairs, BERT) if with_encoders else gold
    strangers = _examples([GoldPair(a.source, b.target, []) for a, b in pairwise(chance.sample(gold_pairs, 61))])

    yield from _runs(by_default, [20], chance)
    yield from _runs(_mirrored(_either(by_default, by_bert, chance)), [20], chance)
    yield from _runs(_either_way(by_bert + strangers[50:], chance), [20], chance)
    yield from _runs(_either_way(by_default, chance), [1] * 20 + [5] * 4, chance)
    yield TrainingCorpus(_either(by_default, by_bert, chance) + strangers[:20] + others)
    yield TrainingCorpus(_mirrored(gold + strangers[20:50] + chance.sample(others, len(others) // 6)))
    yield TrainingCorpus(_mirrored(gold + others))
    yield TrainingCorpus(gold + chance.sample(others, len(others) // 2))

    text = _text(pairs)
    small_text = _text(chance.sample([pair for pair in pairs if not pair.links], 250), as_written=True, swapped=True)
    yield from _runs(gold, [20], chance, text=text)
    yield from _runs(_mirrored(gold), [1, 20, 20, 60], chance, text=small_text)

    # Where there is no published dictionary, one half of the gold makes a word list for the other half.
    half = len(gold) // 2
    entries = published_entries(language) or _linked_lemmas(gold_pairs[half:])
    shown = gold if published_entries(language) else gold[:half]
    dictionary = Dictionary(entries)
    yield from _runs(shown, [20, 20, 1, 100], chance, dictionary=dictionary)
    yield from _runs(_mirrored(shown[::2]), [20], chance, dictionary=_thinned(entries, 0.5))
    yield from _runs(_mirrored(shown[1::2]), [20], chance, dictionary=_thinned(entries, 0.1))
    yield from _runs(by_default[: half // 2], [20], chance, dictionary=dictionary, text=text)
    yield TrainingCorpus(by_default[half // 2 : half] + others, dictionary)

    as_xle = _examples(pud_gold_as_xle(language), DEFAULT_ENCODER if with_encoders else None)
    yield from _runs(as_xle, [20], chance)
    yield from _runs(_mirrored(as_xle), [20, 20, 5, 250], chance)
    yield from _runs(as_xle[half:], [20, 100], chance, text=text)
    yield from _runs(as_xle[:half], [20], chance, dictionary=dictionary)
    if language in _FRONTED:
        yield from _runs(_examples(disguised(gold_pairs, chance, _FRONTED[language])), [20, 20, 100], chance)

    bare = _examples([pair._replace(source=_bare(pair.source), target=_bare(pair.target)) for pair in pairs[:400]])
    yield TrainingCorpus(bare[:60])
    yield TrainingCorpus(_mirrored(bare[60:]))
    for pair in gold_pairs[:6]:
        for analysis in pair.analyses:
            links = [(word, word) for word in range(len(analysis.words))]
            yield TrainingCorpus(_examples([GoldPair(analysis, analysis, links)]))

    for turn in (list, _mirrored):
        clauses = [_clause_example(clause) for pair in gold_pairs for clause in clauses_of(pair, chance)]
        yield from _runs(turn(clauses), [1] * 60 + [20, 60], chance)
    yield from _additions(gold_pairs, chance)


def _additions(pairs, chance):
    for turn in (list, _mirrored):
        clauses = [_clause_example(clause) for pair in pairs for clause in additions_in(pair, chance)]
        yield from _runs(turn(clauses), [1] * 60 + [20], chance)


def _from_danish(chance, with_encoders):
    pairs = danish_pairs()
    examples = _examples(pairs)
    # Only half has its gold here: with more, its way of linking articles to nouns spreads to other languages.
    yield TrainingCorpus(examples[::2] + [replace(example, gold=None) for example in examples[1::2]])
    yield from _additions([pair for pair in pairs if pair.links], chance)
    by_default = _examples(pairs[:200], DEFAULT_ENCODER) if with_encoders else examples[:200]
    yield from _runs(by_default, [20], chance)
    yield from _runs(_mirrored(examples[200:700]), [20, 20, 1, 200], chance)
    yield from _runs(examples[700:900], [20], chance, text=_text(pairs))
    yield from _runs(examples[900:1100], [20, 20, 100], chance, dictionary=Dictionary(published_entries("da")))


def _runs(examples, sizes, chance, **aids):
    """The examples, shuffled and cut into runs of these sizes in turn."""
    waiting = chance.sample(examples, len(examples))
    while waiting:
        size = chance.choice(sizes)
        yield TrainingCorpus(waiting[:size], **aids)
        del waiting[:size]


def _mirrored(examples):
    return [example.mirrored() for example in examples]


def _either_way(examples, chance):
    """All in one direction, or all in the other."""
    return chance.choice([examples, _mirrored(examples)])


def _either(examples, alternatives, chance):
    return [chance.choice(both) for both in zip(examples, alternatives, strict=True)]


def _examples(pairs, encoder=None):
    pairs = list(pairs)
    similarities = _similarities(encoder, tuple(pair.analyses for pair in pairs)) if encoder else [None] * len(pairs)
    return list(map(_example, pairs, similarities))


@cache
def _similarities(encoder, pairs):
    return _encoder(encoder).similarities(pairs)


def _example(pair, similarity=None):
    items = pair.analyses.map(items_of)
    if pair.links is None:
        return TrainingPair(items)
    of_items = similarity and similarity.of_items(items.source.words, items.target.words)
    example = gold_example(items, word_gold(items, pair.links), of_items)
    if pair.possible is not None:
        example = replace(example, judged=example.gold | ~word_gold(items, pair.possible))
    return replace(example, fold=crc32(pair.source.id.encode()), analyses=pair.analyses)


def _clause_example(clause):
    return replace(_example(clause.pair), items=clause.shown.map(items_of), analyses=clause.shown)


def _bare(analysis):
    """Only the words, as in a text that is tagged but not parsed."""
    return Analysis(
        analysis.id, tuple(Word(word.id, word.form, word.lemma, word.word_class) for word in analysis.words)
    )


def _text(pairs, as_written=False, swapped=False):
    counter = TextCounter()
    for pair in pairs:
        texts = pair.analyses.map(lambda analysis: analysis.text)
        if as_written:
            texts = texts.map(lambda text: re.sub(r"(?<=[\u4e00-\u9fff]) ", "", text))
        counter.add(texts.swapped() if swapped else texts)
    return counter.lexicon()


def _thinned(entries, share):
    """A dictionary in the other direction, with this share of the headwords."""
    kept = [entry for entry in entries if crc32(entry[0].encode()) % 100 < 100 * share]
    return Dictionary((target, source, weight) for source, target, weight in kept)


def _linked_lemmas(pairs):
    entries = set()
    for pair in pairs:
        entries |= {(pair.source.words[i].lemma, pair.target.words[j].lemma, 1.0) for i, j in pair.links}
    return sorted(entries)
