"""The methods run in turns, with allowances of work that double, so that none starves the next.

Work is counted in steps of about 10 ns, and never by the clock. So the same method wins on every machine.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from reducer.arrays import Array
from solver_models.running import Deadline, Undecided
from verifier.engines.extension.finding import Finding, completed
from verifier.engines.extension.part import Part

_FIRST_ALLOWANCE, _FIRST_ALLOWANCE_FOR_AN_EDGE = 2_000_000, 100
_ROUNDS_OF_A_SUSPECT = 7


class Suspect(NamedTuple):
    """These edges of the part may be blocked on their own. All methods try them too, but name no further suspects."""

    edges: Array


class Split(NamedTuple):
    """These parts take the place of the present one. Its other edges keep the colors of its `attempt`."""

    parts: list[Part]


Step = int | Suspect | Split | Finding
"""A number is the price of the work that comes next. The method waits until it has saved that much.

A completion has the colors of the part. Any other finding is in the numbers of the whole.
"""
Method = Callable[[Part, "Turns"], Iterator[Step]]
"""A method that ends without a finding says nothing about the part."""


def first_allowance(part: Part) -> int:
    """Return what each method gets in its first turn. One that names a higher price lets all others go first."""
    return _FIRST_ALLOWANCE + _FIRST_ALLOWANCE_FOR_AN_EDGE * part.graph.m


@dataclass(eq=False)
class _Player:
    steps: Iterator[Step]
    savings: int = 0


@dataclass
class _Case:
    part: Part
    is_a_suspect: bool
    players: list[_Player]
    rounds: int = 0


class Turns:
    def __init__(self, methods: Sequence[Method], deadline: Deadline) -> None:
        self.deadline = deadline
        self.obstacle = "no method applies"
        """This is reported if all methods end."""
        self._methods = methods
        self._cases: list[_Case] = []
        self._parts_to_color = 0
        self._players = 0
        self._engines: set[str] = set()

    @property
    def is_last(self) -> bool:
        """It is true if the method that asks is the only one left, on any part."""
        return self._players == 1

    def decide(self, whole: Part) -> Finding:
        """Return a completion of the whole, or the first evidence against any part.

        It raises `Undecided` if the time runs out, or if every method has ended on a part that must be colored.
        """
        self._admit(whole, is_a_suspect=False)
        while self._players:
            for case in self._cases:  # It grows on the way.
                outcome = self._play(case)
                if isinstance(outcome, Finding) and outcome.verdict == "blocked":
                    return outcome
                if outcome is not None or (case.is_a_suspect and case.rounds == _ROUNDS_OF_A_SUSPECT):
                    self._players -= len(case.players)
                    case.players = []
                if outcome is not None and not case.is_a_suspect:
                    self._take_colors(case.part, outcome, whole)
                    if not self._parts_to_color:
                        engine = "sat" if "sat" in self._engines else min(self._engines, default="chains")
                        return completed(engine, whole.attempt)
            self._cases = [case for case in self._cases if case.players]
        raise Undecided(self.obstacle)

    def _admit(self, part: Part, is_a_suspect: bool) -> None:
        self._cases.append(_Case(part, is_a_suspect, [_Player(method(part, self)) for method in self._methods]))
        self._players += len(self._methods)
        self._parts_to_color += not is_a_suspect

    def _take_colors(self, part: Part, outcome: Finding | Split, whole: Part) -> None:
        colors = part.attempt
        if isinstance(outcome, Finding):
            colors = outcome.arrays["colors"]
            self._engines.add(outcome.engine)
        whole.attempt[slice(None) if part is whole else part.edges] = colors
        self._parts_to_color -= 1

    def _play(self, case: _Case) -> Finding | Split | None:
        """Give each method one turn."""
        allowance = first_allowance(case.part) << case.rounds
        case.rounds += 1
        for player in list(case.players):
            player.savings += allowance
            while player.savings >= 0:
                self.deadline.check()
                step = next(player.steps, None)
                if isinstance(step, int):
                    player.savings -= step
                elif step is None:
                    case.players.remove(player)
                    self._players -= 1
                    break
                elif isinstance(step, Suspect):
                    if not case.is_a_suspect:
                        self._admit(case.part.only(step.edges), is_a_suspect=True)
                else:
                    for part in step.parts if isinstance(step, Split) else ():
                        self._admit(part, case.is_a_suspect)
                    return step
        return None
