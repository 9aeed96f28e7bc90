"""Which word introduces each predicate. Words and predicates go by their positions here.

φ does not tell: several words may project one f-structure, as "has" and "slept" do in many grammars. It matters,
because only the word that introduces a predicate carries its link, when constituents are linked.
"""

from bisect import bisect_left
from typing import NamedTuple

from msgspec import Struct
from rapidfuzz.distance import Prefix

from lfgalign.formats.profiles import WORD_CLASSES
from lfgalign.formats.xle.cstructure import CStructure
from lfgalign.formats.xle.facts import Origin
from lfgalign.formats.xle.heads import Head
from lfgalign.formats.xle.meaning import Meaning
from lfgalign.formats.xle.steps import Steps
from lfgalign.model.enums import WordClass


class Leaf(Struct, gc=False):
    """What the c-structure says of a word. Without a tree, it has neither category nor predicate."""

    id: str
    form: str
    category: str | None
    word_class: WordClass
    predicate: int | None  # φ


class _Offer(NamedTuple):
    """A word that might introduce a predicate. Offers sort with the best first."""

    minus_shared_letters: int
    word_length: int
    word: int
    predicate: int


def leaves_of(c_structure: CStructure, phi: dict[int | None, int | None], meaning: Meaning) -> list[Leaf]:
    """A `Leaf` for each word. `phi` gives the predicate of each variable."""
    node_of = {node.word: node for node in reversed(c_structure.nodes)}  # of two nodes with one word, the first
    leaves = []
    for position, word in enumerate(c_structure.words):
        node = node_of.get(position)
        category = None if node is None else node.category
        predicate = None if node is None else phi[node.variable]
        leaves.append(Leaf(word.id, word.form, category, _word_class(word.form, category, meaning), predicate))
    return leaves


def _word_class(form: str, category: str | None, meaning: Meaning) -> WordClass:
    """The class that a word's category shows. One without a letter or digit is punctuation, unless it names a class."""
    if category not in WORD_CLASSES and not any(map(str.isalnum, form)):
        return WordClass.PUNCT
    return WordClass.X if category is None else meaning.class_of_category(category)


def introducing_words(
    heads: list[Head], leaves: list[Leaf], origins: list[Origin], word_under: dict[str, int], meaning: Meaning
) -> dict[int, int]:
    """The word of each predicate that has one, in a reading with a c-structure.

    As a rule XLE says at which node each semantic form has its origin. A predicate of which it does not, such as a
    coordination, gets one of the words that project it.
    """
    origin_of = {origin.instance: origin.node for origin in origins}
    claimants: dict[int, list[int]] = {}  # for each word, the predicates that have their origin in it
    unplaced = []
    for predicate, head in enumerate(heads):
        node = None if head.form is None else origin_of.get(head.form.instance)
        if node in word_under:
            claimants.setdefault(word_under[node], []).append(predicate)
        elif not node or head.lemma not in meaning.pronouns:  # a pronoun that a rule introduces has no word
            unplaced.append(predicate)

    word_of = {}
    for word, predicates in claimants.items():
        for predicate in _expressed_among(predicates, leaves[word], heads, meaning):
            word_of[predicate] = word
    for predicate in unplaced:
        free_words = []
        for word, leaf in enumerate(leaves):
            is_free = leaf.predicate == predicate and word not in claimants
            if is_free and leaf.word_class not in (WordClass.PUNCT, WordClass.ADP):
                free_words.append(word)
        if free_words:
            lemma = heads[predicate].lemma
            word_of[predicate] = max(free_words, key=lambda word: _shared_start(leaves[word].form, lemma))
    return word_of


def _expressed_among(claimants: list[int], leaf: Leaf, heads: list[Head], meaning: Meaning) -> list[int]:
    """Of the predicates that have their origin in one word, those that the word expresses.

    A pronoun that only comes with another PRED, as a dropped subject comes with its verb, is not among them.
    Of pronouns alone it is one: that which the word projects, or else the first.
    """
    named = []
    for predicate in claimants:
        if heads[predicate].lemma not in meaning.pronouns:
            named.append(predicate)
    if named:
        return named
    return [leaf.predicate] if leaf.predicate in claimants else claimants[:1]


def guess_introducing_words(names: list[str], leaves: list[Leaf], steps: Steps) -> dict[int, int]:
    """The word of each predicate, in a reading without a c-structure: the free one that is spelt most like its name.

    The two must start with the same three letters or more, and only the last two of the name may differ.
    """
    forms = sorted((leaf.form.lower(), word) for word, leaf in enumerate(leaves))
    offers = []
    for predicate, name in enumerate(names):
        start = name.lower()[: min(len(name), max(3, len(name) - 2))]
        for position in range(bisect_left(forms, (start, 0)), len(forms)):
            form, word = forms[position]
            if not (name and form.startswith(start)):
                break
            offers.append(_Offer(-_shared_start(form, name), len(leaves[word].form), word, predicate))
    steps.take(2 * len(offers))
    word_of: dict[int, int] = {}
    taken = set()
    for offer in sorted(offers):
        if offer.predicate not in word_of and offer.word not in taken:
            word_of[offer.predicate] = offer.word
            taken.add(offer.word)
    return word_of


def _shared_start(form: str, lemma: str) -> int:
    """The number of letters that the two have in common at their start, whatever their case."""
    return int(Prefix.similarity(form.lower(), lemma.lower()))
