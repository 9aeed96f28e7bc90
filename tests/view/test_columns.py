"""Columns of text line up in any script."""

from lfgalign.view.columns import cells_taken, columns, width


def test_the_width_of_a_text_is_that_of_its_characters():
    for character in map(chr, range(0x3100)):
        assert width(f"a{character}") == 1 + cells_taken(character)


def test_wide_combining_and_control_characters_keep_a_column_straight():
    rows = [("犬", "dog", "1"), ("e\u0301", "a\tb"), ("été", "", "22")]
    assert columns(rows, flush_right=[2]) == ["犬   dog   1", "e\u0301    a b", "été       22"]


def test_a_long_cell_runs_over_and_empty_rows_stay():
    assert columns([("abcdef", "x"), ("a", "y")], widest=3) == ["abcdef  x", "a    y"]
    assert columns([("",), ()]) == ["", ""]
