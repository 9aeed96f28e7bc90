"""Word links and null pronouns on the `check` gold of pud, written as f-structures, 20 sentence pairs to a run.

usage: f_structures.py [SOURCE_STYLE TARGET_STYLE [MODEL]]     the styles are those of ud_to_pargram.py

The gold links content words only, so a link of a function word that the gold does not mention is not judged: an
auxiliary may be merged with its verb. The same sentences are scored so as CoNLL-U too. The links of null pronouns are
judged by what the word gold implies:
- right: the subjects of two verbs that are linked one to one in the same voice, where one is null, and the
  other is null too or is a pronoun that has no partner in the gold;
- wrong: a null pronoun with a word that has a partner in the gold, or with a dependant of a word that the gold
  links to something else than the pronoun's verb.
No other link of a null pronoun is judged. For the last row, each target also gets a wrong reading, in which a verb has
an argument too many; the wrong one comes first in every other file.
"""

import json
import sys
import warnings
from collections import defaultdict
from dataclasses import dataclass
from random import Random

from common import LANGUAGES, pud, score, table  # isort: skip
from small_runs import FOLDER, RUN_SIZE, gold, small_runs

import lfgalign
from lfgalign.methods.principles.ranking_terms import THRESHOLD
from lfgalign.model.decision import Constraints
from lfgalign.pipeline.align import task_for
from lfgalign.pipeline.corpus import open_corpus
from lfgalign.pipeline.learn import learn
from lfgalign.pipeline.options import AlignOptions, checked_options
from training.treebanks.ud_to_pargram import HEAD, RELATION, UPOS, converted
from training.treebanks.ud_to_xle import FUNCTION_WORDS


@dataclass
class NullPronouns:
    wanted: int = 0
    found: int = 0
    wrong: int = 0

    def add(self, sides, annotation, record):
        partners = partners_of(annotation)
        made = set()
        for link in score.best(record, "f_links"):
            if len(link["source"]) == len(link["target"]) == 1:
                made.add((int(link["source"][0]["id"]), int(link["target"][0]["id"])))
        wanted = set(implied_subjects(sides, partners))
        self.wanted += len(wanted)
        self.found += len(wanted & made)
        structures = [{number: structure for structure, number in side.number.items()} for side in sides]
        for source, target in made - wanted:
            ends = structures[0][source], structures[1][target]
            self.wrong += any(is_wrong(ends, side, sides, partners) for side in (0, 1))

    def __str__(self):
        f = 200 * self.found / max(self.wanted + self.found + self.wrong, 1)
        return f"{f:.1f} ({self.found} of {self.wanted} found, {self.wrong} wrong)"


def partners_of(annotation):
    """For each side, each word's partners in the gold."""
    partners = defaultdict(set), defaultdict(set)
    for source, targets in annotation.items():
        for target in targets:
            if source.isdigit() and target.isdigit():
                partners[0][int(source)].add(int(target))
                partners[1][int(target)].add(int(source))
    return partners


def implied_subjects(sides, partners):
    for verb, linked in list(partners[0].items()):
        verbs = verb, min(linked, default=0)
        if len(linked) != 1 or len(partners[1][verbs[1]]) != 1:
            continue
        ends = list(zip(sides, verbs, strict=True))
        if any(word not in side.own or side.words[word][UPOS] != "VERB" for side, word in ends):
            continue
        subjects = [side.own[word].functions.get("SUBJ") for side, word in ends]
        if None in subjects or sides[0].is_passive(verbs[0]) != sides[1].is_passive(verbs[1]):
            continue
        is_free = [
            subject.is_null or ("PRON-TYPE" in subject.features and not partners[side][subject.word])
            for side, subject in enumerate(subjects)
        ]
        if all(is_free) and any(subject.is_null for subject in subjects):
            yield sides[0].number[subjects[0]], sides[1].number[subjects[1]]


def is_wrong(ends, side, sides, partners):
    null, other = ends[side], ends[1 - side]
    if not null.is_null or other.word is None:
        return False
    if not other.is_null and partners[1 - side][other.word]:
        return True
    governor = other.word if other.is_null else int(sides[1 - side].words[other.word][HEAD])
    return bool(partners[1 - side][governor]) and null.word not in partners[1 - side][governor]


def content_words(pairs, annotations, records):
    judged = []
    for sides, annotation, record in zip(pairs, annotations, records, strict=True):
        unjudged = []
        for side, linked in zip(sides, partners_of(annotation), strict=True):
            function_words = [i for i, row in side.words.items() if row[RELATION].split(":")[0] in FUNCTION_WORDS]
            unjudged.append({i - 1 for i in function_words if not linked[i]})
        links = [(s, t) for s, t in score.best(record, "word_links") if s not in unjudged[0] and t not in unjudged[1]]
        judged.append({"alignments": [{"word_links": links}]})
    return score.words(annotations, judged).f


def with_gold(language, styles):
    sides = [converted(path, style) for path, style in zip(pud(language), styles, strict=True)]
    return [pair for pair, annotation in zip(zip(*sides, strict=True), gold(language), strict=True) if annotation]


def aligned(texts, **options):
    """The JSON record of each pair of Prolog terms."""
    records, paths = [], (FOLDER / "source.pl", FOLDER / "target.pl")
    for start in range(0, len(texts), RUN_SIZE):
        for path, side in zip(paths, zip(*texts[start : start + RUN_SIZE], strict=True), strict=True):
            path.write_text("".join(side), encoding="utf-8")
        records += map(json.loads, lfgalign.write(lfgalign.align(*paths, **options), "json").splitlines())
    return records


def right_readings(pairs, **options):
    """How often the target's own reading is chosen, in percent."""
    chance, texts, right = Random(0), [], []
    for source, target in pairs:
        reading = f"A{len(texts) % 2 + 1}"
        if packed := target.packed(reading, chance):
            texts.append((source.prolog(), packed))
            right.append([reading])
    chosen = [record["alignments"][0]["readings"]["target"] for record in aligned(texts, **options)]
    return 100 * sum(map(list.__eq__, chosen, right)) / len(right)


def by_link_model_alone(pairs, **options):
    """The same records, with each two items that are over the threshold linked, and no search."""
    records, paths = [], (FOLDER / "source.pl", FOLDER / "target.pl")
    for start in range(0, len(pairs), RUN_SIZE):
        for path, side in zip(paths, zip(*pairs[start : start + RUN_SIZE], strict=True), strict=True):
            path.write_text("".join(sentence.prolog() for sentence in side), encoding="utf-8")
        with open_corpus(*paths, checked_options(options, AlignOptions)) as corpus:
            run = learn(corpus)
            for index in range(len(corpus.pairs)):
                task = task_for(run, index, Constraints())
                records.append(_record(task.evidence.table(*task.sentences.map(lambda sentence: sentence.first))))
    return records


def _record(table):
    (source, target), word_links, f_links = table.items, [], []
    for i, j in zip(*(table.probability >= THRESHOLD).nonzero(), strict=True):
        if source.words[i] is not None and target.words[j] is not None:
            word_links.append((source.words[i], target.words[j]))
        if i < source.predicate_count and j < target.predicate_count:
            f_links.append({"source": [{"id": source.predicate_ids[i]}], "target": [{"id": target.predicate_ids[j]}]})
    return {"alignments": [{"word_links": word_links, "f_links": f_links}]}


def column(language, styles, all_nulls, **options):
    pairs = with_gold(language, styles)
    annotations, as_conllu = small_runs(language, **options)
    records = aligned([(source.prolog(), target.prolog()) for source, target in pairs], **options)
    alone, nulls = by_link_model_alone(pairs, **options), []
    for output, total in zip((records, alone), all_nulls, strict=True):
        nulls.append(NullPronouns())
        for arguments in zip(pairs, annotations, output, strict=True):
            nulls[-1].add(*arguments)
            total.add(*arguments)
    words = [content_words(pairs, annotations, output) for output in (as_conllu, records, alone)]
    return *words, *nulls, right_readings(pairs, **options)


if __name__ == "__main__":
    warnings.simplefilter("ignore", lfgalign.LfgalignWarning)
    styles, model, all_nulls = (
        sys.argv[1:3] or ("norwegian", "georgian"),
        sys.argv[3:],
        (NullPronouns(), NullPronouns()),
    )
    columns = [column(language, styles, all_nulls, model=next(iter(model), None)) for language in LANGUAGES]
    rows = ["words, as CoNLL-U", "words, as f-structures", "the same by the link model alone", "null pronouns"]
    rows += ["the same by the link model alone", "right reading"]
    table([" with ".join(styles), *LANGUAGES], zip(rows, *columns, strict=True))
    print("null pronouns in all: {}; by the link model alone: {}".format(*all_nulls))
