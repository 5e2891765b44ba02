"""Run the reducer on thousands of small graphs in one call, and have the checker judge the union."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.local.network import Network
from reducer.pipeline import Choices
from verifier.checker.certificate import Certificate, Invalid
from verifier.checker.verify import verify
from verifier.engines.generate import Planted
from verifier.engines.runs import Plan, run_plan
from verifier.explore.domains.graph_batch import GraphBatch
from verifier.explore.domains.records import CaseError, graph_record

_POWER_WITH_A_GUARANTEE = 8


class Outcomes(NamedTuple):
    """One entry for each graph."""

    certified: Array
    premise_holds: Array
    """False only on a checked Hall violator at a power below 8. From there on, one is a failure."""
    hard: Array
    blocked: Array
    switched: Array
    fell_back: Array


@lru_cache(maxsize=4)
def run_batch(graphs: GraphBatch, power: int, algorithm: str, profile: str, seed: int) -> Outcomes:
    plan, table = (
        Plan(algorithm, Choices(profile=profile, power=power)),
        np.zeros((len(Outcomes._fields), len(graphs)), bool),
    )
    for degree in np.unique(graphs.max_degree).tolist():
        alike = graphs.max_degree == degree
        table[:, alike] = _run_alike(graphs.select(alike), degree, plan, seed)
    return Outcomes(*table)


@lru_cache(maxsize=4)
def run_planted(instance: Planted, algorithm: str, profile: str, seed: int, skip_switch: bool = False) -> Outcomes:
    has_phase_one = algorithm != "three-halves"
    choices = (
        Choices(profile=profile, roots=instance.roots, precoloring=instance.precoloring, skip_switch=skip_switch)
        if has_phase_one
        else Choices()
    )
    graphs = GraphBatch.of([instance.graph], instance.graph.n)
    return Outcomes(*_run_alike(graphs, instance.graph.max_degree, Plan(algorithm, choices), seed))


def _run_alike(graphs: GraphBatch, degree: int, plan: Plan, seed: int) -> Array:
    """Each graph keeps the identifiers 0 … n−1, so it runs exactly as it would alone."""
    count = len(graphs)
    order = graphs.order
    union = graphs.union
    table = np.zeros((len(Outcomes._fields), count), bool)
    outcomes = Outcomes(*table)
    outcomes.premise_holds[:] = True

    def in_halves() -> Array:
        first = np.arange(count) < count // 2
        return np.hstack([_run_alike(graphs.select(half), degree, plan, seed) for half in (first, ~first)])

    try:
        run = run_plan(Network(union, np.tile(np.arange(order), count), order, degree, seed), plan)
        arrays = run.arrays | {"edges": union.edges, "names": np.arange(union.n)}
        verdict = verify(Certificate(run.header | {"vertices": union.n}, arrays)).facts["verdict"]
    except Exception as error:
        if count > 1:
            return in_halves()
        if isinstance(error, Invalid):
            return table
        raise CaseError(f"the reducer raised {error!r}", graph_record(graphs[0])) from error
    # One graph's fallback, or third color, is the whole union's, and would hide what the others do alone.
    if count > 1 and (run.fallback or verdict == "blocked" or degree <= 2 < arrays["colors"].max(initial=0)):
        return in_halves()

    outcomes.certified[:], outcomes.fell_back[:] = verdict == "certified", run.fallback is not None
    if "roots" in arrays:
        owner = arrays["roots"] // order
        outcomes.hard[owner[arrays["hard"]]] = outcomes.blocked[owner[arrays["phase1_blocked"]]] = True
        if verdict != "premise-failed":
            outcomes.switched[union.edges[arrays["switched"], 0] // order] = True
            return table
        failed = np.zeros(count, bool)
        failed[owner[arrays["hard"]].repeat(2)[arrays["violators"] >= 0]] = True
        outcomes.premise_holds[failed] = plan.choices.power >= _POWER_WITH_A_GUARANTEE
        if not failed.all():
            table[:, ~failed] = _run_alike(graphs.select(~failed), degree, plan, seed)
    return table
