"""Formulas with named variables, and CaDiCaL."""

import itertools
from collections.abc import Hashable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import pysolvers
from pysat.solvers import Solver

from solver_models.running import Undecided

MAX_CLAUSES = 20_000_000


class Formula:
    def __init__(self) -> None:
        self.clauses: list[list[int]] = []
        self.variables: dict[tuple[Any, ...], int] = {}
        self.top = 0

    def variable(self, *name: Hashable) -> int:
        if name not in self.variables:
            self.variables[name] = self.fresh()
        return self.variables[name]

    def fresh(self) -> int:
        self.top += 1
        return self.top

    def add(self, *literals: int) -> None:
        self.clauses.append(list(literals))

    def at_most_one(self, literals: Sequence[int], most_pairwise: int = 6) -> None:
        if len(literals) <= most_pairwise:
            self.clauses += ([-a, -b] for a, b in itertools.combinations(literals, 2))
            return
        earlier = None
        for literal, following in itertools.pairwise(literals):
            so_far = self.fresh()
            self.clauses += [[-literal, so_far], [-so_far, -following]] + ([[-earlier, so_far]] if earlier else [])
            earlier = so_far

    def at_least(self, count: int, literals: Sequence[int], unless: Sequence[int] = ()) -> None:
        """A sequential counter: `reached[j]` implies more than j true literals so far."""
        if count == 1 or count > len(literals):
            self.add(*unless, *(literals if count == 1 else ()))
        elif count:
            reached: list[int] = []
            for literal in literals:
                before, reached = reached, [self.fresh() for _ in range(min(len(reached) + 1, count))]
                for j, now in enumerate(reached):
                    self.add(-now, *before[j : j + 1], literal)
                    if j:
                        self.add(-now, before[j - 1])
            self.add(*unless, reached[-1])

    def dimacs(self) -> Iterator[str]:
        yield f"p cnf {self.top} {len(self.clauses)}\n"
        for clause in self.clauses:
            yield " ".join(map(str, [*clause, 0])) + "\n"


class Outcome(NamedTuple):
    satisfiable: bool | None
    true: frozenset[int] = frozenset()
    proof: str = ""


def refuse_if_larger(clauses: int) -> None:
    if clauses > MAX_CLAUSES:
        raise Undecided(f"the formula would have about {clauses:,} clauses, past the limit of {MAX_CLAUSES:,}")


def cadical(formula: Formula, with_proof: bool = False) -> Any:
    """A solver, to be held in a `with` block. The formula must have no empty clause."""
    return Solver(name="cadical195", bootstrap_with=formula.clauses, with_proof=with_proof)


def decide(solver: Any, conflicts: int | None, assumptions: Sequence[int] = ()) -> bool | None:
    if conflicts is None:
        return bool(solver.solve(assumptions=assumptions))
    solver.conf_budget(conflicts)
    # `solve_limited` would catch Ctrl-C by jumping out of the solver, which this process might not survive.
    status = pysolvers.cadical195_solve_lim(solver.solver.cadical, list(assumptions), 0)
    answer = solver.solver.status = None if status == 0 else status > 0
    solver.solver.prev_assumps = assumptions
    return answer


def solve(formula: Formula, conflicts: int | None = None, with_proof: bool = False) -> Outcome:
    if not all(formula.clauses):
        return Outcome(False, proof="0\n")
    with cadical(formula, with_proof) as solver:
        answer = decide(solver, conflicts)
        if answer:
            return Outcome(True, frozenset(literal for literal in solver.get_model() if literal > 0))
        if answer is None or not with_proof:
            return Outcome(answer)
        return Outcome(False, proof=_proof_of(solver.solver) + "0\n")


def _proof_of(traced: Any) -> str:
    """As `get_proof`, which decodes CaDiCaL's binary DRAT byte by byte, and takes as long as the search."""
    pysolvers.flushpr(traced.prfp)
    traced.prfile.seek(0)
    data = np.frombuffer(traced.prfile.read(), np.uint8).astype(np.int64)
    if not len(data):
        return ""
    # Each number has seven bits to a byte, the low ones first. A step is its letter, its literals and 0.
    starts = np.flatnonzero(np.append(True, data[:-1] < 128))
    shifts = 7 * (np.arange(len(data)) - starts.repeat(np.diff(starts, append=len(data))))
    numbers = np.add.reduceat((data & 127) << shifts, starts)
    is_letter = np.append(True, numbers[:-1] == 0)
    words = [f"{'-' * (code & 1)}{code >> 1} " for code in range(int(numbers.max()) + 1)]
    words[:2] = "0\n", "d "
    codes = np.where(is_letter, 1, numbers)[~is_letter | (numbers == ord("d"))]
    text = "".join(map(words.__getitem__, codes.tolist()))
    return text[: ("\n" + text + "0\n").index("\n0\n")]
