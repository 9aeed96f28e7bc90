"""What functions and word classes are called in running text. Each term takes `s` in the plural."""

from lfgalign.model.enums import FunctionKind, WordClass

_FUNCTIONS = {
    FunctionKind.ROOT: "main predicate",
    FunctionKind.INDIRECT: "indirect object",
    FunctionKind.CLAUSE: "complement clause",
    FunctionKind.OPEN_CLAUSE: "open complement",
    FunctionKind.RELATIVE: "relative clause",
    FunctionKind.COMPOUND: "compound part",
    FunctionKind.NAME: "name part",
    FunctionKind.AUXILIARY: "auxiliary verb",
    FunctionKind.OTHER: "dependant",
}
_WORD_CLASSES = {
    WordClass.NOUN: "noun",
    WordClass.PROPN: "name",
    WordClass.PRON: "pronoun",
    WordClass.VERB: "verb",
    WordClass.AUX: "auxiliary verb",
    WordClass.ADJ: "adjective",
    WordClass.ADV: "adverb",
    WordClass.NUM: "numeral",
    WordClass.DET: "determiner",
    WordClass.ADP: "adposition",
    WordClass.CCONJ: "conjunction",
}


def function_term(kind: FunctionKind) -> str:
    """As `subject`, or `indirect object`."""
    return _FUNCTIONS.get(kind, str(kind))


def word_class_term(word_class: WordClass) -> str:
    """As `verb`; `predicate` for a class that has no everyday name."""
    return _WORD_CLASSES.get(word_class, "predicate")
