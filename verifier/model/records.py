"""Records keep the edges as an input lists them. A graph is made of their ends, and a coloring of their data."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

LABEL = ""
"""This is the name of a value that has none, such as the third item of a triple."""


@dataclass
class EdgeRecords:
    ends: list[Any] = field(default_factory=list)
    """It lists the two names of each edge in turn."""
    lines: list[int | None] = field(default_factory=list)
    attributes: dict[str, dict[int, Any]] = field(default_factory=dict)
    """Each attribute maps to its value on those edges that have one."""

    def add(self, line: int | None, first: Any, second: Any, data: Mapping[Any, Any] | None = None) -> None:
        self.ends += first, second
        self.lines.append(line)
        for name, value in (data or {}).items():
            self.set_on_last(str(name), value)

    def set_on_last(self, name: str, value: Any) -> None:
        self.attributes.setdefault(name, {})[len(self.lines) - 1] = value

    def only(self, rows: Iterable[int]) -> "EdgeRecords":
        kept = EdgeRecords()
        for row in rows:
            data = {name: values[row] for name, values in self.attributes.items() if row in values}
            kept.add(self.lines[row], self.ends[2 * row], self.ends[2 * row + 1], data)
        return kept

    def values_of(self, name: str) -> list[Any]:
        return list(map(self.attributes[name].get, range(len(self.lines))))


def as_data(value: Any) -> Mapping[Any, Any]:
    """What follows an edge's ends is a dict of attributes, or else a label."""
    if isinstance(value, Mapping):
        return value
    return {} if value is None else {LABEL: value}
