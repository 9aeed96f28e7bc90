"""The probability that is printed beside a link."""
