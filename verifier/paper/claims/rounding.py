"""The rounding lemma and its oracles, which stand in for the record algorithms that the paper cites."""

import itertools
from functools import partial
from typing import Any

import networkx as nx
import numpy as np

from reducer.graph import Graph
from reducer.local.bfs import spanning_forest
from reducer.local.network import Network
from reducer.local.rounding.coloring import rounding_coloring
from reducer.local.rounding.lemma import Objective, round_values, schedule_for
from reducer.local.rounding.matching import rounding_matching
from reducer.local.rounding.mis import rounding_mis
from reducer.local.rounding.trials import color_by_trials, leftover_bound, trials_then_rounding
from verifier.engines import generate, oracle_bounds
from verifier.explore.domains.graphs import Graphs
from verifier.explore.domains.instances import Instances
from verifier.paper.claims import networks
from verifier.paper.claims.networks import NAMES, delivers, has_a_vertex_of_degree_three, has_an_edge, networks_on
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Statement, Stronger

_SMALL = Graphs(connected=True, max_vertices=6)


@claim(name="rounding/lemma", over=Graphs(connected=True, max_vertices=5), assuming=[has_an_edge])
def lemma(graph: nx.Graph, more_twelfths: int = 0) -> bool:
    """Any quarters x on the vertices round to a set y with u(y) − c(y) ≥ u(x) − 4c(x)/3, where u adds up the
    values, and c the products across the edges.
    """
    n, ends = len(graph), np.array(graph.edges)
    quarters = np.array(list(itertools.product(range(5), repeat=n)))
    # All vectors at once, each on a copy of the graph.
    nodes = (ends.ravel() + n * np.arange(len(quarters))[:, None]).ravel()
    utility, weights = np.ones(quarters.size, np.int64), np.ones(len(nodes) // 2, np.int64)
    objective, schedule = Objective(utility, weights, nodes, np.arange(len(nodes)) // 2), schedule_for(2, n)
    chosen, rounds = round_values(objective, quarters.ravel(), np.arange(quarters.size) % n, schedule)

    chosen = chosen.reshape(quarters.shape)
    after = chosen.sum(axis=1) - chosen[:, ends].all(axis=2).sum(axis=1)
    twelve_times_before = 3 * quarters.sum(axis=1) - quarters[:, ends].prod(axis=2).sum(axis=1)
    return bool((12 * after >= twelve_times_before + more_twelfths).all()) and rounds <= schedule.most_rounds


def _colors(network: Network, fewer_colors: int) -> bool:
    is_a_coloring = partial(networks.is_a_greedy_coloring, fewer_colors=fewer_colors)
    return delivers(network, rounding_coloring, is_a_coloring, oracle_bounds.rounding_coloring)


def _matches(network: Network) -> bool:
    return delivers(network, rounding_matching, networks.is_a_maximal_matching, oracle_bounds.rounding_matching)


def _finds_an_mis(network: Network, power: int) -> bool:
    is_an_mis = partial(networks.is_a_ruling_set, power=power, hops=1)
    bound = partial(oracle_bounds.rounding_mis, power=power)
    return delivers(network, partial(rounding_mis, power=power), is_an_mis, bound)


@claim(name="rounding/coloring", over=_SMALL, assuming=[has_an_edge])
def coloring(graph: nx.Graph, fewer_colors: int = 0) -> bool:
    """Rounding finds a (2Δ−1)-edge coloring, within its bound of O(log³ Δ · log n) rounds."""
    return all(_colors(network, fewer_colors) for network in networks_on(graph))


@claim(name="rounding/matching", over=_SMALL, assuming=[has_an_edge])
def matching(graph: nx.Graph) -> bool:
    """Rounding finds a maximal matching, within its bound of O(log³ Δ · log n) rounds."""
    return all(map(_matches, networks_on(graph)))


@claim(name="rounding/mis", over=_SMALL, assuming=[has_an_edge])
def mis(graph: nx.Graph) -> bool:
    """Rounding finds an MIS of the graph and of its square, within its bound of O(log³ Δ · log n) rounds."""
    return all(_finds_an_mis(network, power) for network in networks_on(graph) for power in (1, 2))


def _named(family: str, names: str) -> dict[str, Any]:
    return {"network": networks.named_network(family, 3_000, names)}


_NAMED = Instances(
    "ladders and random cubic graphs on 3,000 vertices, with sorted, random and adversarial names",
    ({"family": family, "names": names} for family, names in itertools.product(("ladder", "cubic"), NAMES)),
    _named,
)


@claim(name="rounding/all-identifiers", over=_NAMED, is_sample=True)
def for_all_identifiers(case: Any, fewer_colors: int = 0) -> bool:
    """The three oracles by rounding are right, and within their bounds, however the vertices are named."""
    return _colors(case.network, fewer_colors) and _matches(case.network) and _finds_an_mis(case.network, 2)


def names_are_not_random(case: Any) -> bool:
    return bool(case.names != "random")


def _left_by_the_trials(network: Network) -> Graph:
    return network.graph.subgraph(np.flatnonzero(color_by_trials(network)[0] == 0))


def _regular(degree: int, seed: int) -> dict[str, Any]:
    return {"network": Network.of(generate.random_regular(degree, 50_000, seed), seed)}


@claim(
    name="rounding/trials",
    over=Instances(
        "random regular graphs of degree 2, 3 and 4 on 50,000 vertices",
        ({"degree": degree, "seed": seed} for degree, seed in itertools.product((2, 3, 4), range(2))),
        _regular,
    ),
    is_sample=True,
)
def trials(case: Any, fewer_colors: int = 0) -> bool:
    """O(log Δ) random trials leave components of O(Δ² log n) edges, and rounding completes the coloring, within
    O(log³ Δ · (log Δ + log log n)) rounds in all.
    """
    network, left = case.network, _left_by_the_trials(case.network)
    largest = np.bincount(spanning_forest(left).source[left.edges[:, 0]]).max(initial=0)
    is_a_coloring = partial(networks.is_a_greedy_coloring, fewer_colors=fewer_colors)
    is_right = delivers(network, trials_then_rounding, is_a_coloring, oracle_bounds.trials_then_rounding)
    return is_right and bool(largest <= leftover_bound(network))


def trials_leave_an_edge(case: Any) -> bool:
    return _left_by_the_trials(case.network).m > 0


_BRANCHES = Hard(has_a_vertex_of_degree_three, "Δ ≥ 3")
_A_COLOR_FEWER = [Stronger("one color fewer", {"fewer_colors": 1})]
_DEEP = [{"max_vertices": 8}]
STATEMENT = Statement(
    "rounding",
    "in place of Theorem 36, Corollary 37 and Theorem 38",
    lemma,
    [
        Form(
            lemma,
            "repair",
            _BRANCHES,
            deep=[{"max_vertices": 6}],
            stronger=[Stronger("the inequality is strict", {"more_twelfths": 1})],
        ),
        Form(coloring, "repair", _BRANCHES, deep=_DEEP, stronger=_A_COLOR_FEWER),
        Form(matching, "repair", _BRANCHES, ["mis"], deep=_DEEP, why_no_stronger=networks.FAR_BELOW_THE_BOUND),
        Form(mis, "repair", _BRANCHES, ["mis"], deep=_DEEP, why_no_stronger=networks.FAR_BELOW_THE_BOUND),
        Form(
            for_all_identifiers,
            "repair",
            Hard(names_are_not_random, "the names are not random"),
            stronger=_A_COLOR_FEWER,
        ),
        Form(trials, "repair", Hard(trials_leave_an_edge, "the trials leave an edge"), stronger=_A_COLOR_FEWER),
    ],
)
