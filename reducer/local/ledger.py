"""The record of the rounds that a run took."""

import logging
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from reducer.arrays import Array


class Routine(NamedTuple):
    """A subroutine that returns its answer and the rounds that it took on its own input."""

    name: str
    run: Callable[..., tuple[Array, int]]
    is_oracle: bool = False
    is_counted: bool = False
    """Whether the engine for node programs counts its rounds."""


@dataclass(frozen=True)
class Entry:
    """`virtual_rounds` on a power graph or the cluster hypergraph, each simulated in `cost` rounds of G."""

    step: str
    routine: str
    is_oracle: bool
    virtual_rounds: int
    cost: int = 1

    @property
    def rounds(self) -> int:
        return self.virtual_rounds * self.cost


class Call(NamedTuple):
    entry: Entry
    routine: Routine
    arguments: tuple[Any, ...]
    answer: Array


@dataclass
class Ledger:
    entries: list[Entry] = field(default_factory=list)
    calls: list[Call] | None = None
    """Set to a list to keep each subroutine's input and answer, as the locality audit does."""

    def charge(self, step: str, routine: str, rounds: int) -> None:
        """Record rounds of the reduction's own."""
        self._add(Entry(step, routine, False, int(rounds)))

    def call(self, step: str, routine: Routine, *arguments: Any, cost: int = 1) -> Array:
        answer, rounds = routine.run(*arguments)
        entry = Entry(step, routine.name, routine.is_oracle, int(rounds), cost)
        self._add(entry)
        if self.calls is not None:
            self.calls.append(Call(entry, routine, arguments, answer))
        return answer

    def _add(self, entry: Entry) -> None:
        self.entries.append(entry)
        logging.getLogger("edgecert").info("finished: %s", entry.step)

    def own_rounds(self) -> int:
        return sum(entry.rounds for entry in self.entries if not entry.is_oracle)

    def by_step(self) -> dict[str, int]:
        rounds: dict[str, int] = {}
        for entry in self.entries:
            rounds[entry.step] = rounds.get(entry.step, 0) + entry.rounds
        return rounds
