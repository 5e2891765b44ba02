"""Which rows of a table stand above its edges, and which columns hold their ends."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace

from verifier.formats.named import are_plain_integers
from verifier.formats.table import SPACES, Row, is_number
from verifier.formats.tables.sheet import Sheet

_MAX_TITLE_ROWS = 10
_END = r"(?:node|vertex|v|n|id|end|endpoint|name)"
_NOUN = r"(?:node|vertex)?(?:id|name|label)?"
_COLUMN_NAMES = [
    (f"(?:source|src|from|origin|tail){_NOUN}", f"(?:target|dst|dest|destination|to|head){_NOUN}"),
    (f"(?:source|src|from|start|origin|tail){_NOUN}", f"(?:target|dst|dest|destination|to|end|head){_NOUN}"),
    (f"{_END}(?:1|a|u)", f"{_END}(?:2|b|v)"),
    ("u", "v"),
]
_HEADINGS = re.compile(
    r"(?:actor|airport|author|away|child|city|class|col|column|country|course|day|drug|edge|first|friend|gene|group"
    r"|guest|home|host|id|index|item|left|loser|member|movie|name|neighbou?r|node|other|page|paper|parent|person"
    r"|player|product|protein|receiver|recipient|right|room|row|second|sender|site|station|student|subject|teacher|team"
    r"|user|vertex|who|whom|winner|word)s?(?:id|name)?[12abxy]?"
)
_TWINS = {
    *(("home", other) for other in ("away", "visitor", "guest")),
    *(("hometeam", "awayteam"), ("winner", "loser"), ("white", "black"), ("child", "parent"), ("left", "right")),
    *(("row", "column"), ("row", "col"), ("first", "second"), ("sender", "receiver"), ("host", "guest")),
}
_NUMBERING = re.compile(r"|#|unnamed0")
_TIME = re.compile(
    r"\d{1,2}:\d\d(:\d\d)?( ?[ap]m)?|\d{4}-\d\d-\d\d([ t].*)?|\d\d?([./])\d\d?\4\d{4}( .*)?", re.IGNORECASE
)


LineNote = tuple[int, str, str | None]
"""A line, the warning about it, and what to list as ignored, if anything."""


@dataclass(frozen=True)
class Layout:
    start: int
    """The number of rows above the edges."""
    columns: tuple[int, int]
    width: int
    headings: list[str] = field(default_factory=list)
    is_named: bool = False
    """Whether the user or the headings say that these columns are the ends."""
    notes: list[LineNote] = field(default_factory=list)
    is_chosen: bool = False
    """Whether the user does."""


def _word(heading: str) -> str:
    return re.sub(r"[\s_.:-]", "", heading.lower())


def end_columns(fields: list[str]) -> tuple[int, int] | None:
    """The columns of an edge's two ends, if these fields are a header that names them."""
    return next(iter(_named_pairs(fields)), None)


def _named_pairs(fields: list[str]) -> list[tuple[int, int]]:
    words, pairs = list(map(_word, fields)), []
    for patterns in _COLUMN_NAMES:
        first, second = ([i for i, word in enumerate(words) if re.fullmatch(pattern, word)] for pattern in patterns)
        pairs += list(zip(first, second, strict=False))
    return list(dict.fromkeys(pairs))


def are_twins(one: str, other: str) -> bool:
    """Whether two headings go together, as `home` and `away` do, or `Side 1` and `Side 2`."""
    first, second = _word(one), _word(other)
    if (first, second) in _TWINS or (second, first) in _TWINS or end_columns([one, other]):
        return True
    return first[:-1] == second[:-1] and first[-1:] + second[-1:] in ("12", "ab", "xy", "ij")


def is_a_heading(field: str) -> bool:
    """Whether people put this word over a column of vertices."""
    return bool(_HEADINGS.fullmatch(_word(field)))


def is_a_header(rows: list[Row], columns: tuple[int, int]) -> bool:
    """Whether the first row has the headings of an edge's ends in these columns."""
    ends = [rows[0].fields[index] for index in columns]
    return (bool(end_columns(ends)) or _are_headings(ends, rows[1:], SPACES)) and not _recurs(rows, 0, columns)


def are_descending(rows: list[Row]) -> bool:
    """Whether these are pairs of numbers, sorted from the last to the first. A row of counts is not sorted in."""
    if len(rows) < 3 or not all(len(row.fields) == 2 and are_plain_integers(row.fields) for row in rows):
        return False
    pairs = [tuple(map(int, row.fields)) for row in rows]
    if len({u < v for u, v in pairs}) > 1:
        return False
    return any(keys == sorted(set(keys), reverse=True) for keys in (pairs, [pair[::-1] for pair in pairs]))


def column(rows: list[Row], index: int) -> list[str]:
    return [row.fields[index] for row in rows if index < len(row.fields)]


def are_times(values: list[str]) -> bool:
    return bool(values) and all(map(_TIME.fullmatch, values))


def is_running(values: list[str]) -> bool:
    return values[:1] in (["0"], ["1"]) and values == [str(int(values[0]) + i) for i in range(len(values))]


def is_a_path(rows: list[Row]) -> bool:
    """Each edge but perhaps the last ends where the next begins, or begins where the last one did."""
    firsts, seconds = column(rows, 0), column(rows, 1)
    return firsts[:1] != seconds[:1] and (firsts[1:] == seconds[:-1] or firsts[:-1] == seconds[1:])


def find_layout(sheet: Sheet, header: bool | None, wanted: tuple[str, str] | None) -> Layout:
    if wanted and not all(name.isdecimal() and int(name) for name in wanted):
        return _by_names(sheet, wanted)
    layout = (header is not False and _named(sheet, header, is_told=bool(wanted))) or _unnamed(sheet, header, wanted)
    if not wanted:
        return layout
    first, second = (int(number) - 1 for number in wanted)
    if max(first, second) >= layout.width:
        raise sheet.source.error(None, f"--columns asks for column {max(first, second) + 1}, and it has {layout.width}")
    return replace(layout, columns=(first, second), is_named=True, is_chosen=True)


def _titles(rows: list[Row]) -> list[LineNote]:
    return [(row.line, "skipped as a title", f"line {row.line}") for row in rows]


def _by_names(sheet: Sheet, wanted: tuple[str, str]) -> Layout:
    rows = sheet.head
    for index, row in enumerate(rows[:_MAX_TITLE_ROWS]):
        headings = _headings(sheet, index)
        spelled = headings if set(wanted) <= set(headings) else [heading.casefold() for heading in headings]
        names = wanted if spelled is headings else [name.casefold() for name in wanted]
        if set(names) <= set(spelled):
            if any(spelled.count(name) > 1 for name in names):
                raise sheet.source.error(row.line, "two columns have that name; give --columns their numbers")
            columns = spelled.index(names[0]), spelled.index(names[1])
            return Layout(index + 1, columns, len(headings), headings, True, _titles(rows[:index]), is_chosen=True)
    found = ", ".join(rows[0].fields) if rows else ""
    raise sheet.source.error(
        rows[0].line if rows else 1, f"no header has the columns {' and '.join(wanted)}: {found:.200}"
    )


def _headings(sheet: Sheet, index: int) -> list[str]:
    """R gives its column of row numbers no heading."""
    fields, body = sheet.head[index].fields, sheet.head[index + 1 :]
    is_short = body and all(len(row.fields) == len(fields) + 1 for row in body) and is_running(column(body, 0))
    return ["", *fields] if is_short and (b'\n"1"' in sheet.source.data[:4096] or not is_a_path(body)) else fields


def _recurs(rows: list[Row], index: int, columns: tuple[int, int] = (0, 1)) -> bool:
    def ends(row: Row) -> set[str]:
        return {row.fields[i] for i in columns if i < len(row.fields)}

    words = ends(rows[index])
    return any(words & ends(row) for row in rows[index + 1 :] if row.fields != rows[index].fields)


def _named(sheet: Sheet, header: bool | None, is_told: bool) -> Layout | None:
    rows, source = sheet.head, sheet.source
    for index, row in enumerate(rows[:_MAX_TITLE_ROWS]):
        # Below the first row, a header needs rows above it that cannot be edges.
        titled = all(len(title.fields) != len(row.fields) or len(title.fields) < 2 for title in rows[:index])
        if not (titled and end_columns(row.fields)):
            continue
        if not header and _recurs(rows, index):
            source.warn(row.line, "read as an edge, as its names recur; if it is a header, give --header")
            continue
        headings, notes = _headings(sheet, index), _titles(rows[:index])
        columns = (0, 1) if is_told else _likeliest_pair(sheet, index, headings)
        if not header and (sheet.delimiter == SPACES or re.search(r"\d", headings[columns[0]])):
            notes.append((row.line, "skipped as a header; if it is an edge, give --no-header", None))
        return Layout(index + 1, columns, len(headings), headings, True, notes)
    return None


def _likeliest_pair(sheet: Sheet, index: int, headings: list[str]) -> tuple[int, int]:
    """`start` and `end`, and even `from` and `to`, may be a time span beside the real ends."""
    body, pairs = sheet.head[index + 1 :], _named_pairs(headings)
    for pair in pairs:
        values = column(body, pair[0]) + column(body, pair[1])
        earlier = [column(body, i) for i in range(min(pair))]
        texts = [own for own in earlier if own and not all(map(is_number, own))]
        others = (column(body, i) for i in range(len(headings)) if i not in pair)
        has_other_text = len(headings) > 3 and (min(pair) > 1 or not all(is_number(v) for own in others for v in own))
        is_a_span = len(texts) > 1 and all(map(is_number, values))
        is_a_span = is_a_span and (_word(headings[pair[0]]) == "start" or bool(set(texts[-1]) & set(texts[-2])))
        if not is_a_span and not (are_times(values) and has_other_text):
            return pair
    spans = " and ".join(headings[i] for i in pairs[0])
    raise sheet.source.error(
        sheet.head[index].line,
        f"{spans} look like times, not vertices; give --columns with two of {', '.join(headings):.200}",
    )


def _unnamed(sheet: Sheet, header: bool | None, wanted: tuple[str, str] | None) -> Layout:
    rows = sheet.head
    width = Counter(len(row.fields) for row in reversed(rows)).most_common(1)[0][0] if rows else 2
    columns = (int(wanted[0]) - 1, int(wanted[1]) - 1) if wanted else (0, 1)
    start, notes = 0, list[LineNote]()
    while header is not False and start < min(len(rows) - 1, _MAX_TITLE_ROWS):
        if not _is_above_the_edges(sheet, start, width, columns):
            break
        line = rows[start].line
        notes.append((line, "skipped as a title, count or header; if it is an edge, give --no-header", f"line {line}"))
        start += 1
        if _heads_blank_columns(sheet, start - 1, width):
            width = len(rows[start - 1].fields)
            break
        if len(rows[start - 1].fields) == width and _NUMBERING.fullmatch(_word(rows[start - 1].fields[0])):
            break
    if header and rows and not start:
        start = 1
        width = len(rows[0].fields) if rows[1:] and _heads_blank_columns(sheet, 0, width) else width
    headings = _headings(sheet, start - 1) if start else []
    if len(headings) != width or width < 2:
        return Layout(start, (0, 1), width, notes=notes)
    is_numbered = width > 2 and _NUMBERING.fullmatch(_word(headings[0]))
    return Layout(start, (1, 2) if is_numbered else (0, 1), width, headings, notes=notes)


def _heads_blank_columns(sheet: Sheet, index: int, usual_width: int) -> bool:
    """Whether this row is a header whose last columns are blank in most rows, but not in all."""
    widest_below = max(len(row.fields) for row in sheet.head[index + 1 :])
    return sheet.delimiter != SPACES and 1 < usual_width < widest_below <= len(sheet.head[index].fields)


def _is_above_the_edges(sheet: Sheet, index: int, width: int, columns: tuple[int, int]) -> bool:
    rows = sheet.head
    fields, later = rows[index].fields, rows[index + 1 : index + 200]
    if (len(fields) == 1 and width > 1) or (index == 0 and width > 2 and _NUMBERING.fullmatch(_word(fields[0]))):
        return True
    if fields == list(map(str, range(len(fields)))):
        # pandas numbers the columns that have no names.
        is_over_names = not any(is_number(name) for row in later for name in row.fields[:2])
        return (is_over_names and sheet.delimiter != SPACES) or len(_headings(sheet, index)) > len(fields)
    ends = [fields[i] for i in columns if i < len(fields)]
    if any(map(is_number, ends)):
        return False
    words_over_numbers = any(
        not is_number(field) and all(len(row.fields) > i and is_number(row.fields[i]) for row in later)
        for i, field in enumerate(fields[:width])
    )
    are_headings = len(ends) == 2 and _are_headings(ends, later, sheet.delimiter)
    return (words_over_numbers or len(fields) != width or are_headings) and not _recurs(rows, index, columns)


def _are_headings(ends: list[str], later: list[Row], delimiter: str) -> bool:
    """Words that people put over columns, where the rows below have none of that kind."""
    names = [_word(name) for row in later for name in row.fields]
    first, second = map(_word, ends)
    stem, is_known = first[:-1], all(map(_HEADINGS.fullmatch, (first, second)))
    if stem == second[:-1] and first[-1:] + second[-1:] in ("12", "ab", "xy", "ij"):
        is_like_a_name = any(name.startswith(stem) if stem else len(name) == 1 for name in names)
        return (is_known or delimiter != SPACES) and not is_like_a_name
    return is_known and not any(_HEADINGS.fullmatch(name) for name in names if name.isalpha())
