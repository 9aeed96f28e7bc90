"""The named features of the two learned models. `link_features.py` lists the link model's, `nodes.py` the classifier's.

A feature's function gives its value for all pairs at once: a matrix of source by target; or, for a family, one
matrix for each variant. The constants only bring the values to about the range from -1 to 2, where a perceptron
learns best.
"""
