import csv
import io

import pytest

import lfgalign
from lfgalign.formats.parallel.pairs import read_pairs

EN = 'Ida sings, "loudly".\nBruno sleeps.\n=Karl bakes bread; Lena drinks milk.\n'
DE = "Ida singt laut.\nBruno schläft.\nKarl backt Brot.\nLena trinkt Milch.\n"


@pytest.mark.parametrize("separator", "\t,;")
def test_the_sentences_stand_beside_their_ids_and_pairs_reads_that(separator, run, save):
    sides = save("en.txt", EN), save("de.txt", DE)
    rows = list(csv.reader(io.StringIO(run("pair", *sides, "--with-text").out), delimiter="\t"))
    assert rows[0][3:] == ['Ida sings, "loudly".', "Ida singt laut."]
    assert rows[2][3:] == ["'=Karl bakes bread; Lena drinks milk.", "Karl backt Brot. Lena trinkt Milch."]
    saved = io.StringIO()
    csv.writer(saved, delimiter=separator).writerows(rows)
    results = lfgalign.align(*sides, pairs=save("pairs.csv", saved.getvalue()))
    assert [tuple(result.ids) for result in results] == [("1", "1"), ("2", "2"), ("3", "3+4")]


def test_a_note_may_have_a_line_break(save):
    table = save("pairs.tsv", '1\t1\t0.9\t"Ida sings.\nsure"\tIda singt.\n2\t2\t0.9\tBruno sleeps.\tBruno schläft.\n')
    assert [pair[1:] for pair in read_pairs(table)] == [("1", "1"), ("2", "2")]
