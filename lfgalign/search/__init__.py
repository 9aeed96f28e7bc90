"""Algorithms that know no linguistics: a packed forest, its k best derivations, and assignment problems.

Begin with `forest.py`. It finds the best way to pair dependants by `assignment.py`, and counts the ways by
`counting.py`. `k_best.py` lists a forest's solutions, and `trampoline.py` explains the `yield` before recursive calls.

For the method `principles` these terms mean:

    label              a link between predicates
    gain               what a link adds to the score
    solution           an alignment
    node               all the alignments of two predicates, or all the ways to pair their dependants
    row, column        a dependant of the source predicate, and one of the target predicate
    required           an argument, which must get a partner under `--strict`
"""
