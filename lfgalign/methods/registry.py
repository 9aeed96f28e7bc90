"""The table of methods. A method is a module with a `METHOD`, and one line in `METHODS`.

If it has options, their class is also a base of `MethodOptions`. CONTRIBUTING.md has an example.

The command reads this table to make its flags, so a method imports NumPy only when it searches.
"""

from lfgalign.methods import classifier, f_align, lca, principles

METHODS = {
    method.name: method
    for method in (
        principles.METHOD,
        lca.METHOD,
        f_align.METHOD,
        classifier.METHOD,
    )
}


class MethodOptions(
    principles.PrinciplesOptions, lca.LcaOptions, f_align.FAlignOptions, classifier.ClassifierOptions, total=False
):
    """All the methods' options, so that editors and mypy know them as keywords of `lfgalign.align`."""
