"""Square branches, as a tree has them when it lies on its side."""

import re
from itertools import combinations, pairwise

from lfgalign.view.picture.boxes import text
from lfgalign.view.picture.sentence import Vertex
from lfgalign.view.picture.tree_layout import Size, branches, lay_out

# Under the root are two phrases that cross, of the words 0 and 3 and of 1 and 4; and the word 2, with a long label.
TREE = [(None, None), (0, None), (1, 0), (1, 3), (0, None), (4, 1), (4, 4), (0, 2)]
VERTICES = [Vertex(text("X"), mother, word) for mother, word in TREE]
SIZES = [Size(along=12, across=20)] * 7 + [Size(along=12, across=60)]
PLACES = lay_out(VERTICES, SIZES, [0, 40, 80, 120, 160], square=True)


def test_every_branch_runs_along_the_sentence_or_across_it():
    primary = re.search(r'd="([^"]+)"', branches(VERTICES, PLACES, 300, lambda along, across: (across, along)))[1]
    lines = [[point.split() for point in line.split("L")] for line in primary.split("M")[1:]]
    assert len(lines) == 7
    for points in lines:
        assert all(x == next_x or y == next_y for (x, y), (next_x, next_y) in pairwise(points))


def test_the_bars_of_crossing_phrases_keep_clear_of_each_other_and_of_labels():
    bars = [place.bar for place in PLACES if place.bar is not None]
    assert len(bars) == 3 and all(abs(one - other) >= 5 for one, other in combinations(bars, 2))
    between = PLACES[-1]
    assert not any(between.start <= bar <= between.end for bar in bars)


def test_a_discontinuous_phrase_is_level_with_a_word_of_its_own():
    assert PLACES[1].middle in (0, 120) and PLACES[4].middle in (40, 160)
