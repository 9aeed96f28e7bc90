"""Contextual similarity from a multilingual encoder, as in SimAlign (Jalili Sabet et al. 2020). An optional extra."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from lfgalign.evidence.spelling import Floats
from lfgalign.model.analysis import Analysis
from lfgalign.model.errors import LfgalignError

_BATCH = 16
_WINDOW = 120  # words; a longer sentence is encoded in parts
_UNKNOWN = 0.45  # a typical similarity, for an item without a word


class Encoder:
    def __init__(self, name: str) -> None:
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
            cause = str(error).strip().partition("\n")[0]
            raise LfgalignError(f"{name}: the encoder cannot be loaded, as a folder or by name: {cause}") from None

    def encode(self, sentences: Sequence[Sequence[str]]) -> list[Floats]:
        """For each sentence, a vector of length 1 for each word; of length 0 if the encoder skips the word."""
        parts = [(index, at) for index, words in enumerate(sentences) for at in range(0, len(words), _WINDOW)]
        parts.sort(key=lambda part: len(sentences[part[0]]))
        vectors = [np.zeros((len(words), self._model.config.hidden_size), np.float32) for words in sentences]
        for first in range(0, len(parts), _BATCH):
            batch = parts[first : first + _BATCH]
            texts = [list(sentences[index][at : at + _WINDOW]) for index, at in batch]
            pieces = self._tokenizer(
                texts, is_split_into_words=True, padding=True, truncation=True, max_length=512, return_tensors="pt"
            )
            with self._torch.inference_mode():
                states = self._model(**pieces).last_hidden_state.float().numpy()
            for row, (index, at) in enumerate(batch):
                for piece, word in enumerate(pieces.word_ids(row)):
                    if word is not None:
                        vectors[index][at + word] += states[row, piece]
        return [words / np.maximum(np.linalg.norm(words, axis=1, keepdims=True), 1e-9) for words in vectors]

    def similarities(self, pairs: Sequence[tuple[Analysis, Analysis]]) -> list[Floats]:
        """For each pair, the similarities of source words by target words."""
        vectors = self.encode([[word.form for word in side.words] for pair in pairs for side in pair])
        return [source @ target.T for source, target in zip(vectors[::2], vectors[1::2], strict=True)]


def item_similarity(source: Sequence[int | None], target: Sequence[int | None], words: Floats) -> Floats:
    """The similarities of words, rearranged for the items that have these words; -1 or None is no word."""
    padded = np.pad(np.where(words == 0, _UNKNOWN, words), (0, 1), constant_values=_UNKNOWN)
    rows, columns = ([-1 if word is None else word for word in side] for side in (source, target))
    return np.asarray(padded[np.ix_(rows, columns)], np.float32)
