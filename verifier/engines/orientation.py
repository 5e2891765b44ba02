"""Find an orientation or a Hall violator: by a LOCAL algorithm, by a maximum matching, or by a solver."""

from typing import Any, NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.hypergraph import Hypergraph
from reducer.local.hall import hall_orientation, hall_violators
from reducer.local.shattering import Shattering, finish, shatter
from solver_models import orientation
from solver_models.running import Deadline, Undecided, run
from verifier.checker.limits import MAX_EDGES
from verifier.engines.solvers.disagreement import disagreement
from verifier.engines.solvers.plain_data import orientation_problem


def _with_copies(hypergraph: Hypergraph, demand: int) -> Hypergraph:
    """Vertex v becomes the copies v·demand … v·demand + demand − 1, each with demand 1."""
    if demand == 1 and hypergraph.multiplicities is None:
        return hypergraph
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


class LocalRun(NamedTuple):
    arrays: dict[str, Array]
    rounds: int
    shattering: Shattering | None


def orient_locally(hypergraph: Hypergraph, demand: int, engine: str) -> LocalRun:
    if (hypergraph.degrees < demand).any():
        # A vertex sees that by itself, before any coin is tossed.
        return LocalRun({"violator": _violator(hypergraph, demand)}, 0, None)
    copies, shattering = _with_copies(hypergraph, demand), None
    if engine == "hall":
        outgoing, rounds = hall_orientation(copies)
    else:
        shattered = shatter(copies)
        outgoing, rounds = finish(shattered)
        shattering = shattered.summary()
    if (outgoing < 0).any():
        return LocalRun({"violator": _violator(hypergraph, demand)}, rounds, shattering)
    return LocalRun(_completed(hypergraph, outgoing, np.arange(len(outgoing)) // demand), rounds, shattering)


def orient_by_matching(hypergraph: Hypergraph, demand: int) -> dict[str, Array]:
    from verifier.engines.quick.assignment import assign

    if (hypergraph.degrees < demand).any():
        return {"violator": _violator(hypergraph, demand)}
    offsets = np.zeros(hypergraph.n + 1, np.int32)
    np.cumsum(hypergraph.degrees, out=offsets[1:])
    owners, violator = assign(offsets, hypergraph.pins[1], hypergraph.m, demand)
    return {"violator": violator} if len(violator) else {"owners": owners}


def orient_by_solver(hypergraph: Hypergraph, demand: int, engine: str, deadline: Deadline) -> dict[str, Array]:
    problem = orientation_problem(hypergraph, demand)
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
        raise disagreement(problem, f"{engine} says blocked, but its core holds no Hall violator")
    return {"violator": violator}
