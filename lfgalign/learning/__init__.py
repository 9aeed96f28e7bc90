"""What the link model and the classifier share: tables of named features, perceptrons, and their learners."""
