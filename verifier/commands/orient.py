"""`orient`: give every vertex of a hypergraph its demand of outgoing hyperedges."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from reducer.arrays import Array
from reducer.local.network import seeded_bits
from reducer.local.shattering import Shattering
from solver_models.running import Undecided, run_if_timed
from verifier.arguments import deadline_for, one_of, within
from verifier.checker.limits import MAX_EDGES
from verifier.engines.orientation import orient_by_matching, orient_by_solver, orient_locally
from verifier.engines.solvers.export import export_problem
from verifier.engines.solvers.plain_data import orientation_problem
from verifier.engines.verification import verify_own
from verifier.formats.certificates import certificate_for
from verifier.formats.objects import as_named_hypergraph
from verifier.formats.source import Path
from verifier.model.named import NamedHypergraph
from verifier.results import CertifiedResult

if TYPE_CHECKING:
    from verifier.report.scene import Scene

ENGINES = ("hall", "randomized", "matching", "sat", "smt")


@dataclass(frozen=True, kw_only=True, repr=False)
class OrientResult(CertifiedResult):
    """Whether a hypergraph has a sinkless orientation. Its verdict is `orientable`, `blocked` or `unknown`.

    - `evidence` is `orientation` or `hall-violator`, and `reason` puts it in words. `engine` names what found it.
    - `violator` lists vertices that together lie in fewer hyperedges than they demand.
    - `vertices`, `hyperedges` and `demand` describe the question, and `format` is that of its file.
    - `min_degree` is δ, `max_rank` is r, and `degree_exceeds_rank` says whether δ > r.
    - `rounds` is None unless the engine is one of the LOCAL algorithms, `hall` and `randomized`.
    - `shattering` is as for `certify`, under the engine `randomized`. It counts a vertex once for each edge it demands.
    """

    _IN_BRIEF = ("vertices", "hyperedges", "demand", "rounds", "violator")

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
    shattering: Shattering | None = None
    format: str | None = None
    violator: list[Any] | None = None
    _hypergraph: NamedHypergraph = field(repr=False, compare=False)

    def _scene(self) -> "Scene | None":
        from verifier.report.scenes import orientation_scene

        return orientation_scene(self._hypergraph, self.orientation, self.violator)

    @cached_property
    def orientation(self) -> list[Any] | None:
        """For each hyperedge in order, the vertex for which it is outgoing."""
        if self._certificate is None or self.verdict != "orientable":
            return None
        return [self._hypergraph.labels[owner] for owner in self._certificate.arrays["owners"].tolist()]


def orient(
    hyperedges: Any,
    demand: int = 1,
    *,
    vertices: Iterable[Hashable] = (),
    engine: str = "hall",
    seed: int = 0,
    timeout: float | None = None,
    export: Path | None = None,
) -> OrientResult:
    """Solve hypergraph sinkless orientation. `vertices` adds any that lie in no hyperedge.

    `hyperedges` is a list of them, a dict whose values they are, a networkx graph or a path.

    >>> orient([("a", "b"), ("b", "c"), ("a", "b", "c")]).verdict
    'orientable'
    >>> orient([("a", "b"), ("b", "c")]).violator
    ['a', 'b', 'c']
    """
    deadline = deadline_for(timeout)
    one_of("the engine", engine, ENGINES)
    demand = within("the demand", demand, 1, MAX_EDGES)
    named = as_named_hypergraph(hyperedges, vertices)
    hypergraph = named.hypergraph
    details: dict[str, Any]
    rounds, shattering = None, None
    try:
        if engine in ("hall", "randomized"):
            seeded = replace(hypergraph, random_bits=seeded_bits(np.arange(hypergraph.m), seed, purpose=6))
            arrays, rounds, shattering = run_if_timed(lambda: orient_locally(seeded, demand, engine), deadline)
        elif engine == "matching":
            arrays = run_if_timed(lambda: orient_by_matching(hypergraph, demand), deadline)
        else:
            arrays = orient_by_solver(hypergraph, demand, engine, deadline)
        details = _verified(named, demand, arrays) | {"rounds": rounds, "shattering": shattering}
    except Undecided as undecided:
        details = {"verdict": "unknown", "evidence": "none", "reason": str(undecided)}
    if export is not None:
        problem = orientation_problem(hypergraph, demand)
        export_problem(export, problem, named.labels, deadline if details["verdict"] == "blocked" else None)
    return OrientResult(
        engine=engine,
        vertices=hypergraph.n,
        hyperedges=hypergraph.m,
        demand=demand,
        min_degree=hypergraph.min_degree,
        max_rank=hypergraph.max_rank,
        degree_exceeds_rank=hypergraph.min_degree > hypergraph.max_rank,
        format=named.format,
        _hypergraph=named,
        **details,
    )


def _verified(named: NamedHypergraph, demand: int, arrays: dict[str, Array]) -> dict[str, Any]:
    """Have the checker verify what an engine has found, and return the result's fields for that."""
    is_oriented = "owners" in arrays
    verdict, evidence = ("orientable", "orientation") if is_oriented else ("blocked", "hall-violator")
    header = {
        "kind": "orient",
        "hyperedges": named.hypergraph.m,
        "demand": demand,
        "verdict": verdict,
        "evidence": evidence,
    }
    pin_vertices, pin_hyperedges = named.hypergraph.pins
    certificate = certificate_for(
        named, header, {"pin_vertices": pin_vertices, "pin_hyperedges": pin_hyperedges, **arrays}
    )
    figures = verify_own(certificate).figures

    fields = {"verdict": verdict, "evidence": evidence, "_certificate": certificate}
    if is_oriented:
        return fields | {"reason": "a checked orientation"}
    violator = [named.labels[vertex] for vertex in arrays["violator"]]
    shortage = f"demands {figures['demanded']:,} hyperedges and lies in {figures['reached']:,}"
    return fields | {"reason": f"a set of size {len(violator):,} {shortage}", "violator": violator}
