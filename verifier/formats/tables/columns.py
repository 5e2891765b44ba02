"""These functions say what the values in one column of a table look like."""

import re

from verifier.formats.named import are_plain_integers
from verifier.formats.table import Row, is_number

_TIME = re.compile(
    r"\d{1,2}:\d\d(:\d\d)?( ?[ap]m)?|\d{4}-\d\d-\d\d([ t].*)?|\d\d?([./])\d\d?\4\d{4}( .*)?", re.IGNORECASE
)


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


class Column:
    def __init__(self, values: list[str]) -> None:
        self.values, self.names = values, set(values)
        self.is_constant, self.is_distinct = len(self.names) == 1, len(self.names) == len(values)
        self.is_text = not all(map(is_number, self.names))
        self.is_whole = all(name.isdecimal() and len(name) < 19 for name in self.names)

    def meets(self, other: "Column") -> bool:
        """Whether the two would make a loop."""
        return any(map(str.__eq__, self.values, other.values))

    @property
    def could_be_names(self) -> bool:
        return self.is_text or self.is_whole

    def shares_names_with(self, other: "Column") -> bool:
        """As the two ends of edges do: many names stand in both columns, and hardly ever in one row."""
        shared, loops = len(self.names & other.names), sum(map(str.__eq__, self.values, other.values))
        return 3 * shared >= min(len(self.names), len(other.names)) and 10 * loops < len(self.values)


def are_descending(rows: list[Row]) -> bool:
    """Whether these are pairs of numbers, sorted from the last to the first. A row of counts is not sorted in."""
    if len(rows) < 3 or not all(len(row.fields) == 2 and are_plain_integers(row.fields) for row in rows):
        return False
    pairs = [tuple(map(int, row.fields)) for row in rows]
    if len({u < v for u, v in pairs}) > 1:
        return False
    return any(keys == sorted(set(keys), reverse=True) for keys in (pairs, [pair[::-1] for pair in pairs]))
