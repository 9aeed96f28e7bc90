"""The corpora that the link model is shown.

The treebanks have 1,000 long, parsed pairs each, and users' seldom do. So the same gold is shown in runs of all
sizes, in both directions, with and without each aid, as f-structures, without a parse, as short clauses, with words
cut otherwise, as a more distant language, as copies, and beside pairs that are no translations.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, pairwise
from random import Random
from typing import NamedTuple

from lfgalign.evidence.dictionary import Dictionary
from lfgalign.evidence.encoder import Similarity
from lfgalign.evidence.fit_text_lexicon import TextCounter
from lfgalign.evidence.text_lexicon import TextLexicon
from lfgalign.link_model.fit import TrainingCorpus, TrainingPair
from lfgalign.model.enums import WordClass
from training.clauses import additions_in, clauses_of
from training.dictionaries import Entry, published_entries
from training.disguise import disguised
from training.examples import Forms, example_of, without_gold
from training.gold import OF_PUD, OF_TEXT, WITH_DANISH, GoldPair, by_way_of_english, gold_of, pairs_of
from training.reanalysed import DEPENDENCIES, PLAIN_XLE, TAGGED, TEXT, in_forms
from training.retokenised import joined_up, lot_of, split_up

Encoded = Mapping[Forms, Similarity]
_NOT_ENCODED: Encoded = {}

# For the disguise: by the word class of a head, the share of its later dependants that move before it.
_FRONTED = {"fr": {"NOUN": 0.7, "VERB": 0.9, "ADJ": 0.7}, "ru": {"NOUN": 0.9, "VERB": 0.3}}
_STYLES = (
    ("norwegian", "georgian"),
    ("georgian-full", "norwegian-full"),
    ("norwegian-full", "georgian-full"),
    ("english", "norwegian"),
    (DEPENDENCIES, "georgian-full"),
    ("norwegian-full", DEPENDENCIES),
)


class Shown(NamedTuple):
    corpus: TrainingCorpus
    languages: frozenset[str]  # those of `pud` whose gold it has
    weight: float = 1.0  # of its examples


class Encoders(NamedTuple):
    """What each kind of encoder says of the pairs that it has been given."""

    adapted: Encoded
    plain: Encoded


class Mixer:
    """Makes the corpora. With a `share` under 1, only so many of the small runs are kept."""

    def __init__(self, chance: Random, encoders: Encoders, share: float = 1.0) -> None:
        self._chance, self._share = chance, share
        self._adapted, self._plain = encoders
        self._is_for_ranking = False

    def all_corpora(self) -> Iterator[Shown]:
        """Made-up forms count for less than the gold as it is."""
        parts: list[tuple[Iterable[TrainingCorpus], Iterable[str], float]] = []
        for language in OF_PUD:
            parts += [
                (self._parsed(language), [language], 1.4),
                (self._aided(language), [language], 1.0),
                (self._f_structures(language), [language], 1.0),
                (self._unparsed(language), [language], 0.6),
                (self._distant(language), [language], 0.5),
                (self._short(language), [language], 0.8),
            ]
        parts += [(self._without_english(*both), both, 0.5) for both in combinations(OF_PUD, 2)]
        parts += [(self._danish(name), [], 0.6) for name in WITH_DANISH]
        parts += [(self._text(name), ["fr"] if name == "fr-en" else [], 0.6) for name in OF_TEXT]
        for corpora, languages, weight in parts:
            for corpus in corpora:
                yield Shown(corpus, frozenset(languages), weight)

    def for_ranking(self, language: str) -> dict[str, list[TrainingCorpus]]:
        """A language's gold in small runs, by the kind of input."""
        self._is_for_ranking = True
        gold, chance = gold_of(language), self._chance
        clauses = [clause for pair in gold[::2] for clause in clauses_of(pair, chance)]
        runs = {
            "dependencies": self._runs(gold, [20]),
            "with a text": self._runs(gold[::2], [20], text=_text(pairs_of(language))),
            "f-structures": self._runs(in_forms(gold, *_STYLES[0], language, chance), [20]),
            "other styles": self._runs(in_forms(gold[1::2], *_STYLES[1], language, chance), [20], mirror=True),
            "clauses": self._runs(in_forms(clauses, *_STYLES[2], language, chance), [1, 1, 20]),
            "unparsed": self._runs(in_forms(gold[::2], DEPENDENCIES, TEXT, language, chance), [20]),
        }
        return {kind: list(corpora) for kind, corpora in runs.items()}

    def _parsed(self, language: str) -> Iterator[TrainingCorpus]:
        gold, adapted = gold_of(language), self._adapted
        others = [example_of(pair, {}) for pair in pairs_of(language) if not pair.links]
        strangers = strangers_of(gold)
        yield from self._runs(gold + strangers[:20], [20], adapted)
        yield from self._runs(gold + strangers[20:50], [20], self._plain, mirror=True)
        yield from self._runs(gold + strangers[50:80], [1] * 20 + [5] * 4, adapted, mirror=None)
        yield self._large(self._examples(gold + strangers[80:100], adapted), others)
        yield self._large(self._examples(gold + strangers[100:130], adapted, mirror=True), _mirrored(others[::6]))
        yield self._large(self._examples(gold, adapted, mirror=True), _mirrored(others[::2]))
        for analysis in [analysis for pair in gold[:6] for analysis in pair.analyses]:
            copy = GoldPair(analysis, analysis, [(word, word) for word in range(len(analysis.words))])
            yield TrainingCorpus(self._examples([copy]))

    def _aided(self, language: str) -> Iterator[TrainingCorpus]:
        pairs, gold = pairs_of(language), gold_of(language)
        others = [pair for pair in pairs if not pair.links]
        text, small_text = _text(pairs), _text([pair.mirrored() for pair in others[::3]], as_written=True)
        yield from self._runs(gold + strangers_of(gold)[:10], [20], text=text)
        yield from self._runs(gold, [1, 20, 20, 60], mirror=True, text=small_text)

        # Where there is no published dictionary, one half of the gold makes a word list for the other half.
        half = len(gold) // 2
        entries = published_entries(language) or _linked_lemmas(gold[half:])
        shown = gold if published_entries(language) else gold[:half]
        dictionary = Dictionary(entries)
        yield from self._runs(shown, [20, 20, 1, 100], dictionary=dictionary)
        yield from self._runs(shown[::2], [20], mirror=True, dictionary=_thinned(entries, 0.5))
        yield from self._runs(shown[1::2], [20], mirror=True, dictionary=_thinned(entries, 0.1))
        yield from self._runs(gold[: half // 2], [20], self._adapted, dictionary=dictionary, text=text)
        examples = self._examples(gold[half // 2 : half], self._adapted)
        yield self._large(examples, self._examples(others[::2]), dictionary)
        for forms in (_STYLES[0], (DEPENDENCIES, TEXT), (TAGGED, TEXT)):
            reanalysed = in_forms(gold, *forms, language, self._chance)
            yield from self._runs(self._chance.sample(reanalysed, half * 2 // 3), [20, 60], text=text)
            yield from self._runs(self._chance.sample(reanalysed[:half], half * 2 // 3), [20], dictionary=dictionary)

    def _f_structures(self, language: str) -> Iterator[TrainingCorpus]:
        gold, chance = gold_of(language), self._chance
        for number, styles in enumerate([*_STYLES, (PLAIN_XLE, PLAIN_XLE)]):
            some = gold + strangers_of(gold)[:10] if number < 2 else chance.sample(gold, len(gold) // 2)
            encoded = self._adapted if number in (1, 6) else {}
            yield from self._runs(in_forms(some, *styles, language, chance), [5, 20, 20, 80], encoded, mirror=None)

    def _unparsed(self, language: str) -> Iterator[TrainingCorpus]:
        gold, chance = gold_of(language), self._chance
        gold = gold + strangers_of(gold)[:10]
        one_side, neither = (in_forms(gold, form, TEXT, language, chance) for form in (DEPENDENCIES, TEXT))
        yield from self._runs(one_side, [20, 20, 60], self._adapted, mirror=None)
        yield from self._runs(in_forms(gold[::2], TEXT, DEPENDENCIES, language, chance), [20], self._plain, mirror=None)
        yield from self._runs(neither, [5, 20, 20, 60], self._adapted, mirror=None)
        yield from self._runs(in_forms(gold[1::2], DEPENDENCIES, TAGGED, language, chance), [20], mirror=None)
        yield from self._runs(in_forms(gold[::2], TAGGED, TAGGED, language, chance), [20, 60], mirror=None)
        others = in_forms([pair for pair in pairs_of(language) if not pair.links][::2], TEXT, TEXT, language, chance)
        yield self._large(self._examples(neither[::2], self._adapted), self._examples(others))

    def _distant(self, language: str) -> Iterator[TrainingCorpus]:
        gold, chance = gold_of(language), self._chance
        yield from self._runs([joined_up(pair, 0.6) for pair in gold[::2]], [20], mirror=None)
        yield from self._runs([joined_up(pair.mirrored(), 0.6) for pair in gold[1::2]], [20], mirror=None)
        split = [split_up(pair, 0.25) for pair in gold]
        yield from self._runs(split[::2], [20, 60], mirror=None)
        yield from self._runs(in_forms(split[1::4], DEPENDENCIES, TEXT, language, chance), [20], mirror=None)
        if language in _FRONTED:
            yield from self._runs([disguised(pair, chance, _FRONTED[language]) for pair in gold], [20, 20, 100])

    def _short(self, language: str) -> Iterator[TrainingCorpus]:
        gold, chance, sizes = gold_of(language), self._chance, [1] * 30 + [20, 60]
        for forms in ((DEPENDENCIES, DEPENDENCIES), *_STYLES[1:3]):
            clauses = [clause for pair in gold for clause in clauses_of(pair, chance)]
            clauses += [clause for pair in gold[::2] for clause in additions_in(pair, chance)]
            clauses += _with_other_names(clauses) if language == "fr" else []
            yield from self._runs(in_forms(clauses, *forms, language, chance), sizes, mirror=None)

    def _without_english(self, first: str, second: str) -> Iterator[TrainingCorpus]:
        pairs = by_way_of_english(first, second)
        yield from self._runs(pairs, [3, 20, 20, 100], self._adapted, mirror=None)
        yield from self._runs(in_forms(pairs[::3], DEPENDENCIES, TEXT, first, self._chance), [20], mirror=None)

    def _danish(self, name: str) -> Iterator[TrainingCorpus]:
        pairs, chance = gold_of(name), self._chance
        # Its way of linking an article to a noun would spread to other languages. A large run shows when it holds.
        examples = self._examples(pairs if name == "da-en" else map(_without_articles_on_nouns, pairs))
        yield self._large(examples[::3], [without_gold(example) for example in examples[1::3] + examples[2::3]])
        pairs = list(map(_without_articles_on_nouns, pairs))
        additions = [clause for pair in pairs for clause in additions_in(pair, chance)]
        yield from self._runs(additions, [1] * 30 + [20], mirror=None)
        yield from self._runs(pairs[:300] + strangers_of(pairs[:300])[:25], [1, 20, 20, 60], self._adapted, mirror=None)
        for forms in ((DEPENDENCIES, TEXT), (TEXT, TEXT)):
            yield from self._runs(in_forms(pairs[:300], *forms, name, chance), [20, 100], self._adapted, mirror=None)
        if name == "da-en":
            yield from self._runs(pairs[300:700], [20, 20, 1, 200], mirror=True)
            yield from self._runs(pairs[700:900], [20], text=_text(pairs))
            yield from self._runs(pairs[900:1100], [20, 20, 100], dictionary=Dictionary(published_entries("da")))

    def _text(self, name: str) -> Iterator[TrainingCorpus]:
        pairs = in_forms(gold_of(name), TEXT, TEXT, name, self._chance)
        yield from self._runs(pairs, [20, 20, 100], self._adapted, mirror=None)
        yield self._large(self._examples(pairs[::2], self._plain), list(map(without_gold, self._examples(pairs[1::2]))))

    def _examples(
        self, pairs: Iterable[GoldPair], encoded: Encoded = _NOT_ENCODED, mirror: bool = False
    ) -> list[TrainingPair]:
        examples = [example_of(pair, encoded) for pair in pairs]
        if not self._is_for_ranking:  # they would fill the memory
            examples = [replace(example, analyses=None) for example in examples]
        return _mirrored(examples) if mirror else examples

    def _large(
        self, examples: list[TrainingPair], others: list[TrainingPair], dictionary: Dictionary | None = None
    ) -> TrainingCorpus:
        """One run. The `others` only teach the lexicon."""
        kept = round(self._share * len(examples))
        return TrainingCorpus(examples[:kept] + list(map(without_gold, examples[kept:])) + others, dictionary)

    def _runs(
        self,
        pairs: Sequence[GoldPair],
        sizes: Sequence[int],
        encoded: Encoded = _NOT_ENCODED,
        mirror: bool | None = False,
        dictionary: Dictionary | None = None,
        text: TextLexicon | None = None,
    ) -> Iterator[TrainingCorpus]:
        """The pairs, shuffled and cut into runs of these sizes. With `mirror=None`, each run goes either way."""
        waiting = self._chance.sample(pairs, round(self._share * len(pairs)))
        while waiting:
            size = self._chance.choice(sizes)
            is_mirrored = self._chance.random() < 0.5 if mirror is None else mirror
            yield TrainingCorpus(self._examples(waiting[:size], encoded, is_mirrored), dictionary, text)
            del waiting[:size]


def strangers_of(pairs: Sequence[GoldPair]) -> list[GoldPair]:
    """Sentences with the translation of the next one, which is often of the same text."""
    strangers = [GoldPair(one.source, other.target, []) for one, other in pairwise(pairs)]
    return sorted(strangers, key=lambda pair: lot_of(pair.source.text))


def _without_articles_on_nouns(pair: GoldPair) -> GoldPair:
    """A link between a function word and a content word becomes only possible."""
    source, target = pair.analyses.map(lambda analysis: {predicate.word for predicate in analysis.predicates})
    mixed = [(i, j) for i, j in pair.links or () if (i in source) != (j in target)]
    return pair._replace(
        links=[link for link in pair.links or () if link not in mixed], possible=(*pair.possible, *mixed)
    )


def _with_other_names(clauses: Sequence[GoldPair]) -> list[GoldPair]:
    """Strangers in which nothing but the names shows that they are."""
    named = []
    for pair in clauses:
        if all(any(word.word_class == WordClass.PROPN for word in analysis.words) for analysis in pair.analyses):
            named.append(pair)
    strangers = strangers_of(named)
    return [pair for pair in strangers if pair.source.id != pair.target.id]


def _mirrored(examples: Iterable[TrainingPair]) -> list[TrainingPair]:
    return [example.mirrored() for example in examples]


def _text(pairs: Iterable[GoldPair], as_written: bool = False) -> TextLexicon:
    counter = TextCounter()
    for pair in pairs:
        texts = pair.analyses.map(lambda analysis: analysis.text)
        if as_written:
            texts = texts.map(lambda text: re.sub(r"(?<=[\u4e00-\u9fff]) ", "", text))
        counter.add(texts)
    return counter.lexicon()


def _thinned(entries: Iterable[Entry], share: float) -> Dictionary:
    """A dictionary in the other direction, with this share of the headwords."""
    return Dictionary((target, source, weight) for source, target, weight in entries if lot_of(source) < share)


def _linked_lemmas(pairs: Iterable[GoldPair]) -> list[Entry]:
    entries = set()
    for pair in pairs:
        entries |= {(pair.source.words[i].lemma, pair.target.words[j].lemma, 1.0) for i, j in pair.links or ()}
    return sorted(entries)
