"""Adapters: small layers that are put into a frozen encoder, and tuned to make translations similar.

The method is that of Houlsby et al. (2019). In each layer of the encoder, one adapter follows the attention and one
the feed-forward part. It squeezes a word piece's vector through a few units, and adds the result to the vector.
"""

import base64
from typing import Any, NamedTuple

import numpy as np

from lfgalign.evidence.arrays import Floats


class Adapters(NamedTuple):
    """All the adapters of one encoder, as a model file has them."""

    layers: int  # the encoder is cut off above these
    units: int  # of each adapter
    weights: str  # in half precision, as Base64: see `matrices`

    @staticmethod
    def of(matrices: Floats) -> "Adapters":
        count, _, units, _ = matrices.shape
        return Adapters(count // 2, units, base64.b64encode(matrices.astype("<f2").tobytes()).decode())

    @staticmethod
    def neutral(layers: int, units: int, width: int, random: "np.random.Generator") -> "Adapters":
        """To start from: they add nothing yet. `width` is that of the encoder's vectors."""
        matrices = np.zeros((2 * layers, 2, units, width), np.float32)
        matrices[:, 0] = random.normal(0, 0.02, matrices[:, 0].shape)
        return Adapters.of(matrices)

    def matrices(self) -> Floats:
        """For each adapter from the lowest, its matrix down to the units and its matrix up from them."""
        weights = np.frombuffer(base64.b64decode(self.weights), "<f2").astype(np.float32)
        return weights.reshape(2 * self.layers, 2, self.units, -1)


def insert_adapters(model: Any, matrices: Any) -> None:
    """Put them into an encoder of the BERT family. `matrices` is a tensor, which fitting may go on changing."""
    outputs = []
    for layer in model.encoder.layer:
        outputs += [layer.attention.output.dense, layer.output.dense]
    for number, output in enumerate(outputs):

        def adapt(_module: Any, _inputs: Any, vectors: Any, number: int = number) -> Any:
            down, up = matrices[number]
            return vectors + (vectors @ down.T).relu() @ up

        output.register_forward_hook(adapt)
