"""Run one of the paper's algorithms, and lay its record out as a certificate's header and arrays."""

from dataclasses import dataclass, field, replace
from typing import Any, get_args

import numpy as np

from reducer.arrays import Array
from reducer.errors import ChoiceError, PremiseFailed
from reducer.hypergraph import Hypergraph
from reducer.local.hall import hall_violators
from reducer.local.ledger import Call, Ledger
from reducer.local.network import Network
from reducer.low_degree import color_low_degree
from reducer.oracles import Oracles, choose_subroutines
from reducer.phases.extend import complete_clusters
from reducer.pipeline import Choices, Reduction, reduce
from reducer.three_halves import three_halves
from verifier.arguments import one_of, within
from verifier.errors import InputError
from verifier.options import AlgorithmName, ProfileName

ALGORITHMS = get_args(AlgorithmName)
PROFILES = get_args(ProfileName)


@dataclass(frozen=True)
class Plan:
    algorithm: str = "mis"
    choices: Choices = field(default_factory=Choices)
    oracles: Oracles = field(default_factory=Oracles)
    sampling_threshold: int | None = None

    def __post_init__(self) -> None:
        one_of("the algorithm", self.algorithm, ALGORITHMS)
        one_of("the profile", self.choices.profile, PROFILES)
        # With the power 1, a vertex could have no tree edge, and R would keep the degree Δ.
        within("the power", self.choices.power, 2, 1_000_000)
        within("the limit on rounds", self.oracles.max_rounds, 0, 2**62)
        if self.sampling_threshold is not None:
            within("the sampling threshold", self.sampling_threshold, 1, 2**31 - 2)
            if self.algorithm != "randomized":
                raise InputError("only the randomized algorithm has a sampling threshold")

    def fallback(self) -> "Plan":
        return Plan("three-halves", oracles=replace(self.oracles, ruling_set=None, coloring=None))


@dataclass(frozen=True)
class Run:
    header: dict[str, Any]
    arrays: dict[str, Array]
    ledger: Ledger
    hypergraph: Hypergraph | None = None
    uncovered: int = 0
    fallback: str | None = None
    """The premise whose failure made the `paper` profile fall back on three-halves."""
    reduction: Reduction | None = None
    """Kept only along with the calls."""


def run_plan(network: Network, plan: Plan, calls: list[Call] | None = None, may_fall_back: bool = True) -> Run:
    ledger, choices = Ledger(calls=calls), plan.choices
    subroutines = choose_subroutines(plan.algorithm, plan.oracles, plan.sampling_threshold)
    header: dict[str, Any] = {"kind": "certify", "verdict": "certified", "algorithm": plan.algorithm}
    if network.max_degree <= 2 or plan.algorithm == "three-halves":
        reason = "Δ ≤ 2" if network.max_degree <= 2 else "three-halves"
        for name in ("roots", "precoloring"):
            if getattr(choices, name) is not None:
                raise ChoiceError(name, f"with {reason} there is no Phase 1 to take the {name}")
        if network.max_degree <= 2:
            return Run(header | {"algorithm": "low-degree"}, vars(color_low_degree(network, ledger)), ledger)
        if choices.skip_switch:
            raise ChoiceError("skip", "three-halves has no switch to skip")
        return Run(header, vars(three_halves(network, subroutines, ledger)), ledger)
    try:
        reduction = reduce(network, subroutines, choices, ledger)
    except PremiseFailed as premise:
        if not may_fall_back:
            raise
        if calls:
            calls.clear()
        return replace(run_plan(network, plan.fallback(), calls), fallback=str(premise))

    arrays, repair = _arrays_of(network, reduction, choices.profile), reduction.repair
    header |= {"profile": choices.profile, "power": int(choices.power), "skip_switch": choices.skip_switch}
    if repair is None or len(arrays["switch_blocked"]):
        header["verdict"] = "blocked" if repair else "premise-failed"
    uncovered, kept = repair.extension.uncovered if repair else 0, None if calls is None else reduction
    return Run(header, arrays, ledger, reduction.proposals.hypergraph, uncovered, reduction=kept)


def _arrays_of(network: Network, reduction: Reduction, profile: str) -> dict[str, Array]:
    clusters = reduction.clusters
    routes = reduction.routes
    proposals = reduction.proposals
    repair = reduction.repair
    if repair and not len(repair.switch.switched) and not len(repair.switch.reopened):
        witness = repair.extension.completion  # Nothing changed after Phase 1.
    else:
        witness = complete_clusters(network, clusters, reduction.phase1_colors, np.zeros(0, np.int32))
    arrays = {
        "roots": clusters.roots,
        "cluster": clusters.of_vertex,
        "depth": clusters.forest.depth,
        "parent_edge": clusters.forest.parent_edge,
        "hard": reduction.hardness.hard,
        "reopened": reduction.hardness.reopened,
        "phase1_colors": reduction.phase1_colors,
        "phase1_witness": witness.colors,
        "phase1_blocked": witness.blocked,
        "phase1_halves": witness.halves,
        "matching": routes.matching,
        "nearest": routes.nearest,
        "first_hop": routes.first_hop,
        "proposers": proposals.proposers,
        "proposer_halves": proposals.halves,
    }
    if repair is None:
        return arrays | {"violators": hall_violators(proposals.hypergraph), "colors": reduction.phase1_colors}
    completion = repair.extension.completion
    arrays |= vars(repair.assignment) | {
        "switched": repair.switch.switched,
        "switch_blocked": completion.blocked,
        "switch_halves": completion.halves,
        "colors": completion.colors,
    }
    if not len(completion.blocked):
        # The obstruction theorem numbers its layers by depth, and so leaves no gaps.
        arrays["layers"] = completion.layers if profile == "tight" else _without_gaps(completion.layers)
    return arrays


def _without_gaps(layers: Array) -> Array:
    is_in_use = np.bincount(layers) > 0
    is_in_use[0] = False
    return is_in_use.cumsum(dtype=np.int32).take(layers)
