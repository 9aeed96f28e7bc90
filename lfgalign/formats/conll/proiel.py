"""The XML of the PROIEL family of treebanks. Its sentences are then read as those of a CoNLL file are.

<sentence id="7">
  <token id="1" form="puella" lemma="puella" part-of-speech="Nb" head-id="2" relation="sub"/>
  <token id="2" form="cantat" lemma="canto" part-of-speech="V-" relation="pred"/>
</sentence>
"""

from collections.abc import Iterator
from pathlib import Path

from lfgalign.formats.conll.conllu import sentences_of_blocks
from lfgalign.formats.conll.rows import SentenceBlock
from lfgalign.formats.conll.tokens import Token
from lfgalign.formats.profiles import Profile
from lfgalign.formats.text.xml import Element, elements
from lfgalign.model.analysis import Sentence, Unreadable
from lfgalign.model.enums import WordClass
from lfgalign.model.errors import LfgalignError, input_error
from lfgalign.model.limits import MAX_WORDS

SIGN = r"\A\s*(?=<)(?s:.*)<proiel\b"

# The places in `morphology`, under the names that PROIEL's own CoNLL export gives them.
_FEATURES = ("PERS", "NUMB", "TENS", "MOOD", "VOIC", "GEND", "CASE", "DEGR", "STRE", "INFL")


def read(path: Path, profile: Profile, encoding: str | None) -> Iterator[Sentence | Unreadable]:
    return sentences_of_blocks(path, profile, lambda: _blocks(path, encoding))


def _blocks(path: Path, encoding: str | None) -> Iterator[SentenceBlock]:
    for sentence in elements(path, ["sentence"], encoding):
        block = SentenceBlock(sentence.line, {"sent_id": sentence.attributes.get("id", "")}, rows={sentence.line: ""})
        written = []
        for token in sentence.below("token"):
            written += [
                token.attributes.get(name, "") for name in ("presentation-before", "form", "presentation-after")
            ]
        if " " in "".join(written):
            block.comments["text"] = " ".join("".join(written).split())
        try:
            block.tokens = _tokens(sentence, path)
        except LfgalignError as error:
            block.error = str(error)
        yield block


def _tokens(sentence: Element, path: Path) -> list[Token]:
    nodes = list(sentence.below("token"))
    if len(nodes) > MAX_WORDS:
        raise input_error(path, f"the sentence has more than the limit of {MAX_WORDS:,} words", sentence.line)
    for node in sorted(nodes, key=lambda node: node.attributes.get("empty-token-sort") != "C"):  # conjunctions first
        if not node.attributes.get("form"):
            _replace_by_dependant(node.attributes, [other.attributes for other in nodes if other is not node])
    words = [node for node in nodes if node.attributes.get("form")]
    if not words:
        raise input_error(path, "the sentence has no words", sentence.line)
    position_of = {word.attributes.get("id", ""): position for position, word in enumerate(words)}
    tokens = []
    for word in words:
        given = word.attributes
        head_id = given.get("head-id")
        if head_id and head_id not in position_of:
            raise input_error(path, f"the head {head_id} is no token of this sentence", word.line)
        morphology = zip(_FEATURES, given.get("morphology", ""), strict=False)
        tokens.append(
            Token(
                word.line,
                given["form"],
                given.get("lemma") or given["form"],
                WordClass.X,
                given.get("part-of-speech", "_"),
                has_upos=False,
                features={name: value for name, value in morphology if value != "-"},
                head=position_of[head_id] if head_id else None,
                relation=given.get("relation", "_"),
                enhanced=(),
                gloss="",
            )
        )
    return tokens


def _replace_by_dependant(empty: dict[str, str], others: list[dict[str, str]]) -> None:
    """A verb or conjunction that is left out gives its place to its predicative, its first conjunct, or else any."""
    dependants = [other for other in others if other.get("head-id", "") == empty.get("id")]
    relation = empty.get("relation", "_")
    is_conjunction = empty.get("empty-token-sort") == "C"
    wanted = relation if is_conjunction else "xobj"
    heir = min(dependants, key=lambda dependant: dependant.get("relation") != wanted, default=None)
    if heir is None:
        return
    for dependant in dependants:
        dependant["head-id"] = heir.get("id", "")
        if is_conjunction and dependant.get("relation") == relation:
            dependant["relation"] = "conj"
    heir["head-id"], heir["relation"] = empty.get("head-id", ""), relation
    empty["head-id"] = ""
