"""What can be made of a dependency tree that is faulty or incomplete. Each function changes the words in place."""

from lfgalign.formats.conll.schemes.relations import FRAGMENT, RELATION_OF_FUNCTION_WORD
from lfgalign.formats.conll.tokens import Token, dependants_of_each, heads_first
from lfgalign.formats.tagsets import class_in_tagset
from lfgalign.formats.unparsed.words import is_punctuation
from lfgalign.model.enums import WordClass


def fill_classes(tokens: list[Token], tagset: str | None) -> None:
    """Give a word class to each word for which the file has none, from its tag or its form."""
    for token in tokens:
        if not token.form:  # spaCy keeps white space as a token
            token.word_class, token.has_upos = WordClass.PUNCT, False
        elif not token.has_upos:
            word_class = class_in_tagset(token.tag, tagset) if tagset else None
            if is_punctuation(token.form):
                word_class = WordClass.PUNCT
            token.word_class = word_class or WordClass.X


def fold_punctuation(tokens: list[Token]) -> None:
    """Punctuation that is known only by its tag is no predicate, whatever its relation."""
    for word, token in enumerate(tokens):
        if token.word_class != WordClass.PUNCT or token.has_upos:
            continue
        if token.head is None:
            roots = [root for root, other in enumerate(tokens) if other.head is None and root != word]
            token.head = min(roots, key=lambda root: tokens[root].word_class == WordClass.PUNCT, default=None)
        if token.head is not None:
            token.relation = "punct"


def break_cycles(tokens: list[Token]) -> list[int]:
    """Make a root of one word in each cycle of heads: a verb if there is one, and that with the most dependants.

    Returns those words.
    """
    new_roots = []
    while len(reached := heads_first(tokens)) < len(tokens):
        dependants = dependants_of_each(tokens)
        cycle = _cycle_above(min(set(range(len(tokens))).difference(reached)), tokens)
        root = max(cycle, key=lambda word: (tokens[word].word_class == WordClass.VERB, len(dependants[word])))
        tokens[root].head = None
        tokens[root].relation = FRAGMENT if reached else "root"
        new_roots.append(root)
    return new_roots


def _cycle_above(start: int, tokens: list[Token]) -> list[int]:
    way_up: list[int] = []
    word: int | None = start
    while word not in way_up:
        assert word is not None
        way_up.append(word)
        word = tokens[word].head
    return sorted(way_up[way_up.index(word) :])


def is_unparsed(tokens: list[Token]) -> bool:
    """Has no word a head or a relation?"""
    return all(token.head is None and token.relation in ("_", "") for token in tokens)


def attach_function_words(tokens: list[Token]) -> None:
    """As release 0.2 read a sentence without heads: content words are fragments, and own the function words before."""
    content_words = [word for word, token in enumerate(tokens) if token.word_class not in RELATION_OF_FUNCTION_WORD]
    for word, token in enumerate(tokens):
        if content_words and token.word_class in RELATION_OF_FUNCTION_WORD:
            token.head = min((later for later in content_words if later > word), default=max(content_words))
            token.relation = RELATION_OF_FUNCTION_WORD[token.word_class]
        else:
            token.relation = FRAGMENT
