"""Which two columns of a table hold the ends of its edges? Graphs, colors and JSON records all ask here."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from verifier.formats.flags import Way
from verifier.formats.table import is_number
from verifier.formats.tables.columns import Column, are_times
from verifier.formats.tables.words import (
    are_known_twins,
    are_twins,
    is_a_heading,
    is_an_attribute,
    named_pairs,
    plain_word,
)

Pair = tuple[int, int]

_MOST_COLUMNS = 40
_ROWS_TO_COMPARE = 1000


@dataclass(frozen=True)
class Table:
    """This is a table before its columns have roles. `values` returns the column at a position."""

    headings: Sequence[str]
    values: Callable[[int], Sequence[Any]]
    colors: Sequence[str] = ()
    """The columns under these headings are wanted as colors, and so hold no ends."""

    @cached_property
    def _columns(self) -> dict[int, Column]:
        places = [place for place, heading in enumerate(self.headings) if heading and heading not in self.colors]
        return {place: self._column(place) for place in places[:_MOST_COLUMNS]}

    def _column(self, place: int) -> Column:
        return Column([str(value) for value in self.values(place)[:_ROWS_TO_COMPARE]])

    @cached_property
    def pairs(self) -> list[Pair]:
        return list(itertools.combinations(self._columns, 2))

    @cached_property
    def twins(self) -> list[Pair]:
        """The headings of each pair go together, as `home` and `away` do, and do not speak of scores or the like."""
        return [
            pair for pair in self.pairs if self._is(are_twins, pair) and not is_an_attribute(self.headings[pair[0]])
        ]

    def _is(self, test: Callable[[str, str], bool], pair: Pair) -> bool:
        return test(self.headings[pair[0]], self.headings[pair[1]])

    def _share_names(self, pair: Pair) -> bool:
        return self._columns[pair[0]].shares_names_with(self._columns[pair[1]])

    def _are_both_of_vertices(self, pair: Pair) -> bool:
        return all(is_a_heading(self.headings[place]) for place in pair)

    def ends(self) -> Pair | None:
        """Return the columns that the headings name as the ends, or None if they name none or several."""
        named = named_pairs(["" if heading in self.colors else heading for heading in self.headings])
        if pair := next((pair for pair in named if not self._is_a_time_span(pair)), None):
            return pair
        # `a,b,c` and `x,y,z` only number the columns.
        twins = [pair for pair in self.twins if pair not in named and len(self.headings[pair[0]]) > 1]
        if twins and twins[0] == self.pairs[0] and (len(twins) == 1 or self._is(are_known_twins, twins[0])):
            return twins[0]
        if len(known := [pair for pair in twins if self._is(are_known_twins, pair)]) == 1:
            return None if self._has_its_ends_in_front(known[0]) else known[0]
        is_the_only_sign = len(twins) == 1 and bool(self.colors) and not self._has_its_ends_in_front(twins[0])
        return twins[0] if is_the_only_sign else None

    def _has_its_ends_in_front(self, twins: Pair) -> bool:
        """In `person,friend,left,right`, the twins may be mere attributes."""
        first = self.pairs[0]
        is_text = self._columns[first[0]].is_text
        if set(first) & set(twins) or self._share_names(twins) > (is_text and self._share_names(first)):
            return False
        return (is_text and self._share_names(first)) or self._are_both_of_vertices(first)

    def _is_a_time_span(self, pair: Pair) -> bool:
        """`start` and `end`, and even `from` and `to`, may be a time span beside the real ends."""
        values = self._column(pair[0]).values + self._column(pair[1]).values
        texts = {place: own for place, own in self._columns.items() if place not in pair and own.is_text}
        if are_times(values):
            return len(self.headings) - len(self.colors) > 3 and (min(pair) > 1 or bool(texts))
        earlier = [own.names for place, own in texts.items() if place < min(pair)]
        if len(earlier) < 2 or not all(map(is_number, values)):
            return False
        return plain_word(self.headings[pair[0]]) == "start" or bool(earlier[-1] & earlier[-2])

    def likely_ends(self) -> list[Pair]:
        """Return the pairs for which something speaks, the likeliest first. They are proposed, but never taken."""
        columns = {
            place: own
            for place, own in self._columns.items()
            if own.could_be_names and not are_times(own.values) and not is_an_attribute(self.headings[place])
        }
        pairs = list(itertools.combinations(columns, 2))
        texts = [pair for pair in pairs if all(columns[place].is_text for place in pair)]
        sharing = [pair for pair in texts if self._share_names(pair)]
        twins = [pair for pair in self.twins if pair in pairs]
        likely = [
            *(pair for pair in twins if pair in sharing),
            *sharing,
            *twins,
            *reversed([pair for pair in pairs if self._are_both_of_vertices(pair)]),
            *(pair for pair in pairs if self._share_names(pair)),
            *texts * (len(texts) == 1),
        ]
        return list(dict.fromkeys(likely))

    def ways(self, first_column: int = 1) -> list[Way]:
        return [by_number(pair, first_column) for pair in self.likely_ends()]

    def positions_of(self, wanted: Sequence[str | int], first_column: int = 1) -> Pair | None:
        """Return the columns with these headings, in any case, or with these numbers. None is for a missing one."""
        folded = [heading.casefold() for heading in self.headings]
        places = []
        for name in wanted:
            if isinstance(name, int):
                places.append(name - first_column)
            elif name in self.headings:
                places.append(self.headings.index(name))
            else:
                places.append(folded.index(name.casefold()) if name.casefold() in folded else -1)
        return (places[0], places[1]) if places and all(0 <= place < len(folded) for place in places) else None


def by_number(pair: Pair, first_column: int = 1) -> Way:
    return {"columns": f"{pair[0] + first_column},{pair[1] + first_column}"}
