"""Spreadsheets: xlsx, xls and ods. Each visible sheet is a table of words."""

from collections.abc import Iterator
from typing import NamedTuple

from lfgalign.formats.dictionaries.file import DictionaryFile, WordPair
from lfgalign.formats.dictionaries.table import read_rows
from lfgalign.formats.text.files import normalised, open_bytes
from lfgalign.formats.text.tables import Row, in_columns, trimmed
from lfgalign.model.errors import input_error


class _Sheet(NamedTuple):
    name: str
    values: list[list[object]]


def is_workbook(file: DictionaryFile) -> bool:
    with open_bytes(file.path) as content:
        return content.read(4).startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))  # zip, or old Office


def read_workbook(file: DictionaryFile) -> Iterator[WordPair]:
    sheets = _sheets(file)
    for sheet in sheets:
        yield from read_rows(in_columns(_rows(sheet)), file, sheet.name if len(sheets) > 1 else "")


def _sheets(file: DictionaryFile) -> list[_Sheet]:
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    sheets = []
    try:
        with open_bytes(file.path) as content, CalamineWorkbook.from_filelike(content) as workbook:
            for sheet in workbook.sheets_metadata:
                if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible:
                    values = workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
                    sheets.append(_Sheet(sheet.name, [list(row) for row in values]))
    except CalamineError as error:
        cause = f"this is no spreadsheet that can be read ({error}); save it as xlsx, ods or CSV, or unpack it"
        raise input_error(file.path, cause) from None
    return sheets


def _rows(sheet: _Sheet) -> Iterator[Row]:
    for number, values in enumerate(sheet.values, 1):
        cells = list(map(_text, values))
        if any(cells) and not cells[0].startswith("# "):
            yield Row(number, cells)


def _text(value: object) -> str:
    """A cell as it was typed: a spreadsheet turns `7` into 7.0, and the word `true` into a truth value."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return trimmed(normalised(str(value)).strip().replace("\n", ", "))
