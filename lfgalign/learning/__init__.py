"""The learned models, the perceptron that they are made of, and how each is fitted to gold links."""
