"""Two small treebanks with stored results whose links and scores are given, so that no model has a say."""

import json

from tests.support.data import SAMPLES

EN_UD, FR_UD, EN_FR = (SAMPLES / "conllu" / name for name in ("en.conllu", "fr.conllu", "results.jsonl"))


def rows_of(text):
    """The sentences of a CoNLL-U text by their ids, each as the cells of its words."""
    sentences = {}
    for block in text.strip().split("\n\n"):
        lines = block.split("\n")
        (id,) = [line.split("= ")[1] for line in lines if line.startswith("# sent_id")]
        sentences[id] = [line.split("\t") for line in lines if line.split("\t")[0].isdigit()]
    return sentences


def stored_links(source_text, target_text, *links_of_pairs):
    """JSON results. A pair's links are written as `1-1 2+3-2:0.4`: word ids, and a score, which is 0.9 by default."""
    lines = []
    sides = rows_of(source_text).items(), rows_of(target_text).items()
    for (source_id, source), (target_id, target), written in zip(*sides, links_of_pairs, strict=True):
        links, word_links = [], []
        for link in written.split():
            ends, _, score = link.partition(":")
            sources, targets = (end.split("+") for end in ends.split("-"))
            record = {"source": _end(source, sources), "target": _end(target, targets), "score": float(score or 0.9)}
            links.append(record | {"status": "principled", "breaks": [], "violations": []})
            word_links += [[int(i) - 1, int(j) - 1] for i in sources for j in targets]
        readings = {"source": [], "target": []}
        record = {
            "format": 1,
            "source": {"id": source_id, "words": [row[1] for row in source]},
            "target": {"id": target_id, "words": [row[1] for row in target]},
            "alignments": [{"score": 1, "readings": readings, "f_links": links, "word_links": word_links}],
        }
        lines.append(json.dumps(record) + "\n")
    return "".join(lines)


def _end(rows, ids):
    return [{"id": id, "lemma": rows[int(id) - 1][2]} for id in ids]


def saved_corpus(save, source_text, target_text, *links_of_pairs):
    """The paths of the source, the target and their results."""
    results = stored_links(source_text, target_text, *links_of_pairs)
    return save("source.conllu", source_text), save("target.conllu", target_text), save("results.jsonl", results)
