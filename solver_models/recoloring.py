"""All algorithms that recolor the edges of a regular tree in at most one round, as the models of a formula.

The tree's vertices are black and white, and its edges come with a proper coloring. After one round, an edge knows its
own color and the colors at both of its ends. There are no identifiers, so an algorithm is a table from such views to
new colors.
"""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

from solver_models.cnf import Formula

Colors = tuple[int, ...]
BLACK, WHITE = "black", "white"


class View(NamedTuple):
    color: int
    at_black: Colors
    """The colors at the black end, its own included, in order. Before the round, none are known."""
    at_white: Colors


class Task(NamedTuple):
    degree: int
    given: int
    """The colors of the input, which are numbered from 1, as the new ones are."""
    wanted: int
    rounds: int = 1
    capacity: int = 1
    """How many edges at a vertex may get the same new color."""

    def in_halves(self) -> "Task":
        """Ask only for the half of the palette that has the new color. That is easier, and has no pigeonhole."""
        return self._replace(wanted=2, capacity=(self.wanted + 1) // 2 * self.capacity)

    def vertices(self) -> Iterator[Colors]:
        return itertools.combinations(range(1, self.given + 1), self.degree)

    def view(self, color: int, at_black: Colors, at_white: Colors) -> View:
        return View(color, at_black, at_white) if self.rounds else View(color, (), ())

    def views(self) -> Iterator[View]:
        ends = itertools.product(self.vertices(), repeat=2)
        own = (self.view(color, black, white) for black, white in ends for color in black if color in white)
        return iter(dict.fromkeys(own))


def algorithms_for(task: Task) -> Formula:
    """The variable ("gets", view, new) is the table. An edge's far end can be anything, whatever the others' are."""
    formula, palette = Formula(), range(1, task.wanted + 1)

    def may_get(side: str, near: Colors, color: int, new: int) -> int:
        return formula.variable("may get", side, near if task.rounds else (), color, new)

    for view in task.views():
        formula.add(*(formula.variable("gets", view, new) for new in palette))
        for new, (side, near) in itertools.product(palette, [(BLACK, view.at_black), (WHITE, view.at_white)]):
            formula.add(-formula.variable("gets", view, new), may_get(side, near, view.color, new))
    for side, near, new in itertools.product((BLACK, WHITE), task.vertices(), palette):
        for too_many in itertools.combinations(near, task.capacity + 1):
            formula.add(*(-may_get(side, near, color, new) for color in too_many))
    return formula


def table_in(task: Task, formula: Formula, true: frozenset[int]) -> dict[View, int]:
    palette = range(1, task.wanted + 1)
    return {view: next(new for new in palette if formula.variable("gets", view, new) in true) for view in task.views()}
