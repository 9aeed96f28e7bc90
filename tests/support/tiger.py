"""Small TIGER files, and a check of written ones that shares no code with the writer."""

import re
import xml.etree.ElementTree as ET


def sentence(id, noun, verb, prefix=None):
    """An `<s>` of two words. Its nodes are 1, 2 and 500, after the prefix."""
    prefix = f"{id}_" if prefix is None else prefix
    return f"""<s id="{id}"><graph root="{prefix}500"><terminals>
<t id="{prefix}1" word="{noun}" pos="NN" morph="Pl"><secedge label="OA" idref="{prefix}500"/></t>
<t id="{prefix}2" word="{verb}" pos="VB" morph="--"/></terminals><nonterminals>
<nt id="{prefix}500" cat="S"><edge label="SB" idref="{prefix}1"/><edge label="HD" idref="{prefix}2"/></nt>
</nonterminals></graph></s>
"""


def corpus(*parts):
    return f"<corpus><body>\n{''.join(parts)}</body></corpus>\n"


def checked_ids(path):
    """The ids of a file, once it is seen that they are valid and unique, and that its head declares all it uses."""
    root = ET.parse(path).getroot()
    assert [child.tag for child in root] == ["head", "body"]
    ids = [element.get("id") for element in root.iter() if "id" in element.attrib]
    assert len(ids) == len(set(ids))
    assert all(re.fullmatch(r"[^\W\d][\w.-]*", id) for id in ids), ids
    domains = {feature.get("name"): feature.get("domain") for feature in root.iterfind("head/annotation/feature")}
    for graph in root.iter("graph"):
        nodes = [*graph.iter("t"), *graph.iter("nt")]
        references = {graph.get("root")} | {edge.get("idref") for node in nodes for edge in node}
        assert references <= {node.get("id") for node in nodes}
        for node in nodes:
            assert all(domains[name] in (node.tag.upper(), "FREC") for name in node.attrib.keys() - {"id"})
    for tag in ("edge", "secedge"):
        declared = {value.get("name") for value in root.iterfind(f"head/annotation/{tag}label/value")}
        assert declared == {edge.get("label") for edge in root.iter(tag)}
    return set(ids)


def checked_files(links):
    """The names of the TIGER files of a TreeAligner file, once it is seen that they hold all that it links."""
    root = ET.parse(links).getroot()
    names = {treebank.get("id"): treebank.get("filename") for treebank in root.iter("treebank")}
    ids = {side: checked_ids(links.parent / name) for side, name in names.items()}
    for tag, ending in (("align", ""), ("sen-align", "_VROOT")):
        nodes = root.findall(f"alignments/{tag}/node")
        assert nodes and all(node.get("node_id").removesuffix(ending) in ids[node.get("treebank_id")] for node in nodes)
    return list(names.values())
