"""Finer kinds for the plain modifiers of an f-structure, whose ADJUNCT covers much that dependency labels tell apart.

The kinds are guessed from word classes and word order. They serve the link model only, and are never shown.
"""

from lfgalign.model.enums import FunctionKind, WordClass

_NOUNS = (WordClass.NOUN, WordClass.PROPN)
_UNDER_A_NOUN = {
    WordClass.NUM: FunctionKind.NUMBER,
    WordClass.PRON: FunctionKind.POSSESSOR,
    WordClass.VERB: FunctionKind.RELATIVE,
}


def kind_of_modifier(word_class: WordClass, governor_class: WordClass, offset: int) -> FunctionKind:
    """For a modifier without an adposition or a conjunction, that stands `offset` words after its governor.

    >>> kind_of_modifier(WordClass.NOUN, WordClass.NOUN, -1), kind_of_modifier(WordClass.NOUN, WordClass.VERB, -1)
    ('compound', 'modifier')
    """
    if governor_class not in _NOUNS:
        return FunctionKind.MODIFIER
    if word_class == governor_class == WordClass.PROPN and offset in (1, 2):
        return FunctionKind.NAME
    if word_class in _NOUNS and offset == -1:
        return FunctionKind.COMPOUND
    return _UNDER_A_NOUN.get(word_class, FunctionKind.MODIFIER)
