"""`orient`: give every vertex of a hypergraph its demand of outgoing hyperedges."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from reducer.graph import Array
from reducer.hypergraph import Hypergraph
from reducer.local.hall import hall_orientation, hall_violators
from reducer.local.network import seeded_bits
from reducer.local.shattering import shattering_orientation
from solver_models import orientation
from solver_models.running import Deadline, Undecided, run, run_if_timed
from verifier.checker.limits import MAX_EDGES
from verifier.formats.certificates import certificate_for
from verifier.formats.named import NamedHypergraph, as_named_hypergraph
from verifier.formats.source import Path
from verifier.tasks import problems
from verifier.tasks.results import CertifiedResult, deadline_for, one_of, verify_own, within

ENGINES = ("hall", "randomized", "sat", "smt")


@dataclass(frozen=True, kw_only=True)
class OrientResult(CertifiedResult):
    evidence: str
    reason: str
    engine: str
    vertices: int
    hyperedges: int
    demand: int
    min_degree: int
    max_rank: int
    degree_exceeds_rank: bool
    rounds: int | None = None
    violator: list[Any] | None = None
    """Vertices that together lie in fewer hyperedges than they demand."""
    _hypergraph: NamedHypergraph = field(repr=False, compare=False)

    @cached_property
    def orientation(self) -> list[Any] | None:
        """For each hyperedge in order, the vertex for which it is outgoing."""
        if self._certificate is None or self.verdict != "orientable":
            return None
        return [self._hypergraph.labels[owner] for owner in self._certificate.arrays["owners"].tolist()]


def orient(
    hyperedges: Iterable[Iterable[Hashable]] | NamedHypergraph,
    demand: int = 1,
    *,
    vertices: Iterable[Hashable] = (),
    engine: str = "hall",
    seed: int = 0,
    timeout: float | None = None,
    export: Path | None = None,
) -> OrientResult:
    """Solve hypergraph sinkless orientation. `vertices` adds any that lie in no hyperedge.

    >>> orient([("a", "b"), ("b", "c"), ("a", "b", "c")]).verdict
    'orientable'
    >>> orient([("a", "b"), ("b", "c")]).violator
    ['a', 'b', 'c']
    """
    deadline = deadline_for(timeout)
    one_of("the engine", engine, ENGINES)
    demand = within("the demand", demand, 1, MAX_EDGES)
    named = hyperedges if isinstance(hyperedges, NamedHypergraph) else as_named_hypergraph(hyperedges, vertices)
    hypergraph = replace(named.hypergraph, random_bits=seeded_bits(np.arange(named.hypergraph.m), seed, purpose=6))
    details: dict[str, Any]
    try:
        if engine in ("hall", "randomized"):
            arrays, rounds = run_if_timed(lambda: _locally(hypergraph, demand, engine), deadline)
        else:
            arrays, rounds = _by_solver(hypergraph, demand, engine, deadline), None
        pin_vertices, pin_hyperedges = hypergraph.pins
        if "owners" in arrays:
            details = {"verdict": "orientable", "evidence": "orientation"}
            explained: dict[str, Any] = {"reason": "a checked orientation"}
        else:
            details = {"verdict": "blocked", "evidence": "hall-violator"}
            size, reached = (
                len(arrays["violator"]),
                np.unique(pin_hyperedges[np.isin(pin_vertices, arrays["violator"])]),
            )
            reason = f"a set of size {size:,} demands {size * demand:,} hyperedges and lies in {len(reached):,}"
            explained = {"reason": reason, "violator": [named.labels[vertex] for vertex in arrays["violator"]]}
        header = {"kind": "orient", "hyperedges": hypergraph.m, "demand": demand, **details}
        certificate = certificate_for(
            named, header, {"pin_vertices": pin_vertices, "pin_hyperedges": pin_hyperedges, **arrays}
        )
        verify_own(certificate)
        details |= explained | {"rounds": rounds, "_certificate": certificate}
    except Undecided as undecided:
        details = {"verdict": "unknown", "evidence": "none", "reason": str(undecided)}
    if export is not None:
        problem = problems.orientation_problem(hypergraph, demand)
        problems.export(export, problem, named.labels, deadline if details["verdict"] == "blocked" else None)
    return OrientResult(
        engine=engine,
        vertices=hypergraph.n,
        hyperedges=hypergraph.m,
        demand=demand,
        min_degree=hypergraph.min_degree,
        max_rank=hypergraph.max_rank,
        degree_exceeds_rank=hypergraph.min_degree > hypergraph.max_rank,
        _hypergraph=named,
        **details,
    )


def _with_copies(hypergraph: Hypergraph, demand: int) -> Hypergraph:
    """Vertex v becomes the copies v·demand … v·demand + demand − 1, each with demand 1."""
    vertices, hyperedges = hypergraph.pins
    if len(vertices) * demand > MAX_EDGES:
        raise Undecided(f"{demand:,} copies of each vertex would pass the limit of {MAX_EDGES:,} pins")
    copies = (vertices[:, None] * demand + np.arange(demand)).ravel()
    return Hypergraph.from_pins(hypergraph.n * demand, copies, hyperedges.repeat(demand), hypergraph.random_bits)


def _violator(hypergraph: Hypergraph, demand: int) -> Array:
    """A Hall violator, or nothing."""
    if (hypergraph.degrees < demand).any():
        return np.flatnonzero(hypergraph.degrees < demand)[:1]
    labels = hall_violators(_with_copies(hypergraph, demand))
    return np.unique(np.flatnonzero((labels >= 0) & (labels == labels.max(initial=-1))) // demand)


def _completed(hypergraph: Hypergraph, hyperedges: Any, owners: Any) -> dict[str, Array]:
    """A hyperedge that nobody needs is outgoing for one of its vertices all the same."""
    all_owners = np.zeros(hypergraph.m, np.int32)
    np.maximum.at(all_owners, hypergraph.pins[1], hypergraph.pins[0])
    all_owners[hyperedges] = owners
    return {"owners": all_owners}


def _locally(hypergraph: Hypergraph, demand: int, engine: str) -> tuple[dict[str, Array], int]:
    if (hypergraph.degrees < demand).any():
        return {"violator": _violator(hypergraph, demand)}, 0  # A vertex sees that by itself.
    solve = hall_orientation if engine == "hall" else shattering_orientation
    outgoing, rounds = solve(_with_copies(hypergraph, demand))
    if (outgoing < 0).any():
        return {"violator": _violator(hypergraph, demand)}, rounds
    return _completed(hypergraph, outgoing, np.arange(len(outgoing)) // demand), rounds


def _by_solver(hypergraph: Hypergraph, demand: int, engine: str, deadline: Deadline) -> dict[str, Array]:
    problem = problems.orientation_problem(hypergraph, demand)
    if engine == "smt":
        import solver_models.smt  # noqa: F401  Loaded once here, and not again in every child.
    answer = run(lambda: (orientation.solve_sat if engine == "sat" else orientation.solve_smt)(problem), deadline)
    if answer.orientable is None:
        raise Undecided("the solver gave up")
    if answer.owners is not None:
        return _completed(hypergraph, list(answer.owners), list(answer.owners.values()))
    in_core = np.isin(np.arange(hypergraph.n), answer.core)
    violator = np.flatnonzero(in_core)[_violator(hypergraph.restricted(in_core), demand)]
    if not len(violator):
        raise problems.disagreement(problem, f"{engine} says blocked, but its core holds no Hall violator")
    return {"violator": violator}
