"""The link model, which says how likely two words are to translate each other: its features, networks and fitting."""
