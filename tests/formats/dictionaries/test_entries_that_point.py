"""Entries whose translations are not right beside their headwords."""

import pytest

from lfgalign import LfgalignError
from lfgalign.formats.dictionaries import read_dictionary

ENTRY = "<entry><form><orth>owl</orth></form><sense>{}</sense></entry>"


def pairs(path):
    return {f"{source}={target}" for source, target, _ in read_dictionary(path)}


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ("sn 1,ge leaf,se hojear,ge browse,sn 2,ge sheet", "hoja=sheet"),
        ("sn 1,ge leaf,se hojear,sn 1,ge browse,sn 2,ge sheet", "hojear=sheet"),
        ("ge leaf,se hojear,ge browse,sn 2,ge sheet", "hojear=sheet"),
    ],
)
def test_a_sense_after_a_subentry_belongs_to_what_it_counts_on_from(fields, expected, save):
    text = "".join(f"\\{field}\n" for field in ["lx hoja", *fields.split(",")])
    assert pairs(save("d.db", text)) == {"hoja=leaf", "hojear=browse", expected}


def test_a_variant_in_lift_has_the_gloss_of_its_main_entry_and_a_compound_has_not(save):
    def entry(id, inside):
        return f'<entry id="{id}"><lexical-unit><form><text>{id}</text></form></lexical-unit>{inside}</entry>'

    relation = '<relation type="_component-lexeme" ref="colour"><trait name="{}" value="x"/></relation>'
    entries = [
        entry("color", relation.format("variant-type")),
        entry("colourfast", relation.format("complex-form-type")),
        entry("colour", "<sense><gloss><text>färg</text></gloss></sense>"),
    ]
    assert pairs(save("d.lift", f"<lift>{''.join(entries)}</lift>")) == {"color=färg", "colour=färg"}


@pytest.mark.parametrize(
    "sense",
    ["<def>uggla</def>", '<cit><quote type="trans">uggla</quote></cit>', "<def>a bird</def><tr>uggla</tr>"],
)
def test_tei_has_several_places_for_a_translation(sense, save):
    assert pairs(save("d.tei", f"<TEI>{ENTRY.format(sense)}</TEI>")) == {"owl=uggla"}


def test_tei_includes_files_of_this_computer_once_and_no_others(save):
    save("parts/o w.xml", f'<div>{ENTRY.format("<tr>uggla</tr>")}<include href="../d.tei"/></div>')
    assert len(read_dictionary(save("d.tei", '<TEI><xi:include href="parts/o%20w.xml"/></TEI>'))) == 1
    with pytest.raises(LfgalignError, match=r"d\.tei:1: .* is not on this computer"):
        read_dictionary(save("d.tei", '<TEI><include href="https://example.org/o.xml"/></TEI>'))
