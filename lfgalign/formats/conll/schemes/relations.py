"""What word classes say of relations, and relations of word classes, in the terms of Universal Dependencies."""

from lfgalign.formats.conll.schemes.rules import ANY_COMPLEMENT, ANY_MODIFIER
from lfgalign.formats.conll.tokens import Token, dependants_of_each, heads_first, main_type
from lfgalign.model.enums import WordClass

FRAGMENT = "fragment"  # the relation of a root that is not the sentence's main one

RELATION_OF_FUNCTION_WORD = {
    WordClass.PUNCT: "punct",
    WordClass.DET: "det",
    WordClass.ADP: "case",
    WordClass.AUX: "aux",
    WordClass.CCONJ: "cc",
    WordClass.SCONJ: "mark",
}
_NOUNS = (WordClass.NOUN, WordClass.PROPN)
_NOMINALS = (*_NOUNS, WordClass.PRON, WordClass.DET, WordClass.NUM, WordClass.SYM)
_VERBS = (WordClass.VERB, WordClass.AUX)
_SUBJECTS = {"nsubj", "csubj", "expl"}
_SIGNS_OF_A_CLAUSE = {"nsubj", "csubj", "cop", "aux"}


def settle_relations(tokens: list[Token]) -> None:
    """Replace each `mod` and `comp` by the relation that fits the word, its head and its dependants."""
    dependants = dependants_of_each(tokens)
    for word in reversed(heads_first(tokens)):
        token = tokens[word]
        if token.head is None:
            continue
        if token.word_class == WordClass.PUNCT and not dependants[word]:
            token.relation = "punct"
        elif token.relation in (ANY_MODIFIER, ANY_COMPLEMENT):
            below = {main_type(tokens[dependant].relation) for dependant in dependants[word]} - {"punct"}
            if token.relation == ANY_MODIFIER:
                token.relation = _modifier(token, tokens[token.head], below, stands_before=word < token.head)
            else:
                token.relation = _complement(token, tokens[token.head], below)


def _is_clause(token: Token, below: set[str]) -> bool:
    return token.word_class in _VERBS or bool(below & _SIGNS_OF_A_CLAUSE)


def _modifier(token: Token, head: Token, below: set[str], stands_before: bool) -> str:
    """The relation of a modifier. `below` has the relations of its own dependants."""
    in_noun_phrase = head.word_class in _NOMINALS
    if not below - {"fixed"} and token.word_class in RELATION_OF_FUNCTION_WORD:
        if token.word_class == WordClass.ADP and head.word_class in _VERBS:
            return "mark" if stands_before else "compound:prt"
        if token.word_class != WordClass.DET or head.word_class not in _VERBS:
            return RELATION_OF_FUNCTION_WORD[token.word_class]
    if _is_clause(token, below):
        if in_noun_phrase and stands_before and not below:  # a participle
            return "amod"
        return "acl" if in_noun_phrase else "advcl"
    if "case" in below:
        return "nmod" if in_noun_phrase else "obl"
    if token.word_class in (WordClass.ADV, WordClass.PART, WordClass.ADP):
        return "advmod"
    if token.word_class == WordClass.ADJ:
        return "amod" if in_noun_phrase else "advmod"
    if token.word_class == WordClass.INTJ:
        return "discourse"
    if not in_noun_phrase:
        return "obl"
    if token.word_class == WordClass.NUM:
        return "nummod"
    return "compound" if stands_before and token.word_class in _NOUNS else "nmod"


def _complement(token: Token, head: Token, below: set[str]) -> str:
    """The relation of a complement. A clause without a subject is an open one, unless it is known to be finite."""
    if not _is_clause(token, below):
        if "case" in below:
            return "nmod" if head.word_class in _NOMINALS else "obl:arg"
        return "obj"
    if head.word_class in _NOUNS and "mark" in below:
        return "acl"
    return "ccomp" if below & _SUBJECTS or token.features.get("VerbForm") == "Fin" else "xcomp"


def refine_classes(tokens: list[Token]) -> None:
    """Tell apart by its relation what a word's tag does not: Penn's IN is an adposition or a subordinator."""
    for token in tokens:
        if not token.has_upos:
            token.word_class = _refined_class(token)


def _refined_class(token: Token) -> WordClass:
    relation = main_type(token.relation)
    match token.word_class, relation:
        case WordClass.PUNCT, _:
            return WordClass.PUNCT
        case _, "aux" | "cop":
            return WordClass.AUX
        case WordClass.AUX, _:
            return WordClass.VERB
        case WordClass.ADP, "mark":
            return WordClass.PART if token.tag == "TO" else WordClass.SCONJ
        case WordClass.DET, "root" | "conj" | "appos" | "xcomp" | "ccomp":
            return WordClass.PRON
        case WordClass.DET | WordClass.PART, "nsubj" | "obj" | "iobj" | "obl" | "nmod" | "expl":
            return WordClass.PRON
        case WordClass.PRON | WordClass.X, "det" if token.relation != "det:poss":
            return WordClass.DET
        case WordClass.SCONJ | WordClass.X, "case":
            return WordClass.ADP
    return token.word_class
