"""The bounds on input. Past the first four a sentence is refused; past the rest a part is searched."""

MAX_FILE_BYTES = 2 * 1024**3
MAX_SENTENCE_CHARACTERS = 8 * 1024**2
MAX_NESTING = 2_000
MAX_PREDICATES = 1_000
MAX_WORDS = 1_000

MAX_READINGS = 1_000
MAX_READING_FACTS = 2_500_000  # readings times facts: a very large file gets fewer readings
