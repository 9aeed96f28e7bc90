"""Writes TIGER-XML that TIGERSearch and TreeAligner open: a head that declares all labels, and valid ids."""

import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import IO

from lfgalign.formats.text.xml import attributes
from lfgalign.formats.trees import building
from lfgalign.formats.trees.tiger import NO_FEATURES
from lfgalign.formats.trees.xml_ids import CORPUS_ID, IdGiver, TreeIds
from lfgalign.model.analysis import Analysis

_NO_LABEL = "--"
_LISTED_FEATURES = ("pos", "cat")  # the head lists their values; the others may have any
_DOMAINS = {"t": "T", "nt": "NT"}
_BOTH_DOMAINS = "FREC"
_LABEL_LISTS = {"edge": "edgelabel", "secedge": "secedgelabel"}


def write(analyses: Iterable[Analysis], lost: set[str], keeps_ids: bool) -> Iterator[str]:
    """The text of a file with these trees. What the format cannot hold is added to `lost`."""
    ids = IdGiver(keeps_ids)
    with new_corpus() as corpus:
        for analysis in analyses:
            if sum(node.word is not None for node in analysis.tree) > len(analysis.words):
                lost.add("words shared by two leaves (each leaf gets the word)")
            corpus.add(analysis, ids.ids_for(analysis))
        yield from corpus.lines()


@contextmanager
def new_corpus() -> Iterator["TigerCorpus"]:
    """An empty corpus. Its head is known only after the last tree, so the trees wait in a temporary file."""
    with tempfile.TemporaryFile("w+", encoding="utf-8", newline="\n") as body:
        yield TigerCorpus(body)


class TigerCorpus:
    """Gathers trees, and the features and labels that they use."""

    def __init__(self, body: IO[str]) -> None:
        self._body = body
        self._domains = {"word": "T", "lemma": "T", "pos": "T", "cat": "NT"}  # of each feature
        self._values: dict[str, set[str]] = {name: set() for name in _LISTED_FEATURES}
        self._labels: dict[str, set[str]] = {tag: set() for tag in _LABEL_LISTS}

    def add(self, analysis: Analysis, ids: TreeIds) -> None:
        """Add one tree, as an `<s>` element."""
        leaves = []  # each with its word first, to sort them by
        phrases = []
        for position, node in enumerate(analysis.tree):
            if node.word is None:
                phrases.append(position)
            else:
                leaves.append((node.word, position))

        lines = [f'<s id="{ids.sentence}">', f'  <graph root="{ids.nodes[0]}">', "    <terminals>"]
        for word_position, leaf in sorted(leaves):
            word = analysis.words[word_position]
            values = {"word": word.form, "lemma": word.lemma, "pos": analysis.tree[leaf].category}
            lines += self._node_lines("t", values | building.feature_attributes(word, NO_FEATURES), analysis, leaf, ids)
        lines += ["    </terminals>", "    <nonterminals>"]
        for phrase in phrases:
            lines += self._node_lines("nt", {"cat": analysis.tree[phrase].category}, analysis, phrase, ids)
        lines += ["    </nonterminals>", "  </graph>", "</s>"]
        self._body.write("\n".join(lines) + "\n")

    def _node_lines(
        self, tag: str, values: dict[str, str], analysis: Analysis, position: int, ids: TreeIds
    ) -> list[str]:
        """The element of the node at this position, with its id, the attributes in `values`, and its edges."""
        for name, value in values.items():
            if self._domains.setdefault(name, _DOMAINS[tag]) != _DOMAINS[tag]:
                self._domains[name] = _BOTH_DOMAINS
            if name in self._values:
                self._values[name].add(value)
        node = analysis.tree[position]
        edges = []
        for daughter in node.children:
            edges.append(self._edge_line("edge", analysis.tree[daughter].function, ids.nodes[daughter]))
        for edge in node.secondary:
            edges.append(self._edge_line("secedge", edge.function, ids.nodes[edge.node]))
        start = f"      <{tag}{attributes({'id': ids.nodes[position], **values})}"
        if not edges:
            return [f"{start}/>"]
        return [f"{start}>", *edges, f"      </{tag}>"]

    def _edge_line(self, tag: str, function: str, node_id: str) -> str:
        label = function or _NO_LABEL
        self._labels[tag].add(label)
        return f"        <{tag}{attributes({'label': label, 'idref': node_id})}/>"

    def lines(self) -> Iterator[str]:
        """The text of the whole file."""
        yield f'<?xml version="1.0" encoding="UTF-8"?>\n<corpus id="{CORPUS_ID}">\n<head>\n'
        yield f"  <meta><name>{CORPUS_ID}</name></meta>\n  <annotation>\n"
        for name, domain in self._domains.items():
            yield from _declaration("feature", {"name": name, "domain": domain}, self._values.get(name, set()))
        for edge_tag, list_tag in _LABEL_LISTS.items():
            yield from _declaration(list_tag, {}, self._labels[edge_tag])
        yield "  </annotation>\n</head>\n<body>\n"
        self._body.seek(0)
        yield from self._body
        yield "</body>\n</corpus>\n"


def _declaration(tag: str, values: dict[str, str], names: set[str]) -> Iterator[str]:
    """An element of the head, with a `<value>` for each name."""
    if not names:
        yield f"    <{tag}{attributes(values)}/>\n"
        return
    yield f"    <{tag}{attributes(values)}>\n"
    for name in sorted(names):
        yield f"      <value{attributes({'name': name})}/>\n"
    yield f"    </{tag}>\n"
