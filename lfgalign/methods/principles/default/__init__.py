"""The default search, in which a principle may be broken at a price."""
