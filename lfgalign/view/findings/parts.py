"""An example of any finding, as its views show it: as written, with the words in question marked."""

from typing import NamedTuple

from lfgalign.findings.examples import Example, MarkedSentence
from lfgalign.model.errors import pair_name
from lfgalign.view.columns import one_line


class Stretch(NamedTuple):
    """A marked word of an example, or all the text between two of them."""

    text: str
    is_marked: bool


def stretches(sentence: MarkedSentence) -> list[Stretch]:
    """Cut a sentence at its marked words. The spaces around those belong to the unmarked stretches."""
    parts = []
    place = 0
    for start, end in sentence.spans:
        parts.append(Stretch(sentence.text[place:start], is_marked=False))
        parts.append(Stretch(sentence.text[start:end], is_marked=True))
        place = end
    return [*parts, Stretch(sentence.text[place:], is_marked=False)]


def marked_text(sentence: MarkedSentence) -> str:
    """A sentence of an example, with the words in question in brackets: `Pablo [likes] music.`"""
    return "".join(f"[{text}]" if is_marked else text for text, is_marked in stretches(sentence))


def with_probability(description: str, example: Example) -> str:
    """What is said of an example, followed by its probability if it has one."""
    return description if example.probability is None else f"{description}; probability {example.probability:.2f}"


def example_lines(example: Example, description: str) -> list[str]:
    """An example in text: a line with its pair and its description, and a line for each sentence."""
    lines = [f"{pair_name(example.ids)}: {with_probability(description, example)}"]
    lines += [f"  {marked_text(sentence)}" for sentence in example.sentences()]
    return list(map(one_line, lines))


def example_cells(example: Example) -> list[str | float]:
    """An example in TSV: its two sentences and its probability."""
    return [*example.sentences().map(marked_text), "" if example.probability is None else float(example.probability)]


def example_json(example: Example) -> dict[str, object]:
    """An example as JSON has it: its `probability`, and for each side the fields of a `MarkedSentence`."""
    source, target = example.sentences()
    return {"source": source._asdict(), "target": target._asdict(), "probability": example.probability}
