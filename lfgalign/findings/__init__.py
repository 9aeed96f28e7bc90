"""What an aligned treebank shows: where the languages differ, and which grammatical features correspond."""
