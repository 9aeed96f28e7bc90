"""A profile for an unknown scheme, guessed from its labels' names and from the words that bear them."""

import json
import re
import tomllib
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

from lfgalign.formats.conll.schemes.recognition import Recognised
from lfgalign.formats.conll.schemes.relations import RELATION_OF_FUNCTION_WORD
from lfgalign.formats.conll.schemes.rules import (
    ANY_COMPLEMENT,
    ANY_MODIFIER,
    UD_RELATIONS,
    Scheme,
    listed_label,
    scheme_of,
)
from lfgalign.formats.conll.tokens import Token, dependants_of_each, main_type
from lfgalign.formats.profiles import default_words
from lfgalign.model.enums import WordClass

_USUAL_NAMES = {  # for each relation, a pattern for what treebanks call it
    "nsubj": r"\w?(subj|sbj|suj|sogg)\w*|su|sb|ss|s|k1",
    "iobj": r"i-?obj\w*|obj2|objd|io|ci|oi|indirect\w*|dat|dative|k4",
    "obj": r"(d|dir|direct)?-?(obj|ogg)(ect|et|eto|ekt|1|a)?|oo|do|od|o|acc|k2",
    "xcomp": r"pred[cl]|prd|oprd|pnom|atr?ibut\w*|ats|predicative?",
    ANY_COMPLEMENT: r"vc|comp|compl\w*|objc|obji",
    "conj": r"cnj|conjunct|coord",
    "appos": r"app\w*|apos",
    "acl:relcl": r"rel|relcl?|rc",
    "nmod:poss": r"poss\w*",
    "flat": r"name|mwp",
    "compound:prt": r"prt|svp|avz",
}
_NOMINALS = "NOUN PROPN PRON NUM"
_FUNCTION_HEADS = (  # the head, the word that takes its place, and the head's relation then
    ("ADP", _NOMINALS, "case"),
    ("ADP SCONJ PART", "VERB AUX", "mark"),
    ("AUX auxiliaries copulas", "VERB AUX", "aux"),
    ("CCONJ", f"{_NOMINALS} VERB AUX ADJ ADV ADP", "cc"),
)
_AUXILIARIES = (
    "have", "has", "had", "having", "do", "does", "did", "haben", "werden", "hebben", "worden", "avoir",
    "haber", "avere",
)  # fmt: skip

_HEADING = """\
# A starting profile: all of it is guessed, so check it, and give it back with --profile. See docs/profiles.md.
format = "conllu"

# The relations whose members each hang on the one before, and not all on the first.
chains = ["conj"]
"""


class _Usage:
    """The words that bear one label."""

    def __init__(self) -> None:
        self.classes: Counter[WordClass] = Counter()
        self.forms: Counter[str] = Counter()
        self.head_classes: Counter[WordClass] = Counter()
        self.roots = 0
        self.heads = 0  # those with dependants


def guessed_scheme(sentences: Iterable[list[Token]], path: Path) -> Scheme:
    """The scheme of the starting profile."""
    return scheme_of(_with_default_words(starting_profile(sentences)), path)


def _with_default_words(text: str) -> dict[str, object]:
    profile = tomllib.loads(text)
    return profile | {"words": default_words() | profile["words"]}


def starting_profile(sentences: Iterable[list[Token]]) -> str:
    """A profile in TOML that lists every label of these sentences, the commonest first, with a guess at each."""
    usages = _usages(sentences)
    relations = {label: _guess(label, usage) for label, usage in usages.items()}
    lines = [_HEADING, "# Where a rule fits, the word takes its head's place, and the head becomes its function word."]
    lines += ["function-heads = [", *_function_heads(usages, relations), "]", ""]
    lines += ["[words]", f"auxiliaries = {_quoted(_AUXILIARIES)}", ""]
    return "\n".join([*lines, *_label_table(usages, relations)]) + "\n"


def profile_based_on(recognised: Recognised, sentences: Iterable[list[Token]]) -> str:
    """The same for a known scheme. Only the labels that it lacks are guessed."""
    usages = _usages(sentences)
    relations = {}
    for label, usage in usages.items():
        relations[label] = _guess(label, usage)
        if recognised.scheme and (listed := listed_label(label, recognised.scheme)):
            relations[label] = recognised.scheme.relations[listed]
    lines = [
        "# A starting profile: check it, and give it back with --profile. See docs/profiles.md.",
        'format = "conllu"',
    ]
    if recognised.name:
        lines.append(f'based-on = "{recognised.name}"')
        for label in list(usages):  # its rules name the main label, which an entry for a subtype would hide
            if recognised.scheme and listed_label(label, recognised.scheme) not in (None, label.lower()):
                del usages[label]
    return "\n".join([*lines, "", *_label_table(usages, relations)]) + "\n"


def _label_table(usages: dict[str, _Usage], relations: dict[str, str]) -> list[str]:
    lines = ['# Each label as a relation of Universal Dependencies. For "mod" and "comp", word classes settle which.']
    lines.append("[labels]")
    for label, usage in usages.items():
        examples = ", ".join(_quoted(form) for form, _count in usage.forms.most_common(3))
        lines.append(f"{_quoted(label)} = {_quoted(relations[label])}  # {usage.classes.total():,}: {examples}")
    return lines


def _quoted(value: object) -> str:
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def _usages(sentences: Iterable[list[Token]]) -> dict[str, _Usage]:
    usages: dict[str, _Usage] = defaultdict(_Usage)
    for tokens in sentences:
        for token, dependants in zip(tokens, dependants_of_each(tokens), strict=True):
            usage = usages[token.relation]
            usage.classes[token.word_class] += 1
            usage.forms[token.form] += 1
            usage.heads += bool(dependants)
            if token.head is None:
                usage.roots += 1
            else:
                usage.head_classes[tokens[token.head].word_class] += 1
    return {label: usages[label] for label in sorted(usages, key=lambda label: -usages[label].classes.total())}


def _guess(label: str, usage: _Usage) -> str:
    total = usage.classes.total()
    if usage.roots == total:
        return "root"
    if main_type(label) in UD_RELATIONS:
        return label
    ((word_class, count),) = usage.classes.most_common(1)
    if word_class in RELATION_OF_FUNCTION_WORD and count >= 0.8 * total and usage.heads <= 0.2 * total:
        return RELATION_OF_FUNCTION_WORD[word_class]
    name, *_suffixes = re.split("[_:@]", label.lower())
    for relation, pattern in _USUAL_NAMES.items():
        if re.fullmatch(pattern, name):
            return relation
    if word_class == WordClass.CCONJ and count >= 0.8 * total:  # it heads a conjunct, which takes its place
        return "conj"
    return ANY_MODIFIER


def _function_heads(usages: dict[str, _Usage], relations: dict[str, str]) -> list[str]:
    """A rule for each kind of function head, with the labels that its content words may bear."""
    rules = []
    for head, word, relation in _FUNCTION_HEADS:
        labels = []
        for label, usage in usages.items():
            if relation == "aux":
                fits = relations[label] == ANY_COMPLEMENT or _is_mostly_under(usage, WordClass.AUX)
                fits = fits and relations[label] in (ANY_COMPLEMENT, ANY_MODIFIER, "obj")
            else:
                fits = any(usage.head_classes[WordClass(name)] for name in head.split())
            if fits and any(usage.classes[WordClass(name)] for name in word.split()):
                labels.append(label)
        if labels:
            conditions = f'label = {_quoted(" ".join(labels))}, head = "{head}", word = "{word}"'
            rules.append(f'    {{ {conditions}, head-is = "{relation}" }},')
    if predicatives := [label for label, relation in relations.items() if relation == "xcomp"]:
        rules.append(f'    {{ label = {_quoted(" ".join(predicatives))}, head = "copulas", head-is = "cop" }},')
    return rules


def _is_mostly_under(usage: _Usage, word_class: WordClass) -> bool:
    return 2 * usage.head_classes[word_class] > usage.head_classes.total()
