"""The table of pairs after a spreadsheet has had it."""

import pytest

from lfgalign.formats.parallel.pairs import read_pairs
from lfgalign.model.errors import LfgalignWarning


def ids(path):
    return [(pair.source, pair.target) for pair in read_pairs(path)]


@pytest.mark.parametrize("table", ["1\t1\t9.89E-01\n2\t3\t1.00E+00\n3\t4\t6e-1\n", "1;1;9,89E-01\n2;3;1E+00\n3;4;\n"])
def test_a_score_with_an_exponent_is_not_taken_for_an_id(save, table):
    assert ids(save("pairs.csv", table)) == [("1", "1"), ("2", "3"), ("3", "4")]


@pytest.mark.parametrize("line", ["s2\t\tt2", "\ts2\tt2\t0.9"])
def test_a_pair_that_has_slipped_to_the_right_is_not_dropped_in_silence(save, line):
    with pytest.warns(LfgalignWarning, match="line 2 gives no pair"):
        assert ids(save("pairs.tsv", f"s1\tt1\t0.9\n{line}\ns3\tt3\t0.8\ns4\t\t0.9\n")) == [("s1", "t1"), ("s3", "t3")]
