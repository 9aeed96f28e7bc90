"""An example of any finding, as its views show it: as written, with the words in question marked."""

from lfgalign.findings.examples import Example
from lfgalign.model.errors import pair_name
from lfgalign.view.columns import one_line


def with_probability(description: str, example: Example) -> str:
    """What is said of an example, followed by its probability if it has one."""
    if example.probability is not None:
        description += f"; probability {example.probability:.2f}"
    return f"{description}; tied readings differ" if example.is_undecided else description


def example_lines(example: Example, description: str) -> list[str]:
    """An example in text: a line with its pair and its description, and a line for each sentence."""
    lines = [f"{pair_name(example.ids)}: {with_probability(description, example)}"]
    lines += [f"  {sentence.bracketed()}" for sentence in example.sentences()]
    return list(map(one_line, lines))


def example_json(example: Example) -> dict[str, object]:
    """An example as JSON has it: its `probability`, and for each side the fields of a `MarkedSentence`."""
    source, target = example.sentences()
    sentences = {"source": source._asdict(), "target": target._asdict()}
    return {**sentences, "probability": example.probability, "undecided": example.is_undecided}
