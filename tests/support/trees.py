"""A small phrase-structure treebank with gold links, made by a seeded grammar."""

import random

from lfgalign.formats.links import treealigner_writer
from lfgalign.formats.links.treealigner import NodeLink

NOUNS = ["doctor", "piano", "hotel", "tiger", "garden", "planet", "student", "lemon"]
VERBS = ["admires", "visits", "paints", "controls"]


def treebank(folder, size=30):
    """Penn files in which the target puts its verb last, and TreeAligner gold. Gives the three paths."""
    chance = random.Random(1)
    source, target, links = [], [], []
    for number in range(1, size + 1):
        (first, second), verb = chance.sample(NOUNS, 2), chance.choice(VERBS)
        source.append(f"(S (NP (DT the) (NN {first})) (VP (VBZ {verb}) (NP (DT a) (NN {second}))))")
        target.append(f"(S (NP (ART la) (NN {first}o)) (VP (NP (ART un) (NN {second}o)) (VVFIN {verb}ta)))")
        pairs = [(1, 1), (2, 2), (3, 5), (4, 3), (5, 4), (501, 501), (502, 502), (503, 503), (504, 504)]
        links += [NodeLink(f"s{number}_{a}", f"s{number}_{b}", "fuzzy" if a == 503 else "good", 0.5) for a, b in pairs]
    paths = folder / "source.penn", folder / "target.penn", folder / "gold.xml"
    for path, trees in zip(paths, (source, target), strict=False):
        path.write_text("\n".join(trees))
    write_links(paths[2], links)
    return paths


def write_links(path, links, treebanks=("source.penn", "target.penn")):
    with path.open("w", encoding="utf-8") as out:
        treealigner_writer.write_links(links, out, treebanks)
