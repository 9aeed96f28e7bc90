"""What follows from links between predicates: links between constituents, and between words."""
