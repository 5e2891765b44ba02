"""A table, of which most questions need only the first rows."""

import io
import itertools
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from verifier.errors import InputError
from verifier.formats.flags import Way
from verifier.formats.source import Source
from verifier.formats.table import SPACES, Row, find_delimiter, read_rows, without_empty_columns

_HEAD_BYTES, _HEAD_LINES = 1 << 16, 1000
_TUPLE = r"\((?:[^()\n\"]|\([^()\n\"]*+\))*+\)"


class Sheet:
    def __init__(self, source: Source, delimiter: str, keeps_empty_columns: bool = False) -> None:
        self.source = source
        self.delimiter = delimiter
        self.has_header = source.flags.header
        self._keeps_empty_columns = keeps_empty_columns
        self.head_bytes = b"".join(
            itertools.islice(io.BytesIO(source.data[:_HEAD_BYTES].rpartition(b"\n")[0] + b"\n"), _HEAD_LINES)
        )
        self.is_small = (
            len(source.data) <= _HEAD_BYTES or len(self.head_bytes) < 2 or self.head_bytes.count(b'"') % 2 == 1
        )

    @classmethod
    def of_rows(cls, source: Source, rows: list[Row]) -> "Sheet":
        sheet = cls(replace(source, data=b"\n", suffix="", flags=replace(source.flags, header=None)), ",")
        sheet.rows = rows
        sheet.has_header = False
        return sheet

    @cached_property
    def rows(self) -> list[Row]:
        rows = list(read_rows(self.source, self.delimiter))
        return rows if self._keeps_empty_columns else without_empty_columns(rows)

    @cached_property
    def head(self) -> list[Row]:
        if not self.is_small:
            rows = list(read_rows(replace(self.source, data=self.head_bytes), self.delimiter))
            if len(rows) > 20 and (self._keeps_empty_columns or without_empty_columns(rows) == rows):
                return rows
            self.is_small = True
        return self.rows

    @property
    def has_split_all_rows(self) -> bool:
        """It is false for a large table that was read in bulk."""
        return "rows" in vars(self)

    @property
    def as_it_is(self) -> Way:
        """With these flags each row is an edge, whatever else the table looks like."""
        return {"format": "edgelist" if self.delimiter == SPACES else "csv"}

    def __iter__(self) -> Iterator[Row]:
        """The rest is split only if somebody gets that far."""
        yield from self.head
        if not self.is_small:
            yield from itertools.islice(read_rows(self.source, self.delimiter), len(self.head), None)


def sheet_of(source: Source, format: str | None = None, keeps_empty_columns: bool = False) -> Sheet:
    """Return the text as a table, with the delimiter that the format has, or that the text shows."""
    source = with_tuples_quoted(source)
    delimiter = "\t" if format == "tsv" else SPACES
    if source.suffix == ".xlsx":
        delimiter = ","
    elif format in (None, "xlsx"):
        delimiter = find_delimiter(source)
    elif format == "csv":
        found = find_delimiter(replace(source, suffix=".csv"))
        delimiter = "," if found == SPACES else found
    source = source if delimiter == SPACES else with_hex_codes_quoted(source, delimiter)
    sheet = Sheet(source, delimiter, keeps_empty_columns)
    return sheet if (tagged := with_hashtags_quoted(sheet)) is source else Sheet(tagged, delimiter, keeps_empty_columns)


def with_tuples_quoted(source: Source) -> Source:
    """networkx writes a vertex that is a tuple as Python prints it, with the separators inside."""
    row = rf"(?m)^({_TUPLE})([ ,])({_TUPLE})(?=\2\{{|\2[\d.]+$|$)"
    if not source.data.startswith(b"(") or len(found := re.findall(row, source.text)) < source.data.count(b"\n"):
        return source
    names = [name for first, _, second in found for name in (first, second)]
    if len(set(names)) == len(names) and not source.data.endswith(b"}\n"):
        return source  # These could as well be edges, two to a line.
    return replace(source, data=re.sub(row, r'"\1"\2"\3"', source.text).encode())


def with_hex_codes_quoted(source: Source, delimiter: str) -> Source:
    """A color such as #ff0000 opens no comment."""
    if b"#" not in source.data:
        return source
    mark = r" \t" if delimiter == SPACES else re.escape(delimiter)
    code = rf"(?<![^{mark}\n])( *)(#(?:[0-9a-f]{{6}}|[0-9a-f]{{8}}))(?= *[{mark}\n])"
    quoted = re.sub(
        rf'(?i)"[^"\n]*"|{code}', lambda match: f'{match[1]}"{match[2]}"' if match[2] else match[0], source.text
    )
    return replace(source, data=quoted.encode())


def with_hashtags_quoted(sheet: Sheet) -> Source:
    """A name may begin with #, and a row may be commented out. The other rows tell which it is."""
    source, is_spaced = sheet.source, sheet.delimiter == SPACES
    mark = " \t" if is_spaced else re.escape(sheet.delimiter)
    if not is_spaced and re.match(rf"# *[{mark}] *\w".encode(), source.data):  # It heads a column of row numbers.
        source = replace(source, data=b'"#"' + source.data[1:])
    tag = rf'(?!#[A-Z/0]+[!?]|#N/A)(#[^\W\d_][^\n"{mark}]*+)'
    # A large file is judged by its first rows, without the comments above them.
    sample = sheet.source.text if sheet.is_small else sheet.head_bytes.decode().split("\n", sheet.head[0].line - 1)[-1]
    if not re.search(rf"(?m)^{tag}" if is_spaced else rf"(?m)(?:^|^[^\s#%][^\n#]*?[{mark}]){tag}", sample):
        return source
    quoted = replace(source, data=re.sub(rf"(?m)(?:^|(?<=[{mark}])){tag}", r'"\1"', source.text).encode())
    wanted = {row.line for row in _rows_of_hashtags(sheet, quoted)}
    lines = zip(source.data.split(b"\n"), quoted.data.split(b"\n"), strict=True)
    return replace(source, data=b"\n".join(pair[number in wanted] for number, pair in enumerate(lines, 1)))


def _rows_of_hashtags(sheet: Sheet, quoted: Source) -> list[Row]:
    try:
        rows = list(read_rows(quoted, sheet.delimiter))
    except InputError:
        return []
    plain = {row.line for row in sheet.rows if len(row.fields) > 1}
    width = max([2, *(len(row.fields) for row in sheet.rows)])
    rows = [row for row in rows if row.line not in plain and len(row.fields) == width]
    rows = [row for row in rows if any(name.startswith("#") for name in row.fields[:2])]
    if not rows or any(not row.fields[0].startswith("#") for row in rows):
        return rows if sheet.delimiter != SPACES else []  # Without its tag, such a row would have one end.
    known, tags = {name for row in sheet.rows for name in row.fields[:2]}, [row.fields[0] for row in rows]
    joins_a_vertex, recurs = any(row.fields[1] in known for row in rows), len(set(tags)) < len(tags)
    if (
        not joins_a_vertex
        or any(tag[1:].strip() in known for tag in tags)
        or (sheet.delimiter == SPACES and not recurs)
    ):
        return []
    if sheet.delimiter == SPACES or not recurs or rows[0].line < sheet.rows[0].line:
        cause = f"{tags[0]!r:.40} could be a name or open a comment; quote such a name, or put a space after the #"
        raise sheet.source.error(rows[0].line, cause)
    return rows
