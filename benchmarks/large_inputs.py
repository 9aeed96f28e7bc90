"""Made-up input at the limits of docs/limits.md, for `limits.py`. Each function gives the text of one side's file.

A *shape* gives the head of each word, counting from 1; the root's is 0.
"""

import random
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import count

SIZE = 1000
XLE_BYTES = 8_380_000
SYLLABLES = ("ba de fi go ku la me ni po ru".split(), "ba te vi go ku la me ny po ru".split())  # noqa: SIM905

SHAPES: dict[str, Callable[[int], int]] = {
    "flat": lambda n: min(n - 1, 1),
    "chain": lambda n: n - 1,
    "binary": lambda n: n // 2,
    "comb": lambda n: max(0, n - 1 - n % 2),
    "bushy": lambda n: (n + 29) // 31,
    "random": lambda n: random.Random(n).randrange(1, n) if n > 1 else 0,
}


def word(number: int, side: int) -> str:
    """The two sides spell it a little differently."""
    return "".join(SYLLABLES[side][int(digit)] for digit in f"{number:03}")


def conllu(side: int, shape: str, relation: str = "obl", size: int = SIZE, different_words: int = SIZE) -> str:
    rows = []
    for n in range(1, size + 1):
        form, head = word(n % different_words, side), SHAPES[shape](n)
        tag = "NOUN" if head and relation == "obl" else "VERB"
        rows.append(f"{n}\t{form}\t{form}\t{tag}\t_\t_\t{head}\t{relation if head else 'root'}\t_\t_\n")
    return "".join(rows) + "\n"


def tiger(side: int, shape: str, unary: int = 0, size: int = SIZE, different_words: int = SIZE) -> str:
    """A tree that is `flat`, `binary` or a `chain`, with `unary` phrases above each word."""
    words = [f'<t id="w{n}" word="{word(n % different_words, side)}" pos="NN"/>' for n in range(size)]
    phrases = []

    def phrase(daughters: list[str]) -> str:
        edges = "".join(f'<edge label="--" idref="{id}"/>' for id in daughters)
        phrases.append(f'<nt id="p{len(phrases)}" cat="NP">{edges}</nt>')
        return f"p{len(phrases) - 1}"

    level = [f"w{n}" for n in range(size)]
    for _ in range(unary):
        level = [phrase([id]) for id in level]
    while len(level) > 1:
        if shape == "chain":
            level[-2:] = [phrase(level[-2:])]
        else:
            width = 2 if shape == "binary" else size
            level = [phrase(level[at : at + width]) for at in range(0, len(level), width)]
    lines = [f'<corpus><body><s id="s1"><graph root="{level[0]}"><terminals>', *words, "</terminals><nonterminals>"]
    return "\n".join([*lines, *phrases, "</nonterminals></graph></s></body></corpus>\n"])


def packed(side: int, choices: int, adjuncts: int = 0, features: bool = False) -> str:
    """Each choice says whether an adjunct is the verb's or the object's; or with `features`, only sets a feature."""
    facts = [
        "cf(1,eq(attr(var(0),'PRED'),semform('carry',0,[var(1),var(2)],[])))",
        "cf(1,eq(attr(var(0),'SUBJ'),var(1)))",
        "cf(1,eq(attr(var(0),'OBJ'),var(2)))",
        "cf(1,eq(attr(var(1),'PRED'),semform('mule',1,[],[])))",
        "cf(1,eq(attr(var(2),'PRED'),semform('sack',2,[],[])))",
        "cf(1,eq(attr(var(0),'ADJUNCT'),var(3)))",
        "cf(1,eq(attr(var(2),'ADJUNCT'),var(4)))",
    ]
    words = ["mule", "carry", "sack"]
    for n in range(10, 10 + choices + adjuncts):
        is_open = n < 10 + choices
        if is_open and features:
            facts.append(f"cf(C{n}A1,eq(attr(var(0),'F{n}'),'+'))")
            continue
        words.append(word(n, side))
        facts.append(f"cf(1,eq(attr(var({n}),'PRED'),semform('{word(n, side)}',{n},[],[])))")
        facts.append(f"cf({f'C{n}A1' if is_open else 1},in_set(var({n}),var(3)))")
        if is_open:
            facts.append(f"cf(C{n}A2,in_set(var({n}),var(4)))")
    declared = ",\n".join(f"choice([C{n}A1,C{n}A2], 1)" for n in range(10, 10 + choices))
    return f"fstructure('{' '.join(words)}',\n[],\n[{declared}],\n[],\n[" + ",\n".join(facts) + "],\n[]).\n"


def with_declarations(
    side: int, choices: list[str], equivalences: Iterable[str] = (), facts: Iterable[str] = ()
) -> str:
    """The plain sentence of `packed` with these terms, and as many of the last two kinds as there is room for."""
    opening, properties, _, _, constraints = packed(side, choices=0).split("\n", 4)
    room = XLE_BYTES - len(constraints) - sum(len(choice) + 2 for choice in choices)
    lists = []
    for terms in (equivalences, facts):
        fitting = []
        for term in terms:
            room -= len(term) + 2
            if room < 0:
                break
            fitting.append(term + ",\n")
        lists.append("".join(fitting))
    equivalence_text, fact_text = lists
    choice_text = ",\n".join(choices)
    return f"{opening}\n{properties}\n[{choice_text}],\n[{equivalence_text}],\n[{fact_text}{constraints[1:]}"


def binary_choices(number: int) -> list[str]:
    return [f"choice([A{n},B{n}], 1)" for n in range(number)]


def any_of(chance: random.Random, choices: int, size: int) -> str:
    """A disjunction of alternatives of the first binary `choices`."""
    return f"or({','.join(f'A{n}' for n in chance.sample(range(choices), size))})"


def long_conditions(side: int) -> str:
    """Choices that each depend on 170 earlier ones, as the derived choices of a long sentence do."""
    chance = random.Random(side)
    derived = [f"choice([C{n}], {any_of(chance, 500, 170)})" for n in range(9000)]
    return with_declarations(side, binary_choices(500) + derived)


def many_contexts(side: int, choices: int, size: int) -> str:
    """Facts that each hold in another disjunction of `size` alternatives."""
    chance = random.Random(side)
    facts = (f"cf({any_of(chance, choices, size)},eq(attr(var({n}),'F'),'+'))" for n in count(10))
    return with_declarations(side, binary_choices(choices), facts=facts)


def nested_selections(side: int) -> str:
    """5,000 choices, each under the one before, and each selected."""
    choices = [f"choice([A{n},B{n}], {f'A{n - 1}' if n else 1})" for n in range(5000)]
    return with_declarations(side, choices, (f"select(A{n}, 1)" for n in range(5000)))


def definitions(side: int, number: int) -> str:
    """Contexts with `and` and `not`, of which each has a fact."""
    defined = (f"define(CV_{n}, and(A{n % 50},not(or(A{n % 49},B{n % 47}))))" for n in range(number))
    facts = (f"cf(CV_{n},eq(attr(var(0),'F{n}'),'+'))" for n in range(number))
    return with_declarations(side, binary_choices(50), defined, facts)


def control(side: int, size: int = SIZE) -> str:
    """A chain of control verbs, which all share one subject."""
    facts = ["cf(1,eq(attr(var(9999),'PRED'),semform('mule',9999,[],[])))"]
    for n in range(size - 1):
        complement = f",var({n + 1})" if n < size - 2 else ""
        facts.append(f"cf(1,eq(attr(var({n}),'PRED'),semform('{word(n, side)}',{n},[var(9999){complement}],[])))")
        facts.append(f"cf(1,eq(attr(var({n}),'SUBJ'),var(9999)))")
        if complement:
            facts.append(f"cf(1,eq(attr(var({n}),'XCOMP'){complement}))")
    text = " ".join(["mule", *(word(n, side) for n in range(size - 1))])
    return f"fstructure('{text}',\n[],\n[],\n[],\n[" + ",\n".join(facts) + "],\n[]).\n"


def parallel_text(sentences: list[tuple[str, str]], pairs: int) -> Iterator[str]:
    """Lines that each join the start of one pair with the end of another.

    Each line has three made-up words besides, from a Zipf distribution, so that the vocabulary keeps growing.
    """
    chance = random.Random(0)
    for _ in range(pairs):
        first, second = chance.sample(sentences, 2)
        rare = [int(chance.paretovariate(0.15)) for _ in range(3)]
        line = []
        for side in (0, 1):
            start, end = first[side].split(), second[side].split()
            made_up = ["".join(random.Random(2 * n + side).choices("abcdefghiklmnoprstuv", k=8)) for n in rare]
            line.append(" ".join([*start[: len(start) // 2], *made_up, *end[len(end) // 2 :]]))
        yield "\t".join(line) + "\n"


def sentences_of(treebank: str) -> list[str]:
    """The tokens of each sentence of a text in CoNLL-U, with spaces between them."""
    return [" ".join(re.findall(r"^\d+\t([^\t]*)", block, re.MULTILINE)) for block in treebank.strip().split("\n\n")]
