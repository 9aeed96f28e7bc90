"""Twenty real sentence pairs with gold, as a user's small treebank."""

import json
import re

import lfgalign
from tests.support.data import DATA, records, scorer


class SmallRun:
    def __init__(self, language, save):
        folder = DATA / "pud" / f"en-{language}"
        gold = json.loads((folder / "check.json").read_text(encoding="utf-8"))
        chosen = [index for index, links in enumerate(gold) if links][:20]
        self.gold = [gold[index] for index in chosen]
        self.paths, self.other_pairs = [], []
        for side in ("source", "target"):
            sentences = (folder / f"{side}.conllu").read_text(encoding="utf-8").strip().split("\n\n")
            self.paths.append(save(f"{side}.conllu", "".join(sentences[index] + "\n\n" for index in chosen)))
            others = [sentence for index, sentence in enumerate(sentences) if index not in chosen]
            lines = [re.search(r"(?m)^# text = (.*)", sentence).group(1) for sentence in others]
            self.other_pairs.append(save(f"{side}.txt", "\n".join(lines)))

    def word_f(self, **options):
        output = records(lfgalign.write(lfgalign.align(*self.paths, **options), "json"))
        return scorer().words(self.gold, output).f
