"""XLE's Prolog output: an `fstructure(...)` term for each sentence, which may pack many readings.

The way from a file to its sentences:

1. `prolog` parses the text into the plain terms of `terms`.
2. `collect` sorts the terms into the records of `facts`; `runs` does the same, faster, for the commonest.
3. `choices` lists the readings, and `contexts` says which facts hold in each.
4. From one reading's facts, `fstructure` builds the f-structures, and `cstructure` the words and the tree.
5. `heads` and `dependants` find the predicate graph in the f-structures, by the profile as `meaning` applies it.
6. `words` says which word introduces each predicate, and `reading` puts it all together as an `Analysis`.

`sentences` takes each term through these steps.
"""

from collections.abc import Iterator
from pathlib import Path

from lfgalign.formats.profiles import Profile
from lfgalign.model.analysis import Sentence, Unreadable

SIGN = r"\bfstructure'?\s*\("


def read(path: Path, profile: Profile, encoding: str | None) -> Iterator[Sentence | Unreadable]:
    """A file's sentences. A single one has the file's name as its id; several have `name:1`, `name:2`, …"""
    from lfgalign.formats.xle.sentences import read_sentences  # which imports Lark

    return read_sentences(path, profile, encoding)
