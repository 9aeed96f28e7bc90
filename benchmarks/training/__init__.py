"""What the shipped link model is fitted to: the gold, and the forms in which it is shown. See fit_model.py."""
