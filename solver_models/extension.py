"""Can this partial edge coloring be completed? In SAT, and in SMT."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from solver_models import cnf
from solver_models.cnf import Formula


class Edge(NamedTuple):
    number: int
    u: int
    v: int
    color: int
    """0 for uncolored."""


class Answer(NamedTuple):
    extendable: bool | None
    colors: dict[int, int] | None = None
    proof: str = ""


@dataclass(frozen=True)
class Extension:
    """Edges in increasing order of their numbers, properly precolored from 1 … palette."""

    edges: list[Edge]
    palette: int

    @property
    def uncolored(self) -> list[Edge]:
        return [edge for edge in self.edges if not edge.color]

    def only(self, numbers: Collection[int]) -> Extension:
        return Extension([edge for edge in self.edges if edge.number in numbers], self.palette)

    def at_vertices(self) -> dict[int, list[Edge]]:
        incident = defaultdict(list)
        for edge in self.edges:
            incident[edge.u].append(edge)
            incident[edge.v].append(edge)
        return incident

    def components(self) -> Iterator[Extension]:
        """Each component of the uncolored edges, with the precolored edges that touch it."""
        incident, seen = self.at_vertices(), set()
        for start in self.uncolored:
            if start.u not in seen:
                seen.add(start.u)
                edges, frontier = set(), [start.u]
                for vertex in frontier:
                    edges.update(incident[vertex])
                    for edge in incident[vertex]:
                        if not edge.color and (other := edge.u + edge.v - vertex) not in seen:
                            seen.add(other)
                            frontier.append(other)
                yield Extension(sorted(edges), self.palette)


def encode(problem: Extension, selectors: bool = False) -> Formula:
    """The one-hot encoding. With `selectors`, an edge counts only while its variable ("present", edge) is true.

    The checker derives the same formula, with the same numbering, on its own.
    """
    palette = range(1, problem.palette + 1)
    cnf.refuse_if_larger(8 * len(problem.uncolored) * problem.palette)
    formula = Formula()

    def color(edge: Edge, c: int) -> int:
        return formula.variable("color", edge.number, c)

    def absent(edge: Edge) -> list[int]:
        return [-formula.variable("present", edge.number)] if selectors else []

    for edge in problem.uncolored:
        formula.add(*(color(edge, c) for c in palette), *absent(edge))
    for _, edges in sorted(problem.at_vertices().items()):
        shown = {edge.color: edge for edge in edges if edge.color}
        open_edges = [edge for edge in edges if not edge.color]
        for c in palette if open_edges else ():
            rivals = [color(edge, c) for edge in open_edges]
            if c in shown:
                for rival in rivals:
                    formula.add(-rival, *absent(shown[c]))
                if not selectors:
                    continue
            elif len(edges) == problem.palette:
                # Implied, but it spares the solver a pigeonhole argument.
                formula.add(*rivals, *(literal for edge in edges for literal in absent(edge)))
            formula.at_most_one(rivals)
    return formula


def solve_sat(problem: Extension, conflicts: int | None = None, with_proof: bool = False) -> Answer:
    formula = encode(problem)
    outcome = cnf.solve(formula, conflicts, with_proof)
    if not outcome.satisfiable:
        return Answer(outcome.satisfiable, proof=outcome.proof)
    palette = range(1, problem.palette + 1)
    colors = {
        edge.number: next(c for c in palette if formula.variable("color", edge.number, c) in outcome.true)
        for edge in problem.uncolored
    }
    return Answer(True, colors)


def shrink(problem: Extension, conflicts: int) -> Iterator[tuple[set[int], bool]]:
    """Ever smaller sets of edges that already clash, each with whether it is known to be minimal."""
    formula = encode(problem, selectors=True)
    present = {formula.variable("present", edge.number): edge.number for edge in problem.edges}
    with cnf.cadical(formula) as solver:
        if cnf.decide(solver, 10 * conflicts, list(present)) is not False:
            return
        needed: list[int] = []
        untried, minimal = sorted(solver.get_core()), True
        while untried:
            yield {present[selector] for selector in needed + untried}, False
            candidate = untried.pop()
            answer = cnf.decide(solver, conflicts, needed + untried)
            if answer is False:
                untried = sorted(set(solver.get_core()) - set(needed))
            else:
                needed.append(candidate)
                minimal = minimal and answer is True
        yield {present[selector] for selector in needed}, minimal


def smtlib(problem: Extension) -> str:
    """Colors are a finite datatype, and the edges at each vertex are distinct. Edge k is the constant e<k+1>."""
    cnf.refuse_if_larger((len(problem.uncolored) + 1) * problem.palette)
    lines = ["(set-logic QF_DT)"]
    if not problem.palette:
        return "\n".join([*lines, f"(assert {'false' if problem.edges else 'true'})", "(check-sat)\n"])
    lines.append(f"(declare-datatype Color ({' '.join(f'(c{c})' for c in range(1, problem.palette + 1))}))")
    lines += [f"(declare-const e{edge.number + 1} Color)" for edge in problem.uncolored]
    for edges in problem.at_vertices().values():
        if len(edges) > 1 and not all(edge.color for edge in edges):
            terms = (f"c{edge.color}" if edge.color else f"e{edge.number + 1}" for edge in edges)
            lines.append(f"(assert (distinct {' '.join(terms)}))")
    return "\n".join([*lines, "(check-sat)\n"])


def solve_smt(problem: Extension, effort: int | None = None) -> Answer:
    from solver_models import smt

    outcome = smt.solve(smtlib(problem), effort)
    if not outcome.satisfiable:
        return Answer(outcome.satisfiable)
    values = outcome.values()
    # An edge with no neighbor is in no assertion, and so not in the model.
    return Answer(True, {edge.number: int(values.get(f"e{edge.number + 1}", "c1")[1:]) for edge in problem.uncolored})
