"""The named features of the two learned models. `link_features.py` lists the link model's, `nodes.py` the classifier's.

A feature's function gives its value for all pairs at once; or, for a family, such values for each variant. The link
model's pairs are the cells of a batch (see `evidence/cells.py`), and the classifier's a matrix of source by target.
The constants only bring the values to about the range from -1 to 2, where a perceptron learns best.
"""
