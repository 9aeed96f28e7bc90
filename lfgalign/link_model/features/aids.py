"""The features that the user's aids give: a dictionary or glosses, a parallel text, and an encoder."""

import numpy as np

from lfgalign.evidence.arrays import Bools, Floats
from lfgalign.evidence.cells import Cells
from lfgalign.evidence.encoder import Similarity
from lfgalign.evidence.loose_matches import Matches
from lfgalign.evidence.scripts import CUTS
from lfgalign.evidence.text_lexicon import TextCounts
from lfgalign.learning.feature_table import Feature, FeatureGroup
from lfgalign.link_model.features.item_pairs import OF_EACH_ITEM, ItemPairs


def _matches(pairs: ItemPairs) -> Matches:
    assert pairs.matches is not None
    return pairs.matches


def _translations(pairs: ItemPairs) -> Floats:
    """How many translations the dictionary has for the source item, and for the target item."""
    source, target = _matches(pairs).translations
    return np.array([pairs.of_source(source), pairs.of_target(target)])


def _known_but_unlisted(pairs: ItemPairs) -> Bools:
    return np.asarray((pairs.listed == 0) & (_translations(pairs) > 0).all(axis=0))


def _listed(pairs: ItemPairs) -> Floats:
    return pairs.listed


def _well_listed(pairs: ItemPairs) -> Floats:
    return pairs.listed**2


def _coverage(pairs: ItemPairs) -> Floats:
    """The more of the sentence is listed, the more it means that a pair is not."""
    source, target = pairs.summary(Cells.best_in_row, _listed), pairs.summary(Cells.best_in_column, _listed)
    return pairs.of_sentences(pairs.source.mean_in_sentence(source) + pairs.target.mean_in_sentence(target))


DICTIONARY = FeatureGroup[ItemPairs](
    "dictionary",
    [
        Feature("listed exactly", lambda pairs: _matches(pairs).whole > 0.999),
        Feature("listed whole", lambda pairs: _matches(pairs).whole),
        Feature("listed in part", lambda pairs: _matches(pairs).partial),
        Feature("listed at all", lambda pairs: pairs.listed > 0),
        Feature("share among listed rivals", lambda pairs: pairs.share_among_rivals(_well_listed, 0.05), OF_EACH_ITEM),
        Feature("behind the best listed", lambda pairs: pairs.behind_rivals(_listed), OF_EACH_ITEM),
        Feature("listed among few", lambda pairs: pairs.listed / np.sqrt(_translations(pairs) + 1), OF_EACH_ITEM),
        Feature("in the dictionary", lambda pairs: _translations(pairs) > 0, OF_EACH_ITEM),
        Feature("translations", lambda pairs: np.minimum(np.log1p(_translations(pairs)), 4) / 2, OF_EACH_ITEM),
        Feature("known but unlisted", _known_but_unlisted),
        Feature("coverage of the dictionary", _coverage),
    ],
    applies=lambda pairs: pairs.matches is not None,
)


def _text(pairs: ItemPairs) -> TextCounts:
    assert pairs.text is not None
    return pairs.text


def _familiarity(frequency: Floats) -> Floats:
    return np.minimum(np.log1p(frequency), 5) / 3


def _linked_in_text(pairs: ItemPairs) -> Floats:
    return pairs.linked_in_text


def _well_linked_in_text(pairs: ItemPairs) -> Floats:
    return np.asarray(pairs.linked_in_text.mean(axis=0) ** 3)


def _share_in_text(pairs: ItemPairs) -> list[Floats]:
    return pairs.share_among_rivals(_well_linked_in_text, 0.003)


def _behind_in_row_in_text(pairs: ItemPairs) -> Floats:
    return pairs.linked_in_text - pairs.best_of_source(_linked_in_text)


def _behind_in_column_in_text(pairs: ItemPairs) -> Floats:
    return pairs.linked_in_text - pairs.best_of_target(_linked_in_text)


def _source_in_text(pairs: ItemPairs) -> Floats:
    return pairs.of_source(_familiarity(_text(pairs).source))


def _target_in_text(pairs: ItemPairs) -> Floats:
    return pairs.of_target(_familiarity(_text(pairs).target))


_CUTS = list(CUTS)

TEXT = FeatureGroup[ItemPairs](
    "parallel text",
    [
        Feature("in the text, linked", _linked_in_text, _CUTS),
        Feature("in the text, linked of source", lambda pairs: np.sqrt(_text(pairs).of_source), _CUTS),
        Feature("in the text, linked of target", lambda pairs: np.sqrt(_text(pairs).of_target), _CUTS),
        Feature("in the text, number of links", lambda pairs: np.minimum(np.log1p(_text(pairs).linked), 3) / 2, _CUTS),
        Feature("in the text, Dice", lambda pairs: np.sqrt(_text(pairs).dice), _CUTS),
        Feature("in the text, behind the source's best", _behind_in_row_in_text, _CUTS),
        Feature("in the text, behind the target's best", _behind_in_column_in_text, _CUTS),
        Feature("in the text, source's frequency", _source_in_text, _CUTS),
        Feature("in the text, target's frequency", _target_in_text, _CUTS),
        Feature("in the text, share among rivals", _share_in_text, OF_EACH_ITEM),
    ],
    applies=lambda pairs: pairs.text is not None,
)


def _encoded(pairs: ItemPairs) -> Floats:
    return pairs.encoded


def _mutual_choice(pairs: ItemPairs) -> Floats:
    return 2 * np.sqrt(pairs.encoder_choice.source * pairs.encoder_choice.target)


def _above_average(pairs: ItemPairs) -> Floats:
    """Some words are similar to everything."""
    of_source = pairs.of_source(pairs.summary(Cells.sum_in_row, _encoded)) / pairs.of_target(
        pairs.target.sentence_length
    )
    of_target = pairs.of_target(pairs.summary(Cells.sum_in_column, _encoded)) / pairs.of_source(
        pairs.source.sentence_length
    )
    return np.asarray(pairs.encoded - (of_source + of_target) / 2)


def _similarity(pairs: ItemPairs) -> Similarity:
    assert pairs.similarity is not None
    return pairs.similarity


def _middle(pairs: ItemPairs) -> Floats:
    return _similarity(pairs).middle


def _sharpened_middle(pairs: ItemPairs) -> Floats:
    return np.exp(15 * (_middle(pairs) - np.float32(0.25)))


def _choice_in_the_middle(pairs: ItemPairs) -> list[Floats]:
    """How strongly each of the two prefers the other to all its rivals, and to no partner at all."""
    return pairs.share_among_rivals(_sharpened_middle, 1)


def _best_on_average(pairs: ItemPairs) -> Floats:
    """It is low where the encoder does not know a language, or the sentences are no translations."""
    source, target = pairs.summary(Cells.best_in_row, _middle), pairs.summary(Cells.best_in_column, _middle)
    return 2 * pairs.of_sentences(pairs.source.mean_in_sentence(source) + pairs.target.mean_in_sentence(target))


ENCODER = FeatureGroup[ItemPairs](
    "encoder",
    [
        Feature("encoder's similarity", _encoded),
        Feature("encoder behind the best", lambda pairs: pairs.behind_rivals(_encoded), OF_EACH_ITEM),
        Feature("encoder's choice", lambda pairs: pairs.encoder_choice, OF_EACH_ITEM),
        Feature("encoder's mutual choice", _mutual_choice),
        Feature("encoder above the average", _above_average),
        Feature("middle layer's similarity", lambda pairs: 3 * _middle(pairs)),
        Feature(
            "middle layer behind the best", lambda pairs: np.multiply(3, pairs.behind_rivals(_middle)), OF_EACH_ITEM
        ),
        Feature("middle layer's choice", _choice_in_the_middle, OF_EACH_ITEM),
        Feature("by the default encoder", lambda pairs: _similarity(pairs).by_default_encoder),
        Feature("by an adapted encoder", lambda pairs: _similarity(pairs).is_adapted),
        Feature("middle layer's best, on average", _best_on_average),
    ],
    applies=lambda pairs: pairs.similarity is not None,
)
