"""A square may be a list of rows that a program has printed, or may stand inside JSON or MiniZinc data."""

import math
import re
from typing import Any

from verifier.formats import notes
from verifier.formats.gate import ignore, use
from verifier.formats.json_text import load_json
from verifier.formats.keys import under_the_key
from verifier.formats.source import Source
from verifier.formats.table import Row

_OPENING = r"\s*(\w+\s*=\s*)?([\w.]+\()?"
_INNER_LIST = r"[\[{]([^\[\]{}]*)[\]}]"
_STATEMENT = re.compile(r"\s*(\w+)\s*=\s*([^;]*?)\s*(?:;|\Z)")
_NAMES = "the variable's name"


def rows_in_a_value(source: Source) -> list[Row]:
    """Return the rows of the square, or none if the text is a plain table."""
    is_an_object = re.match(r'\s*\{\s*"[^"\n]*"\s*:', source.text)
    is_minizinc = re.search(r"=\s*(\[\s*\||array2d\s*\()", source.text)
    if is_an_object or (source.flags.key is not None and not is_minizinc):
        rows = _in_named_values(source, load_json(source, parse_int=str, parse_float=str))
    elif is_minizinc:
        statements = _STATEMENT.findall(re.sub(r"%.*", "", source.text))
        rows = _in_named_values(source, {name: _minizinc_value(text) for name, text in statements})
    elif re.match(_OPENING + r"[\[{]", source.text):
        rows = _printed_rows(source)
    else:
        return []
    return [Row(1, ["" if cell is None else cell for cell in row]) for row in rows]


def _cells_in(text: str) -> list[str]:
    return [cell.strip("\"'") for cell in re.split(r"\s*,\s*|\s+", text.strip().removesuffix(",").strip())]


def _printed_rows(source: Source) -> list[list[str]]:
    around = re.fullmatch(_OPENING + r"[\[\]{}(),;\s]*", re.sub(_INNER_LIST, "", source.text))
    if not around:
        raise source.error(1, "expected a list of rows, and nothing else")
    ignore(_NAMES, around[1] or "")
    use(around[2] or "")
    return list(map(_cells_in, re.findall(_INNER_LIST, source.text)))


def _minizinc_value(text: str) -> Any:
    """Return the rows of a two-dimensional array, and any other value as its text."""
    shape = re.fullmatch(r"(?s)(array2d\s*\([^\[]*)?\[(.*)\]\s*\)?", text)
    if not shape or not (shape[1] or "|" in shape[2]):
        return text
    use(shape[1] or "")
    if "|" in shape[2]:
        return [_cells_in(row) for row in shape[2].split("|") if row.strip()]
    cells = _cells_in(shape[2])
    order = math.isqrt(len(cells))
    return [cells[start : start + order] for start in range(0, len(cells), order)]


def _is_a_list_of_rows(value: Any) -> bool:
    rows = value if isinstance(value, list) else []
    return bool(rows) and all(isinstance(row, list) and all(isinstance(own, str | None) for own in row) for row in rows)


def _in_named_values(source: Source, document: Any) -> Any:
    """Without `--key`, just one value must be a list of rows."""
    value = under_the_key(source, document)
    if isinstance(value, dict):
        keys = [key for key, own in value.items() if _is_a_list_of_rows(own)]
        if len(keys) != 1:
            raise source.error(None, f"expected one square among its keys, and it has {len(keys)}")
        ignore(notes.OTHER_KEYS, [item for item in value.items() if item[0] != keys[0]])
        ignore("the name of its key", keys)
        value = value[keys[0]]
    if not _is_a_list_of_rows(value):
        raise source.error(None, f"expected a list of rows, not {value!r:.60}")
    use(cell for row in value for cell in row if cell is None)
    return value
