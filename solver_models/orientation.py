"""Hypergraph sinkless orientation with a demand, in SAT and in SMT."""

from dataclasses import dataclass
from typing import NamedTuple

from solver_models import cnf
from solver_models.cnf import Formula


class Answer(NamedTuple):
    orientable: bool | None
    owners: dict[int, int] | None = None
    """The vertex for which each hyperedge is outgoing. A hyperedge that nobody needs may be missing."""
    core: tuple[int, ...] = ()
    """Vertices whose demands cannot all be met. They contain a Hall violator."""


@dataclass(frozen=True)
class Orientation:
    vertices: int
    hyperedges: list[list[int]]
    demand: int

    def at_vertices(self) -> list[list[int]]:
        incident: list[list[int]] = [[] for _ in range(self.vertices)]
        for hyperedge, members in enumerate(self.hyperedges):
            for vertex in members:
                incident[vertex].append(hyperedge)
        return incident


def encode(problem: Orientation, selectors: bool = False) -> Formula:
    """With `selectors`, a vertex's demand counts only while its variable ("demands", vertex) is true."""
    incident = problem.at_vertices()
    cnf.refuse_if_larger(sum(len(own) * (3 + 2 * min(problem.demand, len(own))) for own in incident))
    formula = Formula()

    def outgoing(hyperedge: int, vertex: int) -> int:
        return formula.variable("outgoing", hyperedge, vertex)

    for hyperedge, members in enumerate(problem.hyperedges):
        formula.at_most_one([outgoing(hyperedge, vertex) for vertex in members])
    for vertex, own in enumerate(incident):
        waived = [-formula.variable("demands", vertex)] if selectors else []
        formula.at_least(problem.demand, [outgoing(hyperedge, vertex) for hyperedge in own], unless=waived)
    return formula


def solve_sat(problem: Orientation, conflicts: int | None = None) -> Answer:
    formula = encode(problem, selectors=True)
    demands = {formula.variable("demands", vertex): vertex for vertex in range(problem.vertices)}
    with cnf.cadical(formula) as solver:
        answer = cnf.decide(solver, conflicts, list(demands))
        if not answer:
            return Answer(answer, core=() if answer is None else tuple(demands[s] for s in solver.get_core()))
        true = set(solver.get_model())
    pins = ((hyperedge, vertex) for hyperedge, members in enumerate(problem.hyperedges) for vertex in members)
    return Answer(True, dict(pin for pin in pins if formula.variable("outgoing", *pin) in true))


def smtlib(problem: Orientation, selectors: bool = False) -> str:
    """The integer h<k> is the vertex, from 1, that owns hyperedge k. Each vertex counts those it owns.

    A value that is not a member leaves the hyperedge to nobody, which never helps.
    """
    lines = ["(set-logic QF_LIA)"]
    lines += [f"(declare-const h{hyperedge + 1} Int)" for hyperedge in range(len(problem.hyperedges))]
    for vertex, own in enumerate(problem.at_vertices(), 1):
        owned = " ".join(f"(ite (= h{hyperedge + 1} {vertex}) 1 0)" for hyperedge in own)
        demand = f"(>= (+ 0 0 {owned}) {problem.demand})"
        if selectors:
            lines.append(f"(declare-const demands{vertex} Bool)")
        lines.append(f"(assert (=> demands{vertex} {demand}))" if selectors else f"(assert {demand})")
    return "\n".join([*lines, "(check-sat)\n"])


def solve_smt(problem: Orientation, effort: int | None = None) -> Answer:
    from solver_models import smt

    demands = {f"demands{vertex + 1}": vertex for vertex in range(problem.vertices)}
    outcome = smt.solve(smtlib(problem, selectors=True), effort, assuming=tuple(demands))
    if not outcome.satisfiable:
        return Answer(outcome.satisfiable, core=tuple(demands[name] for name in outcome.core))
    values = outcome.values()
    owners = {hyperedge: int(values.get(f"h{hyperedge + 1}", 0)) - 1 for hyperedge in range(len(problem.hyperedges))}
    return Answer(True, {e: vertex for e, vertex in owners.items() if vertex in problem.hyperedges[e]})
