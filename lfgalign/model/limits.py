"""The bounds on input, as docs/limits.md lists them. Each search keeps its own bounds beside its code."""

# Past these a file or a sentence is refused.
MAX_FILE_BYTES = 2 * 1024**3
MAX_SENTENCE_CHARACTERS = 8 * 1024**2
MAX_NESTING = 2_000
MAX_PROLOG_TOKENS = 400_000  # in an XLE analysis; a run of plain facts, as XLE writes them, is one token
MAX_PREDICATES = 1_000
MAX_WORDS = 1_000
MAX_ALTERNATIVES = 10_000  # in all the choices of a packed sentence
MAX_XLE_STEPS = 2_500_000  # for its contexts, or for one reading; no further reading is built past so many in all
MAX_PAIRS_OF_A_LINK = 10_000  # in an OPUS alignment, which pairs each source sentence with each target sentence

# Past these a packed sentence keeps only its most preferred readings.
MAX_READINGS = 1_000
MAX_READING_FACTS = 2_500_000  # readings times facts: a very large file gets fewer readings
MAX_READING_SIZE = 50_000  # the words and predicates of all the readings together
MAX_READING_PARTS = 400_000  # the f-structures and tree nodes of all the distinct readings
