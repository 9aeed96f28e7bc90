"""Files of links that other programs read and write."""
