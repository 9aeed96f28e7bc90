"""Made-up input at the limits of docs/limits.md, for `limits.py`. Each function gives the text of one side's file.

A *shape* gives the head of each word, counting from 1; the root's is 0.
"""

import random
import re
from collections.abc import Callable, Iterator

SIZE = 1000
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
