"""The closed vocabularies: word classes, kinds of function, principles, and what is said of a link."""

from enum import StrEnum


class Name(StrEnum):
    """A member is its own text: it compares, prints and is stored as that string, inside a list too."""

    def __repr__(self) -> str:
        return repr(self.value)


class WordClass(Name):
    """The part-of-speech tags of Universal Dependencies. A profile maps a format's own tags to these."""

    NOUN = "NOUN"
    PROPN = "PROPN"
    PRON = "PRON"
    VERB = "VERB"
    AUX = "AUX"
    ADJ = "ADJ"
    ADV = "ADV"
    NUM = "NUM"
    DET = "DET"
    ADP = "ADP"
    CCONJ = "CCONJ"
    SCONJ = "SCONJ"
    PART = "PART"
    INTJ = "INTJ"
    SYM = "SYM"
    PUNCT = "PUNCT"
    X = "X"


class FunctionKind(Name):
    """What grammatical functions of different formats have in common: SUBJ and nsubj are both a subject.

    A profile maps a format's own functions to these. The last four before `OTHER` are for function words.
    """

    ROOT = "root"
    SUBJECT = "subject"
    OBJECT = "object"
    INDIRECT = "indirect"
    OBLIQUE = "oblique"
    CLAUSE = "clause"
    OPEN_CLAUSE = "open-clause"
    PREDICATIVE = "predicative"
    MODIFIER = "modifier"
    RELATIVE = "relative"
    APPOSITION = "apposition"
    CONJUNCT = "conjunct"
    DETERMINER = "determiner"
    POSSESSOR = "possessor"
    NUMBER = "number"
    COMPOUND = "compound"
    NAME = "name"
    ADPOSITION = "adposition"
    MARKER = "marker"
    AUXILIARY = "auxiliary"
    CONJUNCTION = "conjunction"
    OTHER = "other"


class Principle(Name):
    """The conditions (3a) to (3e) of Unhammer (2010), in that order."""

    LPT = "lpt"
    SOURCE_ARGUMENTS = "source-arguments"
    TARGET_ARGUMENTS = "target-arguments"
    ONE_TO_ONE = "one-to-one"
    ADJUNCT_SCOPE = "adjunct-scope"


class Cause(Name):
    """Why a link fails a principle."""

    NO_PARTNER = "no-partner"  # the dependant is linked to nothing
    LINKED_OUTSIDE = "linked-outside"  # its partner is not where the principle asks it to be
    HEAD_SWITCH = "head-switch"  # its partner governs the other end: adjunct and head have switched
    PART_OF_MERGE = "part-of-merge"  # it is merged into another predicate, and so has no partner of its own
    NOT_LPT = "not-lpt"  # the dictionary contradicts the pair


class Status(Name):
    """How a link between predicates stands to the principles, from best to worst."""

    PRINCIPLED = "principled"  # it meets them all
    UNJUDGED = "unjudged"  # a side has no parse; or only one of fragments, which may be why a principle fails
    LPT_ONLY = "lpt-only"  # the two are paired as dependants of linked predicates, but their own arguments do not pair
    RELAXED = "relaxed"  # it breaks at least one


class LinkType(Name):
    """TreeAligner's distinction between an exact translation and an approximate one."""

    GOOD = "good"
    FUZZY = "fuzzy"


class Level(Name):
    """What a method links first, and so what the ids in a user's decisions name."""

    PREDICATES = "predicates"
    CONSTITUENTS = "constituents"
