"""Which daughters of a phrase are function words, and which sister each belongs to."""

from lfgalign.formats.profiles import Profile
from lfgalign.formats.trees.phrases.phrase import ARGUMENT_ORDER, VERBS, Phrase, listed
from lfgalign.model.enums import FunctionKind, WordClass

_KIND_OF_CLASS = {
    WordClass.ADP: FunctionKind.ADPOSITION,
    WordClass.SCONJ: FunctionKind.MARKER,
    WordClass.PART: FunctionKind.MARKER,
    WordClass.CCONJ: FunctionKind.CONJUNCTION,
    WordClass.DET: FunctionKind.DETERMINER,
    WordClass.PUNCT: FunctionKind.OTHER,
}
_INTRODUCING_CLASSES = (WordClass.ADP, WordClass.SCONJ)


def mark_function_words(category: str, daughters: list[Phrase], profile: Profile) -> Phrase | None:
    """Set `is_function_word` and `kind` for the function words among the daughters.

    Returns the sister that an auxiliary or a copula gives way to, if there is one: it is the head of the phrase.
    """
    for daughter in daughters:
        if kind := _function_word_kind(daughter, profile):
            _fold(daughter, kind)
    if category in listed("adposition-phrases", profile):
        _mark_adposition(daughters)
    return _mark_auxiliaries(category, daughters, profile)


def _fold(daughter: Phrase, kind: FunctionKind) -> None:
    daughter.is_function_word, daughter.kind = True, kind


def _function_word_kind(daughter: Phrase, profile: Profile) -> FunctionKind | None:
    """What kind of function word its label or its word class makes it; None if they make it none."""
    label, word_class = daughter.label, daughter.word_class
    by_class = _KIND_OF_CLASS.get(word_class)
    if daughter.is_possessive and word_class == WordClass.PUNCT:  # the apostrophe of "the dogs' bowl"
        return FunctionKind.ADPOSITION
    if word_class in (WordClass.PUNCT, WordClass.CCONJ) and not label.is_function_word:
        return by_class
    if label.is_function_word:
        return label.kind or (FunctionKind.CONJUNCTION if word_class == WordClass.CCONJ else FunctionKind.MARKER)
    if daughter.category in listed("function-phrases", profile) and not daughter.is_word:
        return FunctionKind.ADPOSITION
    if label.kind in ARGUMENT_ORDER or label.kind == FunctionKind.CONJUNCT or daughter.is_shared:
        return None
    if word_class == WordClass.DET:
        stands_alone = daughter.is_noun_phrase or label.is_head or label.kind == FunctionKind.OTHER
        return None if stands_alone or daughter.is_possessive or daughter.introducer else by_class
    return None if label.kind == FunctionKind.MODIFIER else by_class


def _mark_adposition(daughters: list[Phrase]) -> None:
    """The head of a PP is an adposition whatever its tag, as `ten aanzien van` is. So is an untagged first word."""
    if len(daughters) == 1 or any(daughter.kind == FunctionKind.ADPOSITION for daughter in daughters):
        return
    has_object = any(daughter.is_nominal and not daughter.label.is_head for daughter in daughters)
    for daughter in daughters:
        if daughter.label.is_head and has_object:
            _fold(daughter, FunctionKind.ADPOSITION)
            return
    first = daughters[0]
    if first.is_word and not first.label.name and first.word_class in (WordClass.X, WordClass.VERB):
        _fold(first, FunctionKind.ADPOSITION)


def _mark_auxiliaries(category: str, daughters: list[Phrase], profile: Profile) -> Phrase | None:
    """Fold auxiliaries and copulas that have a complement here, and give that complement."""
    auxiliaries = [daughter for daughter in daughters if _may_be_auxiliary(daughter, profile)]
    if not auxiliaries:
        return None
    others = [daughter for daughter in daughters if not daughter.is_function_word and daughter not in auxiliaries]
    complement = _verbal_complement(others, profile)
    for auxiliary in auxiliaries:
        if complement is None and auxiliary.is_among(listed("copulas", profile)):
            may_precede = category in listed("verb-phrases", profile)
            complement = _predicative(auxiliary, daughters, may_precede)
    if complement is None:
        complement = auxiliaries.pop()  # in "ha sido", the last one is the main verb
        if not auxiliaries or any(daughter.kind == FunctionKind.CONJUNCTION for daughter in daughters):
            return None
    for auxiliary in auxiliaries:
        _fold(auxiliary, FunctionKind.AUXILIARY)
    return complement


def _may_be_auxiliary(daughter: Phrase, profile: Profile) -> bool:
    if daughter.word_class not in VERBS or daughter.is_function_word or daughter.label.kind:
        return False
    if daughter.word_class == WordClass.AUX:
        return daughter.is_word or daughter.label.is_head
    return daughter.is_among(listed("auxiliaries", profile)) or daughter.is_among(listed("copulas", profile))


def _verbal_complement(sisters: list[Phrase], profile: Profile) -> Phrase | None:
    """A verb, or a verb phrase that has no subject and no word such as `to` of its own."""
    for sister in sisters:
        if sister.is_clause and not sister.has_subject and not sister.introducer:
            is_verb_phrase = sister.is_word or sister.category in listed("verb-phrases", profile)
            if sister.label.kind == FunctionKind.OPEN_CLAUSE or (is_verb_phrase and not sister.label.kind):
                return sister
    return None


def _predicative(copula: Phrase, daughters: list[Phrase], is_verb_phrase: bool) -> Phrase | None:
    """The daughter that is labelled so. Without labels, an adjective, or else a nominal that is not the subject.

    A predicative that is a clause would lose its own subject to the copula's, so that copula stays a verb.
    """
    candidates = [daughter for daughter in daughters if not daughter.is_function_word and not daughter.is_clause]
    for daughter in candidates:
        if daughter.label.kind == FunctionKind.PREDICATIVE:
            return daughter
    unlabelled = [daughter for daughter in candidates if not daughter.label.name and not daughter.introducer]
    for daughter in unlabelled:
        if daughter.word_class == WordClass.ADJ and not daughter.is_noun_phrase:
            return daughter
    nominals = [daughter for daughter in unlabelled if daughter.is_nominal]
    if len(nominals) > (0 if is_verb_phrase else 1) and not copula.label.name:
        return nominals[-1]
    return None


def attach_function_words(daughters: list[Phrase], head: Phrase, forms: list[str]) -> None:
    """Give each function word its governor, and tell that sister what introduces it. `forms` are the sentence's.

    The governor is the head, but for a word that opens something else in a flat phrase: in "Anna and Ben", `and`
    belongs to `Ben`.
    """
    following: Phrase | None = None  # the nearest sister to the right that is no function word
    is_after_head = True
    for daughter in reversed(daughters):
        if daughter is head:
            is_after_head = False
        if not daughter.is_function_word:
            following = daughter
            continue
        introduces = daughter.kind == FunctionKind.ADPOSITION or daughter.word_class in _INTRODUCING_CLASSES
        is_determiner = daughter.kind == FunctionKind.DETERMINER
        opens_sister = daughter.kind == FunctionKind.CONJUNCTION or (is_determiner and head.is_clause)
        if is_after_head and not daughter.label.name and not daughter.is_possessive:
            opens_sister = opens_sister or introduces or is_determiner
        governor = daughter.governor = following if following and opens_sister else head
        if daughter.kind == FunctionKind.CONJUNCTION:
            governor.has_conjunction = True
        elif daughter.is_possessive and daughter.word_class != WordClass.DET:
            governor.is_possessive = True
            daughter.kind = FunctionKind.ADPOSITION
        elif introduces or (daughter.word_class == WordClass.PART and following is governor and governor.is_clause):
            governor.introducer = forms[daughter.word].lower()
            daughter.kind = FunctionKind.MARKER if governor.is_clause else FunctionKind.ADPOSITION
