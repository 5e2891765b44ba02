"""Find an algorithm that recolors trees in one round, or show that there is none. Either answer is checked."""

import itertools
from collections import defaultdict
from collections.abc import Generator, Mapping, Sequence
from typing import Any

from reducer.local.programs import Node, Program
from solver_models.recoloring import BLACK, WHITE, Colors, Task, View, algorithms_for, table_in
from verifier.engines.solvers.checked_sat import model_of
from verifier.errors import InternalError

Table = Mapping[View, int]


def find_table(task: Task) -> Table | None:
    """None comes with a proof that the checker has accepted."""
    formula = algorithms_for(task)
    if (model := model_of(formula)) is None:
        return None
    table = table_in(task, formula, model)
    if not is_right(task, table):
        raise InternalError("the solver's algorithm gives too many edges at a vertex the same color")
    return table


def is_right(task: Task, table: Table) -> bool:
    """On every tree: by trying each vertex with each neighbor, apart from the formula."""
    for side, near in itertools.product((BLACK, WHITE), task.vertices()):
        edges_that_may_get = defaultdict(set)
        for far in task.vertices():
            ends = (near, far) if side == BLACK else (far, near)
            for color in set(near) & set(far):
                edges_that_may_get[table[task.view(color, *ends)]].add(color)
        if any(len(edges) > task.capacity or not 1 <= new <= task.wanted for new, edges in edges_that_may_get.items()):
            return False
    return True


def as_program(task: Task, table: Table) -> Program:
    """A node's input is whether it is black, and its edges' colors by port. It returns the new colors by port."""

    def recolor(node: Node) -> Generator[dict[int, Any], dict[int, Any], list[int]]:
        is_black, colors = node.input
        own = _filled_up(task, colors, node.degree)
        heard = yield {port: (is_black, colors[port], own) for port in node.ports}
        new_colors = []
        for port in node.ports:
            other_is_black, color, others = heard[port]
            if bool(other_is_black) == bool(is_black) or color != colors[port]:
                raise ValueError("the ends of an edge must be black and white, and agree on its color")
            new_colors.append(table[task.view(color, own, others) if is_black else task.view(color, others, own)])
        return new_colors

    return recolor


def _filled_up(task: Task, colors: Sequence[int], degree: int) -> Colors:
    """A vertex of lower degree acts as if it had further edges, with the first colors that it lacks."""
    palette = range(1, task.given + 1)
    if not degree == len(colors) == len(set(colors).intersection(palette)) <= task.degree:
        raise ValueError(f"a vertex must have at most {task.degree} edges, with distinct colors from 1 to {task.given}")
    lacking = [color for color in palette if color not in colors]
    return tuple(sorted([*colors, *lacking[: task.degree - degree]]))
