"""Alpino XML. An empty node that shares another's `index` is a secondary edge."""

from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path

from lfgalign.formats import trees
from lfgalign.formats.profiles import Profile
from lfgalign.formats.xml import Element, attributes, elements, escape
from lfgalign.model.analysis import Analysis, Sentence, Unreadable
from lfgalign.model.errors import input_error

OPENING = '<?xml version="1.0" encoding="UTF-8"?>\n<treebank>\n'
CLOSING = "</treebank>\n"

_OWN = ("id", "rel", "begin", "end", "index", "word", "pos", "lemma", "cat")


def read(path: Path, profile: Profile | None = None, encoding: str | None = None) -> Iterator[Sentence | Unreadable]:
    """A sentence without an id has the file's name, or in a file of several `name:1`, `name:2`, …"""
    found = elements(path, ["alpino_ds"], encoding)
    first = list(islice(found, 2))
    for number, element in enumerate(chain(first, found), 1):
        given = [element.attributes.get("id"), *(s.attributes.get("sentid") for s in element.below("sentence"))]
        id = next(filter(None, given), f"{path.stem}:{number}" if len(first) > 1 else path.stem)
        nodes = list(element.below("node"))
        odd = [n for n in nodes if "word" in n.attributes and not n.attributes.get("begin", "").isdecimal()]
        if odd:
            yield Unreadable(id, str(input_error(path, "this word has no position (begin)", odd[0].line)))
        else:
            yield trees.sentence(id, _drafts(nodes), path, element.line, profile, f"{id}_")


def _is_copy(node: Element) -> bool:
    return "word" not in node.attributes and "cat" not in node.attributes and not node.children


def _drafts(nodes: list[Element]) -> list[trees.Draft]:
    for number, node in enumerate(nodes):
        node.attributes.setdefault("id", f"n{number}")
    real = [node for node in nodes if not _is_copy(node)]
    real.sort(key=lambda node: float(node.attributes["begin"]) if "word" in node.attributes else -1)
    drafts, indexed = [], {}
    for node in real:
        own = node.attributes
        edges = [
            (c.attributes.get("rel", ""), c.attributes["id"])
            for c in node.children
            if c.tag == "node" and not _is_copy(c)
        ]
        category = own.get("pos", own.get("pt", "")) if "word" in own else own.get("cat", "")
        features = {name: value for name, value in own.items() if name not in _OWN}
        lemma = own.get("lemma") or own.get("root", "")
        drafts.append(trees.Draft(own["id"], category, node.line, own.get("word"), lemma, features, edges))
        indexed[own.get("index", "")] = drafts[-1]
    for node in real:
        for copy in filter(_is_copy, node.children):
            if original := indexed.get(copy.attributes.get("index") or "none"):
                original.secondary.append((copy.attributes.get("rel", ""), node.attributes["id"]))
    return drafts


def write(analysis: Analysis, lost: set[str]) -> str:
    tree, yields = analysis.tree, analysis.yields()
    shared = {index: str(n) for n, index in enumerate((i for i, node in enumerate(tree) if node.secondary), 1)}
    copies: dict[int, list[tuple[str, int]]] = {}
    for index in shared:
        for label, mother in tree[index].secondary:
            if tree[mother].word is None:
                copies.setdefault(mother, []).append((label, index))
            else:
                lost.add("secondary edges to a word")

    def common(index: int, id: str, label: str) -> dict[str, str]:
        span = {"begin": str(yields[index][0]), "end": str(yields[index][-1] + 1)} if yields[index] else {}
        return {"id": id, "rel": label, **span, **({"index": shared[index]} if index in shared else {})}

    lines = [f'<alpino_ds version="1.3"{attributes({"id": analysis.id})}>']
    stack = [(0, 1, False)]
    while stack:
        index, depth, is_closing = stack.pop()
        node, indent = tree[index], "  " * min(depth, 40)
        id = analysis.node_name(index).removeprefix(f"{analysis.id}_")
        own = common(index, id, node.function or ("--" if index else "top"))
        if is_closing:
            for number, (label, other) in enumerate(copies.get(index, ()), 1):
                lines.append(f"{indent}  <node{attributes(common(other, f'{id}-copy{number}', label))}/>")
            lines.append(f"{indent}</node>")
        elif node.word is None:
            lines.append(f"{indent}<node{attributes({**own, 'cat': node.category})}>")
            stack += [(index, depth, True), *((child, depth + 1, False) for child in reversed(node.children))]
        else:
            word = analysis.words[node.word]
            extra = {name: value for name, value in word.features.items() if name not in _OWN and ":" not in name}
            own |= {"word": word.form, "lemma": word.lemma, "pos": node.category, **extra}
            lines.append(f"{indent}<node{attributes(own)}/>")
    lines.append(f"  <sentence{attributes({'sentid': analysis.id})}>{escape(analysis.text)}</sentence>")
    return "\n".join([*lines, "</alpino_ds>\n"])
