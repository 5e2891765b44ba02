"""Split text into rows of fields, as people and spreadsheets write them."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from verifier.formats.gate import use
from verifier.formats.source import Source

SPACES = " "
_SAMPLE_ROWS = 200
_QUOTED = r'"((?:[^"]|"")*+)"'
_COMMENT_LINE = re.compile(r"[^\S\n]*[#%][^\n]*\n")
# These begin like a comment, and would make their row vanish.
_SPREADSHEET_ERROR = re.compile(r"(?m)(?:^|[,;\t]) *(#(?:N/A|NAME\?|(?:DIV/0|NULL|NUM|REF|VALUE)!))(?=[,;\s])")
_SEPARATOR_HINT = re.compile(r"sep=(.)\n", re.IGNORECASE)
# networkx ends each row of an edge list with the edge's attributes.
_ATTRIBUTES = r"\{(?:\}|['\"][^\n]*\})[^\S\n]*"


class Row(NamedTuple):
    line: int
    fields: list[str]


def is_number(text: str) -> bool:
    return bool(re.fullmatch(r"[-+]?(\d[\d.,]*|[.,]\d+)([eE][-+]?\d+)?|[-+]?inf|nan", text, re.IGNORECASE))


def whole_number(text: str) -> int | None:
    """NumPy, pandas and spreadsheets may save 3 as 3.0, as 3,00 or as 3E+00."""
    if re.fullmatch(r"[-+]?[0-9]{1,18}(\.0*|,00?)?", text) and not re.fullmatch(r".*[1-9].*\.000", text):
        return int(re.split("[.,]", text)[0])
    if re.fullmatch(r"[-+]?[0-9]([.,][0-9]{1,20})?[eE]\+?0?[0-9]", text):
        value = float(text.replace(",", "."))
        return int(value) if value.is_integer() else None
    return None


def format_of(source: Source, delimiter: str) -> str:
    return {SPACES: "edgelist", "\t": "tsv"}.get(delimiter, "xlsx" if source.suffix == ".xlsx" else "csv")


def without_empty_columns(rows: list[Row]) -> list[Row]:
    if not any("" in row.fields for row in rows):
        return rows
    filled = {column for row in rows for column, field in enumerate(row.fields) if field}
    return [Row(line, [field for column, field in enumerate(fields) if column in filled]) for line, fields in rows]


def read_rows(source: Source, delimiter: str) -> Iterator[Row]:
    """The rows that are not blank. `#` opens a comment at the start of a field, and `%` at that of a line.

    The csv module cannot serve: it does not say which fields were quoted, and it accepts an unclosed quote.
    """
    text = source.text
    position, line = (hint.end(), 2) if (hint := _SEPARATOR_HINT.match(text)) else (0, 1)
    use(hint[0] if hint else "")
    special = re.compile(r'["#%{]')
    while position < len(text):
        end = text.index("\n", position) + 1
        if not special.search(text, position, end):
            plain = text[position:end]
            fields = plain.split() if delimiter == SPACES else [field.strip() for field in plain.split(delimiter)]
        elif broken := _SPREADSHEET_ERROR.search(text, position, end):
            raise source.error(line, f"a cell holds the spreadsheet error {broken[1]}")
        elif _COMMENT_LINE.match(text, position):
            fields = []
        else:
            fields, end = _split_carefully(source, position, line, delimiter)
        while fields and not fields[-1]:
            fields.pop()
        if fields:
            yield Row(line, fields)
        line += text.count("\n", position, end)
        position = end


def attributes_after_rows(text: str) -> list[str]:
    """Return the dicts with which networkx ends its rows. `read_rows` leaves them out, so its caller must own up."""
    return re.findall(rf"(?m)^[^\S\n]*+[^\s{{#%][^\n]*?({_ATTRIBUTES})$", text) if "{" in text else []


def _split_carefully(source: Source, position: int, line: int, delimiter: str) -> tuple[list[str], int]:
    if delimiter == SPACES:
        pad = r"[^\S\n]*+"
        bare = r'[^\s"]\S*+|'
        stop = r"[^\S\n]++|\n"
        field = re.compile(rf"{pad}(?:(#[^\n]*|{_ATTRIBUTES})\n|(?:{_QUOTED}|({bare}))({stop}))")
    else:
        mark = re.escape(delimiter)
        pad = rf"[^\S\n{mark}]*+"
        bare = rf'[^\n"{mark}][^\n{mark}]*+|'
        stop = rf"{mark}|\n"
        field = re.compile(rf"{pad}(?:(#[^\n]*|{_ATTRIBUTES})\n|(?:{_QUOTED}{pad}|({bare}))({stop}))")
    fields: list[str] = []
    while match := field.match(source.text, position):
        ignored, quoted, plain, ending = match.groups()
        position = match.end()
        if ignored is None:
            fields.append(plain.strip() if quoted is None else quoted.replace('""', '"'))
        if ignored is not None or ending == "\n":
            return fields, position
    raise source.error(line, "a quoted field is not closed, or text follows its closing quote")


def find_delimiter(source: Source) -> str:
    """The mark that separates the fields of most rows, or `SPACES`."""
    head = source.data[:65536].decode(errors="ignore")
    if hint := _SEPARATOR_HINT.match(head):
        return hint.group(1)
    head = re.sub(r"#[0-9a-fA-F]{6}\b", "q", head)
    head = re.sub(r'"[^"]*"', "q", re.sub(rf"(?m)^[^\S\n]*[#%].*|^Graph \d+, order.*|\s#.*|{_ATTRIBUTES}$", "", head))
    lines = [line.strip() for line in head.split("\n") if line.strip(" \t,;")][:_SAMPLE_ROWS]
    rows_with = Counter({mark: sum(mark in line for line in lines) for mark in "\t;,|"})
    mark, count = rows_with.most_common(1)[0]
    if not count or 2 * count < len(lines):
        return SPACES
    if mark == "\t":
        return SPACES if all(is_number(word) for line in lines for word in line.split()) else mark
    if source.suffix == ".csv":
        return mark
    by_spaces = [line.split() for line in lines]
    touches_space = any(re.search(rf"\s\{mark}|\{mark}\s", line) for line in lines)
    if touches_space or len({len(words) for words in by_spaces}) > 1 or len(by_spaces[0]) < 2:
        return mark
    if all(mark not in "".join(words[:2]) and is_number(words[-1]) for words in by_spaces):
        return SPACES  # A decimal comma in the weights.
    raise source.error(
        None, f"both spaces and {mark!r} could separate the fields", {"format": "csv"}, {"format": "edgelist"}
    )
