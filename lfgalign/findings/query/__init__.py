"""Search aligned sentences with a pattern. docs/query.md describes the language.

`parser` reads a pattern's text into the records of `pattern`. `values` says what a pattern can ask of a sentence pair,
and `matcher` finds the matches in one. `answer` gathers those of a corpus, and `vocabulary` notices a test that nothing
in it passes.
"""
