"""A made-up text and its translation, in two languages that share no spelling."""

import random
from itertools import accumulate

from tests.support.data import conllu

_VOCABULARY = 300
_FREQUENCIES = list(accumulate(1 / (rank + 5) for rank in range(_VOCABULARY)))


def _language(seed, consonants, vowels):
    chance, words = random.Random(seed), {}
    while len(words) < _VOCABULARY:
        word = "".join(chance.choice(consonants) + chance.choice(vowels) for _ in range(3))
        words[word[:5]] = word
    return list(words.values())


SOURCE_WORDS, TARGET_WORDS = _language(1, "ptkfs", "aeiou"), _language(2, "mnl", "aeiou")


def story(count, seed=0, lengths=(4, 18), numbers=0.0):
    """The two sides, each as a list of sentences, which are lists of words. A share of them has a number."""
    chance = random.Random(seed)
    source, target = [], []
    for _ in range(count):
        meanings = chance.choices(range(_VOCABULARY), cum_weights=_FREQUENCIES, k=chance.randint(*lengths))
        number = [str(chance.randrange(10_000))] if chance.random() < numbers else []
        source.append([SOURCE_WORDS[meaning] for meaning in meanings] + number)
        target.append([TARGET_WORDS[meaning] for meaning in reversed(meanings)] + number)
    return source, target


def as_conllu(sentences):
    """With the ids s1, s2 and so on. The first word of each sentence governs the others."""
    return conllu(
        *(" ".join([f"{head}/VERB/0/root", *(f"{word}/NOUN/1/obl" for word in rest)]) for head, *rest in sentences)
    )
