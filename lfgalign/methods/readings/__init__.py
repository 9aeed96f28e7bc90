"""The choice among the readings of packed input, which all methods share."""
