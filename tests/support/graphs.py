"""Seeded random predicate graphs."""

from lfgalign.model.analysis import Analysis, Dependant, Predicate, Word


def random_analysis(chance, size, shared=0, fragments=False):
    """A random tree, with `shared` further edges, which may close cycles."""
    below = [{} for _ in range(size)]
    roots = [Dependant(0, "ROOT", "root")]
    for node in range(1, size):
        if fragments and chance.random() < 0.25:
            roots.append(Dependant(node, "UNATTACHED", "other"))
        else:
            below[chance.randrange(node)][node] = chance.random() < 0.55
    for _ in range(shared if size > 1 else 0):
        governor, node = chance.sample(range(size), 2)
        below[governor].setdefault(node, chance.random() < 0.7)
    if fragments and chance.random() < 0.3:
        roots[0] = Dependant(0, "FRAGMENT", "other")
    lemmas = [chance.choice(["alpha", "beta", "gamma", "delta"]) for _ in range(size)]
    predicates = tuple(
        Predicate(
            str(node),
            lemmas[node],
            chance.choice(["NOUN", "VERB"]),
            node,
            tuple(
                Dependant(n, "ARG", chance.choice(["subject", "object"]))
                for n, is_argument in own.items()
                if is_argument
            ),
            tuple(Dependant(n, "ADJUNCT", "modifier") for n, is_argument in own.items() if not is_argument),
        )
        for node, own in enumerate(below)
    )
    words = tuple(Word(str(node), lemma, lemma, predicates[node].word_class, node) for node, lemma in enumerate(lemmas))
    return Analysis("random", words, predicates, tuple(roots))
