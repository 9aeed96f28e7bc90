import gzip

import pytest

from lfgalign import LfgalignError
from lfgalign.formats.text.encoding import BLOCK_SIZE
from lfgalign.formats.text.files import read_if_small, read_lines, read_text, replacing


@pytest.mark.parametrize("shift", range(5))
def test_a_letter_or_a_line_end_may_lie_across_two_blocks(shift, save):
    long_line = "a" * (BLOCK_SIZE - shift) + "é"
    assert list(read_lines(save("file", f"{long_line}\r\nb"))) == [(1, long_line), (2, "b")]


def test_a_gzipped_file_is_unpacked_and_one_that_is_cut_off_is_refused(save):
    packed = gzip.compress("música\n".encode())
    assert read_text(save("file", packed)) == "música\n"
    with pytest.raises(LfgalignError, match="file: the file cannot be read"):
        read_text(save("file", packed[:-6]))


def test_a_file_is_small_by_its_unpacked_size_whatever_its_name(save):
    assert read_if_small(save("small.pl.gz", gzip.compress("música\r\n".encode()))) == "música\n"
    assert read_if_small(save("large.pl", gzip.compress(b"a\n" * 1_000_000))) is None


def test_the_users_encoding_beats_the_declared_one_and_utf8_beats_both(save):
    text = '<?xml version="1.0" encoding="koi8-r"?>мир'
    assert read_text(save("file", text.encode("koi8-r"))) == text
    assert read_text(save("file", text.encode("cp1251")), "cp1251") == text
    assert read_text(save("file", text), "cp1251") == text


def test_a_file_is_replaced_only_by_a_complete_one(save, tmp_path):
    path = save("file", "old")
    with pytest.raises(KeyboardInterrupt), replacing(path) as file:
        file.write("half")
        raise KeyboardInterrupt
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]
    with replacing(path) as file:
        file.write("new")
    assert path.read_text() == "new" and list(tmp_path.iterdir()) == [path]
