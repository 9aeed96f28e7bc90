"""Go up a tree, and find each node's lexical head and how it depends on its sisters."""

from lfgalign.formats.profiles import Profile
from lfgalign.formats.trees.phrases.function_words import attach_function_words, mark_function_words
from lfgalign.formats.trees.phrases.functions import assign_functions, unlabelled_conjuncts
from lfgalign.formats.trees.phrases.heads import head_of
from lfgalign.formats.trees.phrases.phrase import VERBS, Phrase, label_of, listed
from lfgalign.model.analysis import Analysis, Constituent, Word
from lfgalign.model.enums import FunctionKind, WordClass


def phrases_of(analysis: Analysis, profile: Profile) -> dict[int, Phrase]:
    """A `Phrase` for each node that has words, by its position in the tree. Daughters come before their mother."""
    forms = [word.form for word in analysis.words]
    phrases: dict[int, Phrase] = {}
    for position in reversed(range(len(analysis.tree))):
        node = analysis.tree[position]
        daughters = [phrases[daughter] for daughter in node.children if daughter in phrases]
        if node.word is not None:
            phrases[position] = leaf = _leaf(node, node.word, analysis.words[node.word], profile)
            for daughter in daughters:  # a terminal with edges of its own
                daughter.governor, daughter.kind = leaf, FunctionKind.OTHER
        elif daughters:
            phrases[position] = _phrase(node, daughters, forms, profile)
    return phrases


def _leaf(node: Constituent, position: int, word: Word, profile: Profile) -> Phrase:
    return Phrase(
        category=node.category,
        label=label_of(node.function, profile),
        word=position,
        word_class=word.word_class,
        spellings=(word.form.lower(), word.lemma.lower()),
        is_shared=bool(node.secondary),
        is_clause=word.word_class in VERBS,
        is_possessive=node.category.upper().startswith(tuple(profile.lists["possessives"])),
    )


def _phrase(node: Constituent, daughters: list[Phrase], forms: list[str], profile: Profile) -> Phrase:
    category = node.category
    head = daughters[0] if len(daughters) == 1 else _relate_sisters(category, daughters, forms, profile)
    is_noun_phrase = category in listed("noun-phrases", profile)
    is_clause = head.is_clause or _is_untagged_verb(category, head, profile)
    return Phrase(
        category=category,
        label=label_of(node.function, profile),
        word=head.word,
        word_class=head.word_class,
        is_shared=bool(node.secondary),
        is_clause=is_clause and not is_noun_phrase,
        is_noun_phrase=is_noun_phrase or (head.is_noun_phrase and not is_clause),
        has_subject=head.has_subject or any(daughter.kind == FunctionKind.SUBJECT for daughter in daughters),
        introducer=head.introducer,
        is_possessive=head.is_possessive,
    )


def _is_untagged_verb(category: str, head: Phrase, profile: Profile) -> bool:
    return head.word_class == WordClass.X and category in listed("verb-phrases", profile)


def _relate_sisters(category: str, daughters: list[Phrase], forms: list[str], profile: Profile) -> Phrase:
    """Choose the head, and give each other daughter its governor and its kind. A first conjunct governs the others."""
    complement = mark_function_words(category, daughters, profile)
    head = complement or head_of(category, daughters, profile)
    conjuncts = unlabelled_conjuncts(category, daughters, profile)
    if head in conjuncts:
        head = conjuncts[0]
    head.is_function_word, head.kind = False, None
    has_auxiliary = any(daughter.kind == FunctionKind.AUXILIARY for daughter in daughters)
    if has_auxiliary or _is_untagged_verb(category, head, profile):
        head.is_clause = True
    elif head.word_class == WordClass.X and category in listed("noun-phrases", profile):
        head.is_noun_phrase = True

    attach_function_words(daughters, head, forms)
    for conjunct in conjuncts[1:]:
        conjunct.governor, conjunct.kind = conjuncts[0], FunctionKind.CONJUNCT
    dependants = [daughter for daughter in daughters if daughter is not head and daughter.governor is None]
    for dependant in dependants:
        dependant.governor = head
    assign_functions(category, dependants, head, profile)
    return head
