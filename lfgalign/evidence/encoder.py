"""Contextual similarity from a multilingual encoder, as in SimAlign (Jalili Sabet et al. 2020). An optional extra."""

import os
from collections.abc import Iterable, Sequence
from functools import lru_cache
from statistics import median
from typing import Any, NamedTuple

import numpy as np

from lfgalign.evidence.adapters import Adapters, insert_adapters
from lfgalign.evidence.arrays import Floats, or_last
from lfgalign.model.analysis import Analysis
from lfgalign.model.errors import LfgalignError
from lfgalign.model.options import DEFAULT_ENCODER
from lfgalign.model.sides import Sides

_BATCH = 16
_FEW = 3
_MOST_WORDS = 120  # a longer sentence is encoded in parts
_MOST_PIECES = 512
_SPECIAL_PIECES = 4  # room for the marks of beginning and end, and for models that count positions from 2


class Similarity(NamedTuple):
    """The cosines of source words with target words, at two depths of the encoder; 0 for a word that it skips."""

    late: Floats  # two thirds of the way up, where BERT aligns best; or where the adapters end
    middle: (
        Floats  # of the last quarter of the way to there, and without what all the words of a sentence have in common
    )
    by_default_encoder: bool = False
    is_adapted: bool = False  # the encoder had adapters

    def transposed(self) -> "Similarity":
        return self._replace(late=self.late.T, middle=self.middle.T)

    @property
    def clarity(self) -> float:
        """By how much a word's best partner stands out from the others, on average."""
        return float((self.middle.max(axis=0).mean() + self.middle.max(axis=1).mean()) / 2 - self.middle.mean())

    def of_items(self, source_words: Sequence[int | None], target_words: Sequence[int | None]) -> "Similarity":
        """Rearranged for the items that have these words. An item without a word gets a typical value."""
        cells = np.ix_(or_last(source_words), or_last(target_words))
        return self._replace(late=_filled(self.late, 0.45)[cells], middle=_filled(self.middle, 0.0)[cells])


def typical_clarity(similarities: Iterable[Similarity]) -> float:
    """That of a run, which is low if the encoder does not know a language. A few or tiny pairs show nothing."""
    clarities = [similarity.clarity for similarity in similarities if min(similarity.middle.shape) > _FEW]
    return median(clarities) if len(clarities) > _FEW else 1.0


def _filled(cosines: Floats, typical: float) -> Floats:
    return np.pad(np.where(cosines == 0, typical, cosines), (0, 1), constant_values=typical).astype(np.float32)


class WordVectors(NamedTuple):
    """For each word, a vector at each of the two depths: arrays for one sentence, or tensors for a batch."""

    late: Any
    middle: Any


class _Window(NamedTuple):
    """As many words of a sentence as the encoder can take at once."""

    sentence: int
    start: int
    end: int


class Encoder:
    def __init__(self, name: str, adapters: Adapters | None = None) -> None:
        """Load a model by its name on huggingface.co, or from a folder."""
        self._name, self._is_adapted = name, adapters is not None
        try:
            import torch
            import transformers
            from huggingface_hub import try_to_load_from_cache
        except ImportError:
            raise LfgalignError(
                '--encoder needs the optional extra. In the folder of lfgalign, run: pip install ".[encoder]"'
            ) from None
        transformers.logging.set_verbosity_error()
        transformers.logging.disable_progress_bar()
        self._torch: Any = torch
        try:
            # A model that has been downloaded is used as it is, without asking the Hub for a newer one.
            is_here = os.path.isdir(name) or isinstance(try_to_load_from_cache(name, "model.safetensors"), str)
            self._tokenizer = transformers.AutoTokenizer.from_pretrained(
                name, add_prefix_space=True, local_files_only=is_here
            )
            config = transformers.AutoConfig.from_pretrained(name, local_files_only=is_here)
            config.num_hidden_layers = adapters.layers if adapters else max(1, config.num_hidden_layers * 2 // 3)
            self._middle_layer = max(1, config.num_hidden_layers * 3 // 4)
            self._model = transformers.AutoModel.from_pretrained(name, config=config, local_files_only=is_here)
            self._model.eval().requires_grad_(False)
            if adapters:
                self.adapter_matrices = torch.tensor(adapters.matrices())
                insert_adapters(self._model, self.adapter_matrices)
            positions = getattr(config, "max_position_embeddings", _MOST_PIECES)
            self._most_pieces = min(positions, _MOST_PIECES) - _SPECIAL_PIECES
            self.encode([["a", "trial"], ["run"]])  # some models load, but are no encoders of words
        except Exception as error:  # each kind of damaged or unsuitable model fails in a way of its own
            cause, _, _ = str(error).strip().partition("\n")
            raise LfgalignError(f"{name}: the encoder cannot be loaded, as a folder or by name: {cause}") from None

    def similarities(self, pairs: Sequence[Sides[Analysis]]) -> list[Similarity]:
        """For each sentence pair, how similar each source word is to each target word."""
        sentences: list[list[str]] = []
        for pair in pairs:
            sentences += pair.map(lambda analysis: [word.form for word in analysis.words])
        vectors = self.encode(sentences)
        similarities = []
        for source, target in zip(vectors[::2], vectors[1::2], strict=True):
            late = _unit(source.late) @ _unit(target.late).T
            middle = _unit(_centred(source.middle)) @ _unit(_centred(target.middle)).T
            similarities.append(Similarity(late, middle, self._name == DEFAULT_ENCODER, self._is_adapted))
        return similarities

    def encode(self, sentences: Sequence[Sequence[str]]) -> list[WordVectors]:
        """The vectors of each sentence's words, however long it is."""
        windows = []
        for index, words in enumerate(sentences):
            windows += self._windows(index, words)
        windows.sort(key=lambda window: window.end - window.start)  # so that a batch needs little padding

        width = self._model.config.hidden_size
        vectors = [WordVectors(*np.zeros((2, len(words), width), np.float32)) for words in sentences]
        for first in range(0, len(windows), _BATCH):
            batch = windows[first : first + _BATCH]
            with self._torch.inference_mode():
                of_batch = self.word_vectors([sentences[sentence][start:end] for sentence, start, end in batch])
            for row, (sentence, start, end) in enumerate(batch):
                for of_sentence, of_windows in zip(vectors[sentence], of_batch, strict=True):
                    of_sentence[start:end] = of_windows[row, : end - start].float().numpy()
        return vectors

    def word_vectors(self, batch: Sequence[Sequence[str]]) -> WordVectors:
        """For texts that the encoder can take at once. Each word's vector is the sum of those of its pieces."""
        # Only a single word that is too long for the encoder is truncated.
        pieces = self._tokenizer(
            [list(words) for words in batch],
            is_split_into_words=True,
            padding=True,
            truncation=True,
            max_length=self._most_pieces + 2,
            return_tensors="pt",
        )
        layers = self._model(**pieces, output_hidden_states=True).hidden_states
        is_piece_of = np.zeros((len(batch), max(map(len, batch)), pieces.input_ids.shape[1]), np.float32)
        for row in range(len(batch)):
            for piece, word in enumerate(pieces.word_ids(row)):
                if word is not None:
                    is_piece_of[row, word, piece] = 1
        sum_of_pieces = self._torch.tensor(is_piece_of).matmul
        return WordVectors(
            sum_of_pieces(layers[-1].float()),
            sum_of_pieces(self._torch.stack(layers[self._middle_layer :]).sum(0).float()),
        )

    def _windows(self, sentence: int, words: Sequence[str]) -> list[_Window]:
        windows = []
        start = piece_count = 0
        for position, pieces in enumerate(self._tokenizer(list(words), add_special_tokens=False).input_ids):
            is_full = position - start == _MOST_WORDS or piece_count + len(pieces) > self._most_pieces
            if is_full and position > start:
                windows.append(_Window(sentence, start, position))
                start, piece_count = position, 0
            piece_count += len(pieces)
        return [*windows, _Window(sentence, start, len(words))]


encoder_named = lru_cache(maxsize=1)(Encoder)  # a program that aligns many small treebanks loads it once


def _unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-9))


def _centred(vectors: Floats) -> Floats:
    """Less the sentence's average; but less of it in a short sentence, whose few words make up most of that."""
    unit = _unit(vectors)
    return np.asarray((unit - unit.sum(axis=0) / (len(unit) + 2)) * unit.any(axis=1, keepdims=True))
