"""Dependency schemes other than Universal Dependencies 2, and how their trees are rewritten as such.

`rules` has what a profile says of a scheme, `recognition` finds a file's scheme, and `guessing` makes one up for
labels that no profile knows. `rewriting` applies a scheme to a sentence, with the help of `relations`.
"""
