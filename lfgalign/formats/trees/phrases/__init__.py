"""A constituent tree becomes a predicate graph, as the profile says.

`heads` chooses the head of each phrase, `function_words` says which daughters are no predicates, `functions` gives the
others their grammatical functions, and `predicates` puts the graph together. Content words are heads, as in Universal
Dependencies, so that a tree and a dependency analysis of one sentence give the same predicates.
"""
