"""`certify`: run the reduction, and have the checker judge all that it did."""

import logging
import math
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Unpack

from reducer.errors import ChoiceError
from reducer.local.ledger import Call
from reducer.local.network import Network
from reducer.local.shattering import Shattering
from reducer.oracles import Oracles
from reducer.pipeline import Choices
from reducer.quota import PAPERS_POWER, least_shattering_power
from verifier.arguments import deadline_for, one_of, within
from verifier.checker.limits import MAX_COLORS
from verifier.commands.rounds import about_rounds
from verifier.engines.runs import Plan, Run, run_plan
from verifier.engines.solvers.second_opinion import ENGINES, second_opinions
from verifier.engines.verification import verify_own
from verifier.errors import InputError
from verifier.formats.certificates import certificate_for
from verifier.formats.colorings.colors import Colors
from verifier.formats.colorings.given import read_colors
from verifier.formats.colorings.own_graph import TO_CHECK_A_COLORING, warn_of_unused_colors
from verifier.formats.first_phase import Given, given_precoloring, load_roots
from verifier.formats.objects import as_named_graph
from verifier.model.named import NamedGraph
from verifier.options import ReductionOptions, with_options
from verifier.results import ColoringResult, ColorsRead, about, about_colors

if TYPE_CHECKING:
    from verifier.report.scene import Scene


@dataclass(frozen=True)
class Stage:
    name: str
    uncolored: int
    extendable: bool
    evidence: str
    solvers: dict[str, str]
    """What each solver that was asked said: extendable, blocked or unknown."""


@dataclass(frozen=True)
class LedgerEntry:
    step: str
    routine: str
    oracle: bool
    virtual_rounds: int
    rounds: int


@dataclass(frozen=True)
class OrientationInstance:
    """The hypergraph on the halves of the hard clusters."""

    vertices: int
    hyperedges: int
    min_degree: int
    max_rank: int
    randomized_bound_applies: bool
    """Whether δ ≥ 320 r log₂ r, which the cited round bound for randomized HSO assumes."""
    solvers: dict[str, str]


@dataclass(frozen=True, kw_only=True, repr=False)
class CertifyResult(ColoringResult, ColorsRead):
    """One run of the reduction. Its verdict is `certified`, `blocked` or `premise-failed`.

    The graph and its coloring:

    - `vertices`, `edges` and `max_degree` describe the simple graph.
    - `palette` is the number of colors that were allowed, and `colors_used` the number that occur.
    - `theorem_applies` is False for Δ ≤ 2. The algorithm is then `low-degree`, which uses the fewest colors possible.

    The run:

    - `algorithm`, `profile`, `power` and `seed` say what ran. If the profile `paper` had to run `three-halves`
      instead, `fallback` names the premise that failed.
    - `clusters` counts the clusters, and `radius` is the largest distance from a vertex to its root.
    - `hard_clusters` counts the hard ones, `blocked_clusters` those that were blocked after Phase 1, and `switches`
      the edges that were switched to the spare color.
    - `uncovered_clusters` counts those in which the procedure of the paper's proof stopped, under the profile `paper`.
    - `orientation` describes the hypergraph of proposals: its `vertices`, `hyperedges`, `min_degree` and `max_rank`,
      what the `solvers` said of it, and whether the cited `randomized_bound_applies`.
    - `stages` lists the intermediate colorings. Each has its `name`, its number of `uncolored` edges, whether it is
      `extendable`, the checked `evidence` for that, and what the `solvers` said.

    The rounds:

    - `rounds` maps each step to its rounds, and has their `total`.
    - `ledger` lists each `routine` of each `step`, with whether it is an `oracle`, its `virtual_rounds` on the graph
      that it simulates, and its `rounds` on the real one.
    - `own_rounds` counts the rounds outside the oracles, and `round_bound` is their bound for this instance, or None.
    - `total_round_bound` bounds all rounds, whatever the vertices' names. It is None if some routine has no bound.
    - The two bounds hold with at least `round_bound_probability` and `total_round_bound_probability`. Those are 1 for
      a bound that holds whatever the coins. `bad_luck` has a sentence for each likely bound that this run exceeded.
    - `shattering` is None unless the algorithm is `randomized`. It says whether the `premise` of its bound holds, how
      many halves were left `waiting`, their `largest_component`, and the `component_bound` under that premise.
    """

    _IN_BRIEF = ("vertices", "edges", "colors_used", "palette", "algorithm", "fallback")

    vertices: int
    edges: int
    max_degree: int
    palette: int
    colors_used: int
    theorem_applies: bool
    algorithm: str
    profile: str | None
    power: int | None
    seed: int
    fallback: str | None
    clusters: int
    radius: int
    hard_clusters: int
    blocked_clusters: int
    switches: int
    uncovered_clusters: int
    orientation: OrientationInstance | None
    rounds: dict[str, int]
    own_rounds: int
    round_bound: int | None
    round_bound_probability: float | None = None
    total_round_bound: int | None = None
    total_round_bound_probability: float | None = None
    shattering: Shattering | None = None
    bad_luck: list[str] = field(default_factory=list)
    ledger: list[LedgerEntry]
    stages: list[Stage]

    def _scene(self) -> "Scene | None":
        from verifier.report.steps import steps_of, views_of

        assert self._certificate is not None
        *_, last = steps_of(self._graph, self._certificate, self.palette)
        return last.on(views_of(self._graph, self._certificate)[0][1])


@with_options
def certify(
    graph: Any,
    *,
    skip: str | Collection[str] = (),
    solver: str = "auto",
    timeout: float | None = None,
    oracles: Oracles | None = None,
    sampling_threshold: int | None = None,
    **options: Unpack[ReductionOptions],
) -> CertifyResult:
    """Color a graph's edges with 2Δ−2 colors by the reduction, with a verdict on every stage.

    `graph` is a networkx graph, an m × 2 integer array, a list of pairs or a path. `oracles` replaces the subroutines.
    Each other argument means what the flag of that name does in `edgecert certify`. `timeout` limits only the solvers,
    which confirm the stages and make no part of the coloring.

    >>> import networkx as nx
    >>> result = certify(nx.petersen_graph())
    >>> result.verdict, result.palette, len(result.coloring)
    ('certified', 4, 15)

    Reference: Jakob, Maus and Schager, Towards Optimal Distributed Edge Coloring with Fewer Colors, DISC 2025.
    """
    named = as_named_graph(graph)
    one_of("the solver", solver, list(ENGINES))
    deadline_for(timeout)
    for step in [skip] if isinstance(skip, str) else skip:
        one_of("a step to skip", step, ["switch"])
    network = Network.of(named.graph, within("the seed", options["seed"], -(2**63), 2**64 - 1))
    choices = Choices(profile=options["profile"], power=power_in(options, network), skip_switch=bool(skip))
    plan = Plan(options["algorithm"], choices, oracles or Oracles(), sampling_threshold)
    colors = colors_in(named, graph, options)
    plan, run = run_with_choices(colors, network, plan, options)

    certificate = certificate_for(named, run.header, run.arrays)
    logging.getLogger("edgecert").info("finished: witnesses")
    facts = verify_own(certificate).facts
    logging.getLogger("edgecert").info("finished: checker")
    opinions = {}
    if solver != "none":
        opinions = second_opinions(named.graph, certificate, facts, run.hypergraph, solver, deadline_for(timeout))
    stages = [Stage(**stage, solvers=opinions.get(stage["name"], {})) for stage in facts.pop("stages")]
    return CertifyResult(
        **facts,
        theorem_applies=network.max_degree >= 3,
        algorithm=run.header["algorithm"],
        profile=run.header.get("profile"),
        power=run.header.get("power"),
        seed=network.seed,
        fallback=run.fallback,
        uncovered_clusters=run.uncovered,
        orientation=_orientation_instance(run, opinions.get("orientation", {})),
        **about_rounds(network, plan, run),
        ledger=_merged_ledger(run),
        stages=stages,
        **about(named),
        **about_colors(colors.names, colors.readings()),
        _names=colors.names,
        _certificate=certificate,
        _graph=named,
    )


def power_in(options: ReductionOptions, network: Network) -> int:
    power = options["power"]
    if not isinstance(power, str):
        return power
    if power != "auto":
        raise InputError(f"the power must be a whole number or auto, not {power!r}")
    # Under `paper`, a half sends 2Δ³ proposals at any power.
    is_of_use = options["algorithm"] == "randomized" and options["profile"] == "tight" and network.max_degree >= 3
    return least_shattering_power(network.max_degree) if is_of_use else PAPERS_POWER


def colors_in(named: NamedGraph, graph: Any, options: ReductionOptions) -> Colors:
    precoloring = options["precoloring"]
    if precoloring is None:
        warn_of_unused_colors(named, TO_CHECK_A_COLORING)
    return read_colors(
        named,
        None if isinstance(precoloring, Given) else precoloring,
        owner=graph,
        colors_from=options["colors_from"],
        color_column=options["color_column"],
    )


def run_with_choices(
    colors: Colors, network: Network, plan: Plan, options: ReductionOptions, calls: list[Call] | None = None
) -> tuple[Plan, Run]:
    """Run with the user's roots and precoloring, and blame a bad one by its file and line."""
    named, given = colors.graph, dict[str, Given]()
    if options["roots"] is not None:
        given["roots"] = load_roots(named, options["roots"])
    if (precoloring := options["precoloring"]) is not None:
        given["precoloring"] = precoloring if isinstance(precoloring, Given) else given_precoloring(colors, MAX_COLORS)
    values: dict[str, Any] = {name: choice.values for name, choice in given.items()}
    plan = replace(plan, choices=replace(plan.choices, **values))
    try:
        return plan, run_plan(network, plan, calls)
    except ChoiceError as error:
        if error.choice in given:
            raise given[error.choice].blame(error, named) from None
        raise InputError(str(error)) from None


def _orientation_instance(run: Run, solvers: dict[str, str]) -> OrientationInstance | None:
    if run.hypergraph is None or not run.hypergraph.n:
        return None
    degree, rank = run.hypergraph.min_degree, run.hypergraph.max_rank
    applies = degree >= 320 * rank * math.log2(rank)
    return OrientationInstance(run.hypergraph.n, run.hypergraph.m, degree, rank, applies, solvers)


def _merged_ledger(run: Run) -> list[LedgerEntry]:
    """One entry for each routine of each step, however often three-halves calls it."""
    totals: dict[tuple[str, str, bool], tuple[int, int]] = {}
    for entry in run.ledger.entries:
        key = entry.step, entry.routine, entry.is_oracle
        virtual, rounds = totals.get(key, (0, 0))
        totals[key] = virtual + entry.virtual_rounds, rounds + entry.rounds
    return [LedgerEntry(*key, *total) for key, total in totals.items()]
