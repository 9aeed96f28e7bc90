"""Contextual similarity from a multilingual encoder, as in SimAlign (Jalili Sabet et al. 2020). An optional extra."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Floats, or_last
from lfgalign.model.analysis import Analysis
from lfgalign.model.errors import LfgalignError
from lfgalign.model.sides import Sides

_BATCH = 16
_WINDOW = 120  # words; a longer sentence is encoded in parts
_TYPICAL_SIMILARITY = 0.45  # for an item without a word


class _Window(NamedTuple):
    sentence: int
    start: int  # its first word


class Encoder:
    def __init__(self, name: str) -> None:
        """Load a model by its name on huggingface.co, or from a folder."""
        try:
            import torch
            import transformers
        except ImportError:
            raise LfgalignError(
                '--encoder needs the optional extra. In the folder of lfgalign, run: pip install ".[encoder]"'
            ) from None
        transformers.logging.set_verbosity_error()
        transformers.logging.disable_progress_bar()
        self._torch: Any = torch
        try:
            self._tokenizer = transformers.AutoTokenizer.from_pretrained(name, add_prefix_space=True)
            config = transformers.AutoConfig.from_pretrained(name)
            config.num_hidden_layers = max(1, config.num_hidden_layers * 2 // 3)  # layer 8 of 12 aligns best
            self._model = transformers.AutoModel.from_pretrained(name, config=config).eval()
        except (OSError, ValueError, AttributeError, ImportError, NotImplementedError) as error:
            cause, _, _ = str(error).strip().partition("\n")
            raise LfgalignError(f"{name}: the encoder cannot be loaded, as a folder or by name: {cause}") from None

    def similarities(self, pairs: Sequence[Sides[Analysis]]) -> list[Floats]:
        """For each sentence pair, the cosine of each source word with each target word."""
        sentences: list[list[str]] = []
        for pair in pairs:
            sentences += pair.map(lambda analysis: [word.form for word in analysis.words])
        vectors = self.encode(sentences)
        return [source @ target.T for source, target in zip(vectors[::2], vectors[1::2], strict=True)]

    def encode(self, sentences: Sequence[Sequence[str]]) -> list[Floats]:
        """For each sentence, a vector of length 1 for each word; of length 0 if the encoder skips the word."""
        windows = []
        for index, words in enumerate(sentences):
            windows += [_Window(index, start) for start in range(0, len(words), _WINDOW)]
        windows.sort(key=lambda window: len(sentences[window.sentence]))  # so that a batch needs little padding

        vectors = [np.zeros((len(words), self._model.config.hidden_size), np.float32) for words in sentences]
        for first in range(0, len(windows), _BATCH):
            batch = windows[first : first + _BATCH]
            texts = [list(sentences[sentence][start : start + _WINDOW]) for sentence, start in batch]
            pieces = self._tokenizer(
                texts, is_split_into_words=True, padding=True, truncation=True, max_length=512, return_tensors="pt"
            )
            with self._torch.inference_mode():
                states = self._model(**pieces).last_hidden_state.float().numpy()
            for row, window in enumerate(batch):
                for piece, word in enumerate(pieces.word_ids(row)):
                    if word is not None:  # a word is the sum of its pieces
                        vectors[window.sentence][window.start + word] += states[row, piece]
        return [words / np.maximum(np.linalg.norm(words, axis=1, keepdims=True), 1e-9) for words in vectors]


def item_similarity(source_words: Sequence[int | None], target_words: Sequence[int | None], words: Floats) -> Floats:
    """The similarities of `words`, rearranged for the items that have these words. None is no word."""
    padded = np.pad(np.where(words == 0, _TYPICAL_SIMILARITY, words), (0, 1), constant_values=_TYPICAL_SIMILARITY)
    return np.asarray(padded[np.ix_(or_last(source_words), or_last(target_words))], np.float32)
