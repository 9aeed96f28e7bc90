"""The link model's named features. `link_features.py` lists them.

A feature's function gives its value for all pairs at once; or, for a family, such values for each variant. The pairs
are the cells of a batch (see `evidence/cells.py`). The constants only bring the values to about the range from -1
to 2, where a perceptron learns best.
"""
