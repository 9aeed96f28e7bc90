"""XLE's output: an `fstructure(...)` term for each sentence, which may pack many readings; or the same in XML.

The term lists *facts*. These three say that f-structure 0 has the PRED 'like<1, 2>', that f-structure 1 is its
subject, and that node 1002 of the c-structure projects it:

    cf(1,eq(attr(var(0),'PRED'),semform('like',0,[var(1),var(2)],[])))
    cf(1,eq(attr(var(0),'SUBJ'),var(1)))
    cf(1,phi(1002,var(0)))

The `1` at the start is the fact's *context*, and says that it always holds. A file that has not been disambiguated is
*packed*: it has all the sentence's analyses, its *readings*, and some facts hold only in some of them.

The way from a file to its sentences:

1. `prolog` parses the text into the plain terms of `terms`; `xml_terms` gives the same for XML.
2. `collect` sorts the terms into the records of `facts`; `runs` does the same, faster, for the commonest.
3. `choices` lists the readings, and `contexts` says which facts hold in each.
4. From one reading's facts, `fstructure` builds the f-structures, and `cstructure` the words and the tree.
5. `heads` and `dependants` find the predicate graph in the f-structures, by the profile as `meaning` applies it.
6. `words` says which word introduces each predicate, and `reading` puts it all together as an `Analysis`.

Begin with `sentences`, which takes each term through these steps. Step 3 does nothing unless the file is packed.
"""

from collections.abc import Iterator
from pathlib import Path

from lfgalign.formats.profiles import Profile
from lfgalign.model.analysis import Sentence, Unreadable

SIGN = r"\bfstructure'?\s*\("
XML_SIGN = r"<analysis\b[^<>]*>\s*<(?:sentence|properties|packing|fstructure)\b"


def read(path: Path, profile: Profile, encoding: str | None) -> Iterator[Sentence | Unreadable]:
    """A file's sentences. A single one has the file's name as its id; several have `name:1`, `name:2`, …"""
    from lfgalign.formats.xle.sentences import read_sentences  # which imports Lark

    return read_sentences(path, profile, encoding)


def read_xml(path: Path, profile: Profile, encoding: str | None) -> Iterator[Sentence | Unreadable]:
    """The same for XLE's XML."""
    from lfgalign.formats.xle.sentences import read_xml_sentences

    return read_xml_sentences(path, profile, encoding)
