"""The stream of XML elements."""

from lfgalign.formats.text.xml import elements

MIXED = "<text>title<seg>The <hi>old</hi> dog &amp; <ph/><![CDATA[<cat>]]>\nslept</seg>between<seg>Yes</seg></text>"


def test_text_in_and_after_elements_is_kept_on_request(tmp_path):
    path = tmp_path / "text.xml"
    path.write_text(MIXED)
    first, second = elements(path, ["seg"], with_text=True)
    assert (first.text, first.tail, second.text) == ("The ", "", "Yes")
    assert [(child.text, child.tail) for child in first.children] == [("old", " dog & "), ("", "<cat>\nslept")]


def test_text_is_not_kept_otherwise(tmp_path):
    path = tmp_path / "text.xml"
    path.write_text(MIXED)
    first, _ = elements(path, ["seg"])
    assert [first.text] + [child.text + child.tail for child in first.children] == ["", "", ""]
