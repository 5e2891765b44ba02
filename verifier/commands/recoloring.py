"""The algorithm that the claim `lower-bound/one-round` finds, for `simulate`."""

from reducer.local.programs import Program
from solver_models.recoloring import Task
from verifier.arguments import within
from verifier.engines.recoloring import as_program, find_table
from verifier.errors import InternalError


def one_round_recoloring(degree: int) -> Program:
    """A program, found by SAT, that gets from 2Δ edge colors to 2Δ−1 in one round, for Δ = `degree` from 2 to 4.

    A node's input is whether it is black, and the colors of its edges by port, from 1. Neighbors must differ in
    being black. A node returns its new colors by port.

    >>> from edgecert import simulate
    >>> inputs = {"a": (True, [6]), "b": (False, [6, 5]), "c": (True, [5])}
    >>> run = simulate(one_round_recoloring(3), [("a", "b"), ("b", "c")], inputs=inputs)
    >>> run.rounds, max(run.outputs["b"]) <= 5
    (1, True)
    """
    degree = within("the degree", degree, 2, 4)
    task = Task(degree, given=2 * degree, wanted=2 * degree - 1)
    if (table := find_table(task)) is None:
        raise InternalError("the solver finds no algorithm with 2Δ−1 colors")
    return as_program(task, table)
