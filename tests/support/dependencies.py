"""Dependency trees in a short notation, and their predicate graphs as text."""


def tagged(*sentences):
    """CoNLL-U without UPOS, from words written as `form/TAG/head/label`."""
    blocks = []
    for sentence in sentences:
        rows = []
        for position, word in enumerate(sentence.split(), 1):
            form, tag, head, label = word.split("/")
            rows.append(f"{position}\t{form}\t_\t_\t{tag}\t_\t{head}\t{label}\t_\t_\n")
        blocks.append("".join(rows) + "\n")
    return "".join(blocks)


def parsed(words, edges):
    """A sentence for `tagged`, from `form/TAG` for each word and `head/label` for each."""
    return " ".join(f"{word}/{edge}" for word, edge in zip(words.split(), edges.split(), strict=True))


def graph(analysis):
    """As `fed(Ana, dog; in Lima)`: the arguments, and after a semicolon the adjuncts, each with its adposition."""

    def written(dependant):
        predicate = analysis.predicates[dependant.node]
        inside = ", ".join(map(written, predicate.arguments))
        if predicate.adjuncts:
            inside += "; " + ", ".join(map(written, predicate.adjuncts))
        name = f"{dependant.via} {analysis.form(dependant.node)}".strip()
        return f"{name}({inside})" if inside else name

    return " | ".join(map(written, analysis.roots))
