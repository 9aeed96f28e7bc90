"""Files that say which sentences translate each other: lists of pairs, and unparsed parallel text."""
