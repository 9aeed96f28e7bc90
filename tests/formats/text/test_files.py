import gzip
import warnings

import pytest

from lfgalign import LfgalignError, LfgalignWarning
from lfgalign.formats.text.files import BLOCK_SIZE, read_lines, read_text, replacing


@pytest.mark.parametrize("shift", range(5))
def test_a_letter_or_a_line_end_may_lie_across_two_blocks(shift, save):
    long_line = "a" * (BLOCK_SIZE - shift) + "é"
    assert list(read_lines(save("file", f"{long_line}\r\nb"))) == [(1, long_line), (2, "b")]


def test_a_gzipped_file_is_unpacked_and_one_that_is_cut_off_is_refused(save):
    packed = gzip.compress("música\n".encode())
    assert read_text(save("file", packed)) == "música\n"
    with pytest.raises(LfgalignError, match="file: the file cannot be read"):
        read_text(save("file", packed[:-6]))


def test_the_users_encoding_beats_the_declared_one_and_utf8_beats_both(save):
    text = '<?xml version="1.0" encoding="koi8-r"?>мир'
    assert read_text(save("file", text.encode("koi8-r"))) == text
    assert read_text(save("file", text.encode("cp1251")), "cp1251") == text
    assert read_text(save("file", text), "cp1251") == text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_unicode_is_read_without_a_word_whatever_the_user_names(encoding, save):
    text = "the peace of the world\tмир во всём мире\n"
    with warnings.catch_warnings(action="error"):
        assert read_text(save("file", text.encode(encoding)), "cp1252") == text


def test_a_guess_is_made_from_letters_that_come_late_and_shows_a_word(save):
    text = "plain words\n" * 50_000 + "Vi spiste blåbær på fjellet.\n"
    with pytest.warns(LfgalignWarning, match="such as 'blåbær'.*--encoding"):
        assert read_text(save("file", text.encode("cp1252"))) == text


def test_what_an_xml_file_declares_is_no_guess(save):
    text = '<?xml version="1.0" encoding="iso-8859-2"?><w>żółw</w>'
    with warnings.catch_warnings(action="error"):
        assert read_text(save("file", text.encode("iso-8859-2"))) == text


def test_a_picture_is_not_text(save):
    with pytest.raises(LfgalignError, match="file: this is not a text file"):
        read_text(save("file", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256))))


def test_a_file_is_replaced_only_by_a_complete_one(save, tmp_path):
    path = save("file", "old")
    with pytest.raises(KeyboardInterrupt), replacing(path) as file:
        file.write("half")
        raise KeyboardInterrupt
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]
    with replacing(path) as file:
        file.write("new")
    assert path.read_text() == "new" and list(tmp_path.iterdir()) == [path]
