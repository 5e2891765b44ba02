"""The oracle `polylog`, with which the first bounds of Corollaries 3 and 5 are reached."""

import itertools
from fractions import Fraction
from typing import Any

import numpy as np

from reducer.errors import BrokenGuarantee
from reducer.graph import Graph
from reducer.local.network import Network
from reducer.local.polylog.splitting import Split, Splitting, color_with_slack
from reducer.local.polylog.stages import Staged, color_in_stages
from reducer.oracles import Oracles
from reducer.pipeline import Choices
from reducer.quota import PAPERS_POWER, least_shattering_power
from verifier.engines import generate, oracle_bounds
from verifier.engines.round_bound import total_bound
from verifier.engines.runs import Plan, run_plan
from verifier.explore.domains.instances import Instances
from verifier.paper.claims import balancing
from verifier.paper.claims.networks import FAR_BELOW_THE_BOUND, is_a_coloring, is_a_greedy_coloring, with_long_names
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Statement, Stronger


def _has_slack(levels: int, depth: int, degree_sum: int, size: int) -> bool:
    return 3 * (degree_sum - 1) <= Fraction(levels + 1, levels) ** depth * size


def _edges_at_a_split() -> list[dict[str, Any]]:
    """Return edges around the threshold, whose lists and holdings are at their limits or one past them."""
    rows = []
    for levels, left, beyond, fifths, is_lower in itertools.product((1, 2, 3), (1, 20), (-25, 0, 9), (0, 2, 5), (0, 1)):
        right = max(35 * levels + 5 + beyond - left, 1)
        size = int(-(-3 * (left + right - 1) * Fraction(levels, levels + 1) ** (levels - 1) // 1))
        edge = {"levels": levels, "depth": levels - 1, "left": left, "right": right, "is_lower": is_lower}
        for own_size, held_left, held_right in itertools.product((size - 1, size), (0, left), range(0, right + 1, 3)):
            rows.append(edge | {"size": own_size, "below": own_size * fifths // 5, "held": (held_left, held_right)})
    return rows


def list_has_slack(case: Any) -> bool:
    return _has_slack(case.levels, case.depth, case.left + case.right, case.size)


def edge_is_balanced(case: Any) -> bool:
    forth, back = ((7 * a + b) // (10 * case.levels) + 3 for a, b in itertools.permutations((case.left, case.right)))
    offset = (case.left + case.right + forth + back) * case.below // case.size - forth - case.right
    excess = case.held[0] - case.held[1] - offset
    return bool(excess <= forth if case.is_lower else -excess <= back)


@claim(
    name="polylog/split-inequalities",
    over=Instances("edges near the threshold, for k up to 3", _edges_at_a_split()),
    assuming=[list_has_slack, edge_is_balanced],
    is_sample=True,
)
def split_inequalities(case: Any) -> bool:
    """At a depth i < k, an edge with the degree sum D whose list has ℓ ≥ 3(D−1)·(k/(k+1))ⁱ colors has ℓ > D−1. Once
    it is balanced, it passes the next such test if D ≥ 35k+5. No edge passes it with just one color.
    """
    degree_sum, (held_left, held_right) = case.left + case.right, case.held
    next_sum = held_left + case.right - held_right if case.is_lower else case.left - held_left + held_right
    next_size = case.below if case.is_lower else case.size - case.below
    goes_on = _has_slack(case.levels, case.depth + 1, next_sum, next_size)
    has_two_colors = next_size > 1 or next_sum < 2
    return bool(case.size > degree_sum - 1 and (has_two_colors if goes_on else degree_sum < 35 * case.levels + 5))


def is_at_the_threshold(case: Any) -> bool:
    return bool(case.left + case.right == 35 * case.levels + 5)


def has_few_enough_neighbors(case: Any) -> bool:
    return bool(case.left + case.right - 2 <= case.width)


@claim(
    name="polylog/stage-inequalities",
    over=Instances(
        "every W up to 20, with all degrees up to 20",
        (
            {"width": width, "left": left, "right": right}
            for width, left, right in itertools.product(range(21), range(1, 21), range(1, 21))
        ),
    ),
    assuming=[has_few_enough_neighbors],
)
def stage_inequalities(case: Any) -> bool:
    """If an edge has at most W neighbors, its degree sum in its class is D ≤ ⌊W/8⌋ + 2. For W ≥ 8 that gives
    3(D−1) ≤ ⌊W/2⌋ + 2, and otherwise D = 2.
    """
    degree_sum = -(-case.left // 8) - (-case.right // 8)
    is_enough = 3 * (degree_sum - 1) <= case.width // 2 + 2 if case.width >= 8 else degree_sum == 2
    return bool(degree_sum <= case.width // 8 + 2 and is_enough)


def class_is_as_dense_as_allowed(case: Any) -> bool:
    return bool(case.width >= 8 and -(-case.left // 8) - (-case.right // 8) == case.width // 8 + 2)


def _complete_bipartite(left: int, right: int) -> Graph:
    return Graph.from_pairs(left + right, list(itertools.product(range(left), range(left, left + right))))


_PALETTE_OF_A_SPLITTING = 2**11
"""The least palette that has room for the lists of an edge above the threshold."""


def _with_lists(left: int, right: int, lists: str) -> dict[str, Any]:
    """Each edge lists just 3(D−1) colors: the first ones, a run of them from anywhere, or any."""
    graph, rng = _complete_bipartite(left, right), np.random.default_rng(left)
    is_listed = np.tile(np.arange(_PALETTE_OF_A_SPLITTING) < 3 * (left + right - 1), (graph.m, 1))
    if lists == "runs":
        is_listed = np.array([np.roll(own, rng.integers(len(own))) for own in is_listed])
    if lists == "random":
        is_listed = rng.permuted(is_listed, axis=1)
    return {"bipartite": graph, "is_listed": is_listed}


def _split(case: Any, share_of_the_steps: float = 1) -> Split:
    splitting = Splitting.of(_PALETTE_OF_A_SPLITTING, case.bipartite.max_degree)
    steps = int(splitting.auction.steps_in_a_phase * share_of_the_steps)
    hurried = splitting._replace(auction=splitting.auction._replace(steps_in_a_phase=steps))
    return color_with_slack(case.bipartite.edges, case.is_listed, hurried)


def _outcome(case: Any) -> Split | Staged:
    if not hasattr(case, "outcome"):
        case.outcome = color_in_stages(case.network) if hasattr(case, "network") else _split(case)
    outcome: Split | Staged = case.outcome
    return outcome


def an_edge_moves(case: Any) -> bool:
    return _outcome(case).most_moves > 0


def an_edge_moves_again(case: Any) -> bool:
    return _outcome(case).most_moves > 1


def an_edge_passes_a_level(case: Any) -> bool:
    return _outcome(case).levels_passed > 0


_AT_WORK = [an_edge_moves, an_edge_moves_again, an_edge_passes_a_level]


@claim(
    name="polylog/splitting",
    over=Instances(
        "complete bipartite graphs whose degree sums are above the threshold of 390, with the shortest lists allowed",
        (
            {"left": left, "right": right, "lists": lists}
            for (left, right), lists in itertools.product([(1, 400), (12, 400), (500, 8)], ("first", "runs", "random"))
        ),
        _with_lists,
    ),
    assuming=_AT_WORK,
    counting=_AT_WORK,
    is_sample=True,
)
def splitting(case: Any, share_of_the_steps: float = 1) -> bool:
    """From lists of 3(D−1) colors, splitting colors a bipartite graph, and sets no edge aside while D ≥ 35k+5."""
    try:
        split = _split(case, share_of_the_steps)
    except BrokenGuarantee:
        return False
    keeps_to_the_lists = case.is_listed[np.arange(len(split.colors)), split.colors].all()
    is_proper = is_a_coloring(case.bipartite, split.colors + 1, _PALETTE_OF_A_SPLITTING)
    return bool(is_proper and keeps_to_the_lists and split.depths.min() > 0)


def _network(family: str, degree: int, has_long_names: bool) -> dict[str, Any]:
    graph = (
        _complete_bipartite(degree, degree)
        if family == "bipartite"
        else generate.random_regular(degree, 3 * degree + degree % 2)
    )
    return {"network": with_long_names(Network.of(graph)) if has_long_names else Network.of(graph)}


_FAMILIES = ("bipartite", "random")


@claim(
    name="polylog/coloring",
    over=Instances(
        "complete bipartite and random regular graphs of degree 3 to 64, with short and long names",
        (
            {"family": family, "degree": degree, "has_long_names": has_long_names}
            for degree, family, has_long_names in itertools.product((3, 5, 9, 17, 33, 64), _FAMILIES, (False, True))
        ),
        _network,
    ),
    assuming=_AT_WORK,
    counting=_AT_WORK,
    is_sample=True,
)
def coloring(case: Any, fewer_rounds: int = 0) -> bool:
    """The oracle polylog finds a (2Δ−1)-edge coloring, within its bound of O(log⁸ Δ + log* n) rounds."""
    staged, bound = _outcome(case), oracle_bounds.polylog(case.network)
    return is_a_greedy_coloring(case.network, staged.colors) and staged.rounds <= bound.rounds - fewer_rounds


def _reduction(family: str, degree: int, algorithm: str) -> dict[str, Any]:
    """Return a run of the reduction on `whole`. Its `network` is the part that the oracle was given."""
    whole = _network(family, degree, has_long_names=False)["network"]
    power = least_shattering_power(degree) if algorithm == "randomized" else PAPERS_POWER
    plan = Plan(algorithm, Choices(power=power), Oracles(coloring="polylog"))
    run = run_plan(whole, plan)
    rest = whole.restricted(np.flatnonzero(run.arrays["phase1_colors"]), degree - 1)
    return {"whole": whole, "plan": plan, "run": run, "network": rest}


@claim(
    name="polylog/corollaries",
    over=Instances(
        "complete bipartite and random regular graphs of degree 4, 33 and 48",
        (
            {"family": family, "degree": degree, "algorithm": algorithm}
            for degree, family, algorithm in itertools.product((4, 33, 48), _FAMILIES, ("ruling", "randomized"))
        ),
        _reduction,
    ),
    assuming=_AT_WORK,
    counting=_AT_WORK,
    is_sample=True,
)
def corollaries(case: Any) -> bool:
    """With the oracle polylog, Algorithm 3 finds a (2Δ−2)-edge coloring within a bound of O(log⁸ Δ + log n)
    rounds, and Algorithm 4 within one of O(log⁸ Δ + log log n).
    """
    bound, rounds = total_bound(case.whole, case.plan), sum(case.run.ledger.by_step().values())
    is_proper = is_a_coloring(case.whole.graph, case.run.arrays["colors"], 2 * case.degree - 2)
    return is_proper and bound is not None and rounds <= bound.rounds


_AGAIN = Hard("an_edge_moves_again", "edges move, move again, and pass a level")
_IDLE_ONES_TOO = [{"drop": [hypothesis.__name__ for hypothesis in _AT_WORK]}]
STATEMENT = Statement(
    "polylog",
    "in place of Theorem 38, for Corollaries 3 and 5",
    coloring,
    [
        *balancing.FORMS,
        Form(split_inequalities, "repair", Hard(is_at_the_threshold, "D = 35k+5")),
        Form(stage_inequalities, "repair", Hard(class_is_as_dense_as_allowed, "W ≥ 8, and D is at its bound")),
        Form(
            splitting,
            "repair",
            _AGAIN,
            further=_IDLE_ONES_TOO,
            stronger=[Stronger("with half the steps in each balancing", {"share_of_the_steps": 0.5})],
        ),
        Form(
            coloring,
            "repair",
            _AGAIN,
            further=_IDLE_ONES_TOO,
            stronger=[Stronger("one round fewer", {"fewer_rounds": 1})],
        ),
        Form(corollaries, "repair", _AGAIN, ["ruling", "randomized"], ["tight"], why_no_stronger=FAR_BELOW_THE_BOUND),
    ],
)
