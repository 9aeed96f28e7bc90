"""Small made-up sentences and evidence, in which every probability is the test's own choice.

A sentence is written `see/VERB subject=Ana object=cat; cat/NOUN determiner=the`. Each predicate that has dependants,
or is no noun, has an entry, and the first is the main one. `~` for `=` makes an argument non-thematic. A lemma that
begins with `_` has no word. Links are written `see=ver will+sing=cantar`.
"""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from lfgalign.evidence.lexicon import Lexicon
from lfgalign.link_model.model import shipped_model
from lfgalign.link_model.table import Evidence
from lfgalign.methods.method import SearchOptions, Task
from lfgalign.methods.registry import METHODS
from lfgalign.model.analysis import Analysis, Dependant, Predicate, Sentence, Word
from lfgalign.model.decision import Constraints
from lfgalign.model.enums import FunctionKind, WordClass
from lfgalign.model.options import checked, part
from lfgalign.model.sides import Sides

ARGUMENTS = ("subject", "object", "indirect", "oblique", "clause", "open-clause", "predicative")


def analysis(text, **fields):
    """A predicate's id is its lemma. One without a governor, other than the first, is a fragment."""
    classes, dependants = {}, {}
    for entry in text.split(";"):
        head, *below = entry.split()
        lemma, _, word_class = head.partition("/")
        classes[lemma] = WordClass(word_class or "NOUN")
        dependants[lemma] = [re.split("([=~])", dependant) for dependant in below]
        for _, _, dependant in dependants[lemma]:
            classes.setdefault(dependant, WordClass.NOUN)
    position = {lemma: number for number, lemma in enumerate(classes)}

    words, predicates, governed = [], [], set()
    for lemma, word_class in classes.items():
        arguments, adjuncts = [], []
        for kind, sign, dependant in dependants.get(lemma, ()):
            governed.add(dependant)
            among = arguments if kind in ARGUMENTS else adjuncts
            among.append(Dependant(position[dependant], kind, FunctionKind(kind), thematic=sign == "="))
        word = None if lemma.startswith("_") else len(words)
        if word is not None:
            words.append(Word(lemma, lemma, lemma, word_class, position[lemma]))
        predicates.append(Predicate(lemma, lemma, word_class, word, tuple(arguments), tuple(adjuncts)))
    _, *others = classes
    roots = [Dependant(0, "root", FunctionKind.ROOT)]
    roots += [Dependant(position[lemma], "fragment", FunctionKind.OTHER) for lemma in others if lemma not in governed]
    return Analysis("s", tuple(words), tuple(predicates), tuple(roots), **fields)


def lemmas_of(reading):
    return [predicate.lemma for predicate in reading.predicates]


def group(reading, text):
    """The positions of the predicates in `will+sing`."""
    return tuple(map(lemmas_of(reading).index, text.split("+")))


def ends(readings, link):
    source, target = link.split("=")
    return Sides(group(readings.source, source), group(readings.target, target))


def mirrored(link):
    source, target = link.split("=")
    return f"{target}={source}"


def mirrored_keys(probabilities):
    return {mirrored(pair): value for pair, value in probabilities.items()}


def matrix(lemmas, values, default=0.0):
    """A matrix of source by target lemmas, from values such as `{"see=ver": 0.75}`."""
    filled = np.full(lemmas.map(len), default, bool if isinstance(default, bool) else np.float32)
    for pair, value in values.items():
        source, target = pair.split("=")
        if source in lemmas.source and target in lemmas.target:
            filled[lemmas.source.index(source), lemmas.target.index(target)] = value
    return filled


@dataclass(frozen=True)
class MadeUpEvidence(Evidence):
    """Pairs that are not listed have the probability 0, and are LPT. The lexical evidence is the probability."""

    probabilities: dict = field(default_factory=dict)
    not_lpt: str = ""

    def table(self, source, target):
        table = super().table(source, target)
        lemmas = Sides(table.source, table.target).map(lambda items: [lemma for lemma, *_ in items.names])
        vars(table)["probability"] = vars(table)["lexical"] = matrix(lemmas, self.probabilities)
        vars(table)["lpt"] = matrix(lemmas, dict.fromkeys(self.not_lpt.split(), False), default=True)
        return table


def evidence(probabilities=None, not_lpt="", pinned="", forbidden="", **constraints):
    pins = [Sides(*link.split("=")).map(lambda end: tuple(end.split("+"))) for link in pinned.split()]
    bans = [Sides(*link.split("=")) for link in forbidden.split()]
    decided = Constraints(tuple(pins), frozenset(bans), **constraints)
    return MadeUpEvidence(
        Lexicon.gather(),
        model=replace(shipped_model(), ranking={}, calibration={}),
        constraints=decided,
        probabilities=probabilities or {},
        not_lpt=not_lpt,
    )


def sentence(*texts):
    """A sentence with these readings, named A1, A2 and so on."""
    return Sentence("s", tuple(analysis(text, reading=(f"A{number}",)) for number, text in enumerate(texts, 1)))


def search(source, target, given, method="principles", **options):
    """A method's answer for two sentences, each a text or a `Sentence`."""
    sentences = Sides(source, target).map(lambda side: sentence(side) if isinstance(side, str) else side)
    options = checked(options, SearchOptions, METHODS[method].options)
    task = Task(sentences, given, part(options, SearchOptions))
    return METHODS[method].search(task, part(options, METHODS[method].options))


def best(source, target, given, **options):
    return next(search(source, target, given, **options).candidates)
