"""Write each CoNLL-U sentence as an XLE file with the devices of real ParGram grammars: OUT/0.pl, OUT/1.pl, ...

`ud_to_xle.py` keeps the dependency tree as it is. Here adpositions, determiners, copulas and auxiliaries have PREDs, a
coordination is a set, subjects are shared, and a missing argument is a null pronoun. Grammars differ in these, so there
are several styles, after the Norwegian, English and Georgian files of the real data. The words and their order are
unchanged, so word gold still holds. This imitates a grammar's output; it is none.

usage: python -m training.treebanks.ud_to_pargram IN.conllu OUT STYLE
"""

import sys
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from random import Random
from typing import TypeAlias
from zlib import crc32

from training.treebanks.ud_to_xle import quote, sentences

Words: TypeAlias = dict[int, list[str]]  # the rows of a sentence, by their ids

FORM, LEMMA, UPOS, FEATS, HEAD, RELATION = 1, 2, 3, 5, 6, 7
PRETERMINALS, TERMINALS, PHRASES = 2000, 3000, 4000  # id ranges


@dataclass(frozen=True)
class Style:
    """How a grammar analyses what grammars differ in."""

    auxiliaries_are_heads: bool
    articles_have_pred: bool
    pronouns_are_pro: bool
    drops_objects: bool
    predicative: str  # the function's name
    has_empty_heads: bool = False  # "three" and "these" are specifiers of a `pro`
    relative_pronouns_are_null: bool = False
    expletives_have_pred: bool = False  # and inherent reflexives; both are non-thematic arguments
    null_indirect_objects: float = 0  # the share of the verbs whose form implies one
    conjuncts_share_subjects: bool = True


_NORWEGIAN, _GEORGIAN = Style(True, True, False, False, "PREDLINK"), Style(False, False, True, True, "PREDLINK")
STYLES = {
    "norwegian": _NORWEGIAN,
    "english": Style(False, True, True, False, "XCOMP-PRED"),
    "georgian": _GEORGIAN,
    "norwegian-full": replace(
        _NORWEGIAN, has_empty_heads=True, relative_pronouns_are_null=True, expletives_have_pred=True
    ),
    "georgian-full": replace(
        _GEORGIAN, has_empty_heads=True, null_indirect_objects=0.2, conjuncts_share_subjects=False
    ),
}
MODALS = {"can", "could", "may", "might", "must", "should", "would"}
ARGUMENTS = {"obj": "OBJ", "iobj": "OBJ-TH", "ccomp": "COMP"}
SPECIFIERS = {"det": "DET", "nummod": "NUMBER"}
SETS = {"compound": "MOD", "flat": "NAME-MOD", "appos": "APP"}
NO_PRED = {"case", "mark", "aux", "cop", "cc", "punct", "clf", "expl", "fixed", "goeswith"}
OF_THE_CLAUSE = {"advcl", "obl", "parataxis", "discourse", "dislocated", "vocative"}
CLASS_MARKS = {
    "VERB": ("VTYPE", "main"),
    "AUX": ("VTYPE", "main"),
    "ADJ": ("ATYPE", "attributive"),
    "ADV": ("ADV-TYPE", "vpadv"),
    "NUM": ("NUMBER-TYPE", "card"),
    "DET": ("DET-TYPE", "def"),
}
NOUN_TYPES = {"NOUN": "common", "PROPN": "proper", "PRON": "pronoun"}
FEATURES = {"Number": "NUM", "Person": "PERS", "Case": "CASE", "Gender": "GEND"}
TENSE_AND_ASPECT = {"Tense": "TENSE", "Mood": "MOOD", "Aspect": "ASPECT"}
VALUES = {"Sing": "sg", "Plur": "pl"}


@dataclass(eq=False, repr=False)
class FStructure:
    pred: str | None = None
    word: int | None = None  # where the PRED comes from; for a null pronoun, its verb
    is_null: bool = False
    arguments: list["FStructure"] = field(default_factory=list)
    non_thematic: list["FStructure"] = field(default_factory=list)
    features: dict[str, str] = field(default_factory=dict)
    functions: dict[str, "FStructure"] = field(default_factory=dict)
    members: list["FStructure"] = field(default_factory=list)

    def inner(self, name: str) -> "FStructure":
        return self.functions.setdefault(name, FStructure())

    def take(self, function: str, argument: "FStructure", thematic: bool = True) -> None:
        self.functions[function] = argument
        (self.arguments if thematic else self.non_thematic).append(argument)


def lemma_of(row: list[str]) -> str:
    return row[FORM] if row[LEMMA] == "_" else row[LEMMA]


def transitive_verbs(treebank: Sequence[Words]) -> set[str]:
    """The lemmas that have an object at least half of the time."""
    uses: Counter[str] = Counter()
    with_object: Counter[str] = Counter()
    for words in treebank:
        governors = {int(row[HEAD]) for row in words.values() if row[RELATION] == "obj"}
        for i, row in words.items():
            if row[UPOS] == "VERB":
                uses[lemma_of(row)] += 1
                with_object[lemma_of(row)] += i in governors
    return {lemma for lemma in uses if 2 * with_object[lemma] >= uses[lemma]}


class Converted:
    """One sentence's f-structure. With `pieces` it is a fragment parse, in which these words' phrases are cut off.

    Attributes:
        own: Each word's own f-structure.
        number: Each f-structure's variable.
    """

    def __init__(
        self, words: Words, style: Style, transitive: Collection[str] = (), pieces: Collection[int] = ()
    ) -> None:
        self.words, self.style, self.transitive, self.pieces = words, style, transitive, pieces
        self.root = next(i for i, row in words.items() if row[HEAD] == "0")
        self.own: dict[int, FStructure] = {}
        self.number: dict[FStructure, int] = {}
        self.top = self._chain(sorted([self.root, *pieces])) if pieces else self._phrase(self.root, None)
        self._count(self.top)

    def children(self, i: int) -> list[int]:
        return [j for j, row in self.words.items() if j != self.root and (int(row[HEAD]) or self.root) == i]

    def dependants(self, i: int, *relations: str) -> list[int]:
        found = [j for j in self.children(i) if j not in self.pieces]
        return [j for j in found if not relations or self._relation(j) in relations]

    def features(self, i: int) -> dict[str, str]:
        return dict(pair.split("=", 1) for pair in self.words[i][FEATS].split("|") if "=" in pair)

    def is_passive(self, i: int) -> bool:
        marked = any(self.words[j][RELATION].endswith(":pass") for j in self.dependants(i))
        return marked or self.features(i).get("Voice") == "Pass"

    def _relation(self, i: int) -> str:
        return self.words[i][RELATION].split(":")[0]

    def _chain(self, pieces: list[int]) -> FStructure:
        first, *rest = pieces
        chain = FStructure(functions={"FIRST": self._phrase(first, None)})
        if rest:
            chain.functions["REST"] = self._chain(rest)
        return chain

    def _phrase(self, i: int, controller: FStructure | None) -> FStructure:
        """The word's phrase, with its conjuncts and under its adposition."""
        whole = self._clause(i, controller)
        if conjuncts := self.dependants(i, "conj"):
            shared = whole.functions.get("SUBJ") if self.style.conjuncts_share_subjects else None
            conjunctions = [j for k in (*conjuncts, i) for j in self.dependants(k, "cc")]
            whole = FStructure(members=[whole, *(self._phrase(j, shared) for j in conjuncts)])
            whole.features["COORD-FORM"] = lemma_of(self.words[conjunctions[0]]) if conjunctions else ","
            self.own.update(dict.fromkeys(conjunctions, whole))
        markers = {"obl": "case", "nmod": "case", "advcl": "mark"}.get(self.words[i][RELATION])
        for j in self.dependants(i, markers)[:1] if markers else ():
            phrase = self.own[j] = FStructure(lemma_of(self.words[j]), j, features={"PTYPE": "sem"})
            phrase.take("OBJ", whole)
            whole = phrase
        return whole

    def _clause(self, i: int, controller: FStructure | None) -> FStructure:
        core = top = self._head(i)
        copulas = self.dependants(i, "cop")
        if copulas:
            top = self._lexical(copulas[0])
        expletives = self.dependants(i, "expl")[:1] if self.style.expletives_have_pred else []
        subject = self._subject(i, controller)
        is_expletive = bool(expletives) and subject is not None and subject.is_null
        if is_expletive:
            subject = self._lexical(expletives[0])
        if subject:
            top.take("SUBJ", subject, thematic=not is_expletive)
        if expletives and not is_expletive:
            top.take("OBJ-REFL", self._lexical(expletives[0]), thematic=False)
        if copulas:
            top.take(self.style.predicative, core)
        self._attach_dependants(i, core, top, subject)
        self._drop_objects(i, core, subject)
        for j in reversed(self.dependants(i, "aux")):
            is_head = self.style.auxiliaries_are_heads or self.words[j][FORM].lower() in MODALS
            if is_head and subject and self.words[j][RELATION] != "aux:pass":
                auxiliary = self._lexical(j)
                auxiliary.features["VTYPE"] = "aux"
                auxiliary.take("SUBJ", subject, thematic=False)
                auxiliary.take("XCOMP", top)
                top = auxiliary
        if self.is_passive(i):
            core.features["PASSIVE"] = "+"
        return top

    def _head(self, i: int) -> FStructure:
        """The word's f-structure; or that of the empty head of which it is the specifier."""
        row, own = self.words[i], self._lexical(i)
        stands_for_noun = row[UPOS] in ("NUM", "DET") or self.features(i).get("PronType") == "Dem"
        if self.style.relative_pronouns_are_null and (row[UPOS], self.features(i).get("PronType")) == ("PRON", "Rel"):
            self.own[i] = self._null_pronoun(int(row[HEAD]) or i, agrees=False)
            return self.own[i]
        if self.style.has_empty_heads and stands_for_noun and self._relation(i) in ("nsubj", "obj", "iobj"):
            head = self._null_pronoun(i, agrees=True)
            head.inner("SPEC").functions["NUMBER" if row[UPOS] == "NUM" else "DET"] = own
            return head
        return own

    def _subject(self, i: int, controller: FStructure | None) -> FStructure | None:
        for j in self.dependants(i, "nsubj", "csubj")[:1]:
            return self._phrase(j, None)
        if self.words[i][UPOS] != "VERB" and not self.dependants(i, "cop"):
            return None
        return controller or self._null_pronoun(i, agrees=True)

    def _null_pronoun(self, i: int, agrees: bool) -> FStructure:
        pronoun = FStructure("pro", i, is_null=True, features={"PRON-TYPE": "null"})
        for name, value in self.features(i).items() if agrees else ():
            if name in ("Number", "Person"):
                pronoun.features[FEATURES[name]] = VALUES.get(value, value.lower())
        return pronoun

    def _attach_dependants(self, i: int, core: FStructure, top: FStructure, subject: FStructure | None) -> None:
        for j in sorted(self.dependants(i), key=lambda j: self._relation(j) == "xcomp"):  # an object may control
            relation, label = self._relation(j), self.words[j][RELATION]
            if j in self.own or relation in NO_PRED or relation == "conj" or label == "compound:prt":
                continue
            is_article = label == "det" and self.features(j).get("PronType", "Art") == "Art"
            if is_article and not self.style.articles_have_pred:
                continue
            specifier = "POSS" if label.endswith(":poss") else SPECIFIERS.get(relation)
            if relation in ARGUMENTS and ARGUMENTS[relation] not in core.functions:
                core.take(ARGUMENTS[relation], self._phrase(j, None))
            elif relation == "xcomp" and "XCOMP" not in core.functions:
                core.take("XCOMP", self._phrase(j, core.functions.get("OBJ", subject)))
            elif specifier and specifier not in core.inner("SPEC").functions:
                core.inner("SPEC").functions[specifier] = self._phrase(j, None)
            else:
                governor = top if relation in OF_THE_CLAUSE else core
                governor.inner(SETS.get(relation, "ADJUNCT")).members.append(self._phrase(j, None))

    def _drop_objects(self, i: int, verb: FStructure, subject: FStructure | None) -> None:
        if self.words[i][UPOS] != "VERB" or self.is_passive(i):
            return
        if self.style.drops_objects and verb.pred in self.transitive and verb.arguments == [subject]:
            verb.take("OBJ", self._null_pronoun(i, agrees=False))
        implies_one = crc32(str(verb.pred).encode()) % 100 < 100 * self.style.null_indirect_objects
        if implies_one and "OBJ-TH" not in verb.functions:
            verb.take("OBJ-TH", self._null_pronoun(i, agrees=False))

    def _lexical(self, i: int) -> FStructure:
        row = self.words[i]
        own = self.own[i] = FStructure(lemma_of(row), i)
        if row[UPOS] in NOUN_TYPES:
            own.inner("NTYPE").features["NSYN"] = NOUN_TYPES[row[UPOS]]
        elif row[UPOS] in CLASS_MARKS:
            own.features.update([CLASS_MARKS[row[UPOS]]])
        if row[UPOS] == "PRON":
            own.features.update({"PRON-TYPE": "pers", "PRON-FORM": lemma_of(row)})
            own.pred = "pro" if self.style.pronouns_are_pro else own.pred
        for name, value in self.features(i).items():
            if name in FEATURES and row[UPOS] not in ("VERB", "AUX"):
                own.features[FEATURES[name]] = VALUES.get(value, value.lower())
            elif name in TENSE_AND_ASPECT:
                own.inner("TNS-ASP").features[TENSE_AND_ASPECT[name]] = value.lower()
        return own

    def _count(self, structure: FStructure) -> None:
        if structure not in self.number:
            self.number[structure] = len(self.number)
            for part in (*structure.functions.values(), *structure.members):
                self._count(part)

    def misread(self, chance: Random) -> bool:
        """Give one verb an argument too many, as a wrong reading does: a null one, or its argument's modifier.

        False if the sentence has no verb for that.
        """
        verbs = [own for i, own in self.own.items() if self.words[i][UPOS] == "VERB" and own in self.number]
        verbs = [verb for verb in verbs if verb.arguments and "OBJ-TH" not in verb.functions]
        if not verbs:
            return False
        verb = chance.choice(verbs)
        noun = chance.choice(verb.arguments)
        modifiers = noun.functions.get("MOD", noun.functions.get("ADJUNCT", FStructure())).members
        extra = modifiers.pop() if modifiers else self._null_pronoun(verb.word or self.root, agrees=False)
        verb.take("OBJ-TH", extra)
        self._count(extra)
        return True

    def _var(self, structure: FStructure) -> str:
        return f"var({self.number[structure]})"

    def _phi(self, i: int) -> str:
        is_known = self.own.get(i) in self.number
        return self._var(self.own[i]) if is_known else self._phi(int(self.words[i][HEAD]) or self.root)

    def constraints(self) -> Iterator[str]:
        for structure, number in self.number.items():
            here = self._var(structure)
            if structure.pred is not None:
                slots = (",".join(map(self._var, slot)) for slot in (structure.arguments, structure.non_thematic))
                yield "eq(attr({},'PRED'),semform({},{},[{}],[{}]))".format(here, quote(structure.pred), number, *slots)
            for name, value in structure.features.items():
                yield f"eq(attr({here},{quote(name)}),{quote(value)})"
            for name, inner in structure.functions.items():
                yield f"eq(attr({here},{quote(name)}),{self._var(inner)})"
            for member in structure.members:
                yield f"in_set({self._var(member)},{here})"

    def _tree(self, i: int, facts: list[str]) -> str:
        left = "-"
        for j in sorted([i, *self.children(i)]):
            right = PRETERMINALS + i if j == i else self._tree(j, facts)
            node = str(PHRASES + 2 * j + (j == i))
            facts.append(f"subtree({node},{quote(self.words[i][UPOS] + 'P')},{left},{right})")
            facts.append(f"phi({node},{self._phi(i)})")
            left = node
        return left

    def c_structure(self) -> list[str]:
        facts: list[str] = []
        start = 1
        self._tree(self.root, facts)
        for i, row in self.words.items():
            end, word, leaf = start + len(row[FORM]), PRETERMINALS + i, TERMINALS + i
            facts += [f"subtree({word},{quote(row[UPOS])},-,{leaf})", f"phi({word},{self._phi(i)})"]
            facts += [f"terminal({leaf},{quote(row[FORM])},[{leaf}])", f"phi({leaf},{self._phi(i)})"]
            facts.append(f"surfaceform({leaf},{quote(row[FORM])},{start},{end})")
            for structure, number in self.number.items():
                if structure.pred is not None and structure.word == i:
                    facts.append(f"semform_data({number},{word},{start},{end})")
            start = end + 1
        return facts

    def prolog(self) -> str:
        return self._term([], [f"cf(1,{fact})" for fact in self.constraints()])

    def packed(self, right: str, chance: Random) -> str | None:
        """The sentence with the readings A1 and A2, of which `right` is its own. It is left `misread`."""
        before = list(self.constraints())
        if not self.misread(chance):
            return None
        after, wrong = list(self.constraints()), {"A1": "A2", "A2": "A1"}[right]
        facts = [f"cf({1 if fact in after else right},{fact})" for fact in before]
        facts += [f"cf({wrong},{fact})" for fact in after if fact not in before]
        return self._term(["choice([A1,A2], 1)"], facts)

    def _term(self, choices: list[str], constraints: list[str]) -> str:
        c_structure = [f"cf(1,{fact})" for fact in self.c_structure()]
        parts = {"Properties": [], "Choices": choices, "Equivalences": [], "Constraints": constraints}
        sections = []
        for title, facts in (parts | {"C-Structure": c_structure}).items():
            sections.append(f"\t% {title}:\n\t[\n" + ",\n".join(f"\t{fact}" for fact in facts) + "\n\t]")
        text = quote(" ".join(row[FORM] for row in self.words.values()))
        return f"% -*- coding: utf-8 -*-\n\nfstructure({text},\n" + ",\n".join(sections) + ").\n"


def in_pieces(whole: Converted, chance: Random) -> Converted:
    """The same sentence as a fragment parse, cut at one or two of its larger phrases."""
    phrases = [i for i in whole.own if i != whole.root and len(whole.children(i)) > 1]
    pieces = chance.sample(phrases, min(len(phrases), chance.choice((1, 2))))
    return Converted(whole.words, whole.style, whole.transitive, pieces)


def converted(path: str | Path, style: str) -> list[Converted]:
    treebank = list(sentences(path))
    transitive = transitive_verbs(treebank)
    return [Converted(words, STYLES[style], transitive) for words in treebank]


if __name__ == "__main__":
    if len(sys.argv) != 4 or sys.argv[3] not in STYLES:
        sys.exit(f"{__doc__}\nThe styles are: {', '.join(STYLES)}")
    _, treebank, folder, style = sys.argv
    Path(folder).mkdir(parents=True, exist_ok=True)
    for number, sentence in enumerate(converted(treebank, style)):
        Path(folder, f"{number}.pl").write_text(sentence.prolog(), encoding="utf-8")
