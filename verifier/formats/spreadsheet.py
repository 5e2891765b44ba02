"""An Excel workbook's one table, as CSV with a line for each of its rows."""

import io
import re
import warnings
import zipfile
from typing import Any

from verifier.errors import InputError

_EXCEL_ROWS = 1 << 20
# A row is padded up to its last cell, so a few bytes could stand for thousands of cells.
_CELLS_FOR_A_BYTE, _CELLS_ALWAYS_ALLOWED = 4, 5_000_000
_UNCOMPUTED_FORMULA = re.compile(rb'<c r="(\w{1,12})"[^<>]*+><f[^<>]*+>[^<>]*+(?:</f>)?(?:<v ?/>|<v></v>)?</c>')


def is_workbook(archive: zipfile.ZipFile) -> bool:
    return "xl/workbook.xml" in archive.namelist()


def sheet_as_csv(name: str, archive: zipfile.ZipFile, packed: bytes) -> bytes:
    import openpyxl

    for member in archive.infolist():
        with archive.open(member) as stream:
            part = stream.read(member.file_size + 1)
        if b"<!ENTITY" in part.replace(b"\0", b""):
            raise InputError("XML entity declarations are not read", name)
        if (formula := _UNCOMPUTED_FORMULA.search(part)) and b't="str"' not in formula[0]:
            raise InputError(
                f"cell {formula[1].decode()} has a formula with no value; save it from a spreadsheet", name
            )
    most_cells = _CELLS_ALWAYS_ALLOWED + _CELLS_FOR_A_BYTE * len(packed)
    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(packed), read_only=True, data_only=True, keep_links=False)
            sheets = [sheet for sheet in book.worksheets if sheet.title.lower() == "edges"] or book.worksheets
            filled: dict[str, str] = {}
            for sheet in sheets:
                text, cells = _csv(name, sheet, most_cells)
                filled |= {sheet.title: text} if text.strip() else {}
                most_cells -= cells
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise.
        raise InputError(f"the workbook is damaged ({error!s:.80})", name) from None
    tables = {title: text for title, text in filled.items() if "," in re.sub(r'"[^"]*"', "", text)}
    if len(filled := tables or filled) > 1:
        raise InputError(f"it has the sheets {', '.join(filled):.200}; rename the one that you mean to Edges", name)
    return "".join(filled.values()).encode()


def _csv(name: str, sheet: Any, most_cells: int) -> tuple[str, int]:
    sheet.reset_dimensions()  # The size that a sheet declares is often wrong.
    lines, cells = [], 0
    for number, row in enumerate(sheet.iter_rows(values_only=True), 1):
        if (cells := cells + len(row) + 1) > most_cells or number > _EXCEL_ROWS:
            raise InputError("its rows and empty cells are past the limit; save the sheet as CSV", name, number)
        lines.append(",".join(map(_cell, row)).rstrip(",") + "\n")
    return "".join(lines), cells


def _cell(value: object) -> str:
    text = (
        "" if value is None else str(int(value) if isinstance(value, float) and value.is_integer() else value).strip()
    )
    # An error such as #N/A stays bare, as in the CSV that a spreadsheet saves.
    is_bare = re.fullmatch(r"[\w.+-]*|#(N/A|[A-Z/0]+[!?])", text)
    return text if is_bare else '"' + text.replace('"', '""') + '"'
