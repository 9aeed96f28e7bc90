"""TIGER-XML. A secondary edge stands in the dependant, and points at its further mother."""

from collections.abc import Iterator
from pathlib import Path

from lfgalign.formats import trees
from lfgalign.formats.profiles import Profile
from lfgalign.formats.xml import Element, attributes, elements
from lfgalign.model.analysis import Analysis, Sentence, Unreadable

OPENING = '<?xml version="1.0" encoding="UTF-8"?>\n<corpus id="treebank">\n<body>\n'
CLOSING = "</body>\n</corpus>\n"

_OWN = ("id", "word", "pos", "lemma")


def read(path: Path, profile: Profile | None = None, encoding: str | None = None) -> Iterator[Sentence | Unreadable]:
    for number, element in enumerate(elements(path, ["s"], encoding), 1):
        drafts = [_draft(node) for tag in ("t", "nt") for node in element.below(tag)]
        yield trees.sentence(element.attributes.get("id") or f"s{number}", drafts, path, element.line, profile)


def _draft(node: Element) -> trees.Draft:
    own = node.attributes
    edges, secondary = (
        [(edge.attributes.get("label", ""), edge.attributes.get("idref", "")) for edge in node.below(tag)]
        for tag in ("edge", "secedge")
    )
    if node.tag == "nt":
        return trees.Draft(own.get("id", ""), own.get("cat", ""), node.line, edges=edges, secondary=secondary)
    lemma = own.get("lemma") or own.get("root", "")
    features = {name: value for name, value in own.items() if name not in _OWN}
    lemma = "" if lemma in ("--", "<unknown>", "unknown") else lemma
    return trees.Draft(
        own.get("id", ""), own.get("pos", ""), node.line, own.get("word", ""), lemma, features, [], secondary
    )


def write(analysis: Analysis, lost: set[str]) -> str:
    tree = analysis.tree
    names = [analysis.node_name(index) for index in range(len(tree))]
    leaves = sorted((node.word, index) for index, node in enumerate(tree) if node.word is not None)
    if len(leaves) > len(analysis.words):
        lost.add("words shared by two leaves (each leaf gets the word)")

    def element(tag: str, index: int, own: dict[str, str]) -> str:
        node = tree[index]
        edges = [f"<edge{attributes({'label': tree[c].function or '--', 'idref': names[c]})}/>" for c in node.children]
        edges += [f"<secedge{attributes({'label': label, 'idref': names[other]})}/>" for label, other in node.secondary]
        inside = "".join(f"\n        {edge}" for edge in edges)
        return f"      <{tag}{attributes({'id': names[index], **own})}" + (
            f">{inside}\n      </{tag}>" if edges else "/>"
        )

    lines = [f"<s{attributes({'id': analysis.id})}>", f"  <graph{attributes({'root': names[0]})}>", "    <terminals>"]
    for position, index in leaves:
        word = analysis.words[position]
        extra = {name: value for name, value in word.features.items() if name not in _OWN and ":" not in name}
        lines.append(
            element("t", index, {"word": word.form, "lemma": word.lemma, "pos": tree[index].category, **extra})
        )
    lines += ["    </terminals>", "    <nonterminals>"]
    lines += [element("nt", index, {"cat": node.category}) for index, node in enumerate(tree) if node.word is None]
    return "\n".join([*lines, "    </nonterminals>", "  </graph>", "</s>\n"])
