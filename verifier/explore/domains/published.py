"""How many graphs some families have, from the On-Line Encyclopedia of Integer Sequences (oeis.org)."""

from typing import NamedTuple

from verifier.errors import InternalError


class Published(NamedTuple):
    graphs: int
    source: str


def _sequence(number: str, first: int, step: int, counts: str) -> dict[int, Published]:
    orders = dict.fromkeys(range(1, first + step * (len(counts.split()) - 1)), 0)
    orders |= {first + step * position: int(count) for position, count in enumerate(counts.split())}
    return {order: Published(count, f"OEIS {number}") for order, count in orders.items()}


ALL = _sequence("A000088", 1, 1, "1 2 4 11 34 156 1044 12346 274668 12005168 1018997864 165091172592")
CONNECTED = _sequence("A001349", 1, 1, "1 1 2 6 21 112 853 11117 261080 11716571 1006700565 164059830476")
TREES = _sequence(
    "A000055", 1, 1, "1 1 1 2 3 6 11 23 47 106 235 551 1301 3159 7741 19320 48629 123867 317955 823065 2144505 5623756"
)
CONNECTED_SUBCUBIC = _sequence("A243393", 1, 1, "1 1 2 6 10 29 64 194 531 1733 5524 19430")
ALL_REGULAR = _sequence("A005176", 1, 1, "1 2 2 4 3 8 6 22 26 176 546 19002")
CONNECTED_REGULAR = _sequence("A005177", 1, 1, "1 1 1 2 2 5 4 17 22 167 539 18979")
ALL_OF_DEGREE = {
    3: _sequence("A005638", 4, 2, "1 2 6 21 94 540 4207 42110 516344 7373924 118573592 2103205738"),
    4: _sequence("A033301", 5, 1, "1 1 2 6 16 60 266 1547 10786 88193"),
    5: _sequence("A165626", 6, 2, "1 3 60 7849 3459386 2585136741"),
}
CONNECTED_OF_DEGREE = {
    3: _sequence("A002851", 4, 2, "1 2 5 19 85 509 4060 41301 510489 7319447 117940535 2094480864"),
    4: _sequence("A006820", 5, 1, "1 1 2 6 16 59 265 1544 10778 88168 805491 8037418"),
    5: _sequence("A006821", 6, 2, "1 3 60 7848 3459383 2585136675"),
    6: _sequence("A006822", 7, 1, "1 1 4 21 266 7849 367860"),
}


def require_count(published: Published | None, order: int, counted: int) -> None:
    if published is not None and counted != published.graphs:
        raise InternalError(
            f"the generator gave {counted:,} graphs on {order} vertices, where there are {published.graphs:,} "
            f"({published.source}); check geng, and do not use a journal of this sweep again"
        )
