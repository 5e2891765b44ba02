"""Can this partial edge coloring be completed? In SAT, and in SMT."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from solver_models import cnf
from solver_models.cnf import Formula

_MOST_PAIRWISE = 16
_MOST_CLAUSES_IN_AN_ANSWER = 10_000


class Edge(NamedTuple):
    number: int
    u: int
    v: int
    color: int
    """0 for uncolored."""
    allowed: tuple[int, ...] | None = None
    """Its list of colors, in increasing order, if it has one."""


class Answer(NamedTuple):
    extendable: bool | None
    colors: dict[int, int] | None = None
    proof: str = ""
    clauses: list[list[int]] | None = None
    """Those that the proof refutes, unless they are too many to send between processes."""


@dataclass(frozen=True)
class Extension:
    """Edges in increasing order of their numbers, properly precolored from 1 … palette."""

    edges: list[Edge]
    palette: int

    @property
    def uncolored(self) -> list[Edge]:
        return [edge for edge in self.edges if not edge.color]

    def choices(self, edge: Edge) -> Sequence[int]:
        return range(1, self.palette + 1) if edge.allowed is None else edge.allowed

    @property
    def size(self) -> int:
        """How many pairs of an uncolored edge and a color there are."""
        return sum(len(self.choices(edge)) for edge in self.edges if not edge.color)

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


def encode(problem: Extension) -> Formula:
    """The one-hot encoding, with no variable for a color that shows at an end of the edge already.

    The checker derives the same formula, with the same numbering, on its own.
    """
    cnf.refuse_if_larger(8 * problem.size)
    formula, incident = Formula(), problem.at_vertices()
    shown = {vertex: {edge.color for edge in edges} for vertex, edges in incident.items()}
    rivals: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for edge in problem.uncolored:
        taken = shown[edge.u] | shown[edge.v]
        at_u = rivals[edge.u]
        at_v = rivals[edge.v]
        own = {c: formula.variable("color", edge.number, c) for c in problem.choices(edge) if c not in taken}
        formula.add(*own.values())
        for c, variable in own.items():
            at_u[c].append(variable)
            at_v[c].append(variable)
    of_edges = list(formula.clauses)
    for vertex, by_color in sorted(rivals.items()):
        is_full = len(incident[vertex]) == problem.palette
        for c in sorted(set(range(1, problem.palette + 1)) - shown[vertex] if is_full else by_color):
            if is_full:
                formula.add(*by_color[c])  # Implied, but it spares the solver a pigeonhole argument.
            formula.at_most_one(by_color[c], _MOST_PAIRWISE)
        cnf.refuse_if_larger(len(formula.clauses))
    for variables in of_edges:
        formula.at_most_one(variables, _MOST_PAIRWISE)
    return formula


def _with_selectors(problem: Extension) -> Formula:
    """An edge counts only while its variable ("present", edge) is true."""
    cnf.refuse_if_larger(8 * problem.size)
    formula = Formula()

    def absent(edge: Edge) -> int:
        return -formula.variable("present", edge.number)

    colors = {e: {c: formula.fresh() for c in problem.choices(e)} for e in problem.uncolored}
    for edge, own in colors.items():
        formula.add(*own.values(), absent(edge))
    for _, edges in sorted(problem.at_vertices().items()):
        shown, open_edges = {e.color: e for e in edges if e.color}, [colors[e] for e in edges if not e.color]
        is_full = len(edges) == problem.palette and bool(open_edges)
        for c in range(1, problem.palette + 1) if is_full else sorted(set().union(*open_edges)):
            rivals = [own[c] for own in open_edges if c in own]
            for rival in rivals if c in shown else ():
                formula.add(-rival, absent(shown[c]))
            if is_full and c not in shown:
                formula.add(*rivals, *map(absent, edges))
            formula.at_most_one(rivals)
    return formula


def solve_sat(problem: Extension, conflicts: int | None = None, with_proof: bool = False) -> Answer:
    formula = encode(problem)
    outcome = cnf.solve(formula, conflicts, with_proof)
    if not outcome.satisfiable:
        clauses = formula.clauses if len(formula.clauses) <= _MOST_CLAUSES_IN_AN_ANSWER else None
        return Answer(outcome.satisfiable, proof=outcome.proof, clauses=clauses)
    return Answer(True, {edge: c for (_, edge, c), variable in formula.variables.items() if variable in outcome.true})


def shrink(problem: Extension, conflicts: int) -> Iterator[tuple[set[int], bool]]:
    """Ever smaller sets of edges that already clash, each with whether it is known to be minimal."""
    formula = _with_selectors(problem)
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
    for edge in problem.uncolored:
        if edge.allowed is not None:
            lines.append(f"(assert (or false false {' '.join(f'(= e{edge.number + 1} c{c})' for c in edge.allowed)}))")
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
    # An edge with no neighbor and no list is in no assertion, and so not in the model.
    return Answer(True, {edge.number: int(values.get(f"e{edge.number + 1}", "c1")[1:]) for edge in problem.uncolored})
