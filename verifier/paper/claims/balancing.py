"""Balancing, which is the first step of the oracle `polylog`."""

import random
from collections import Counter, deque
from collections.abc import Iterator
from typing import Any

import networkx as nx
import numpy as np

from reducer.local.polylog.balancing import ROUNDS_OF_A_STEP, Auction, balance
from verifier.engines.plain_auction import State, in_both_directions, states_of
from verifier.explore.domains.instances import Instances
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Stronger

_GRAPHS = {"star": nx.star_graph, "complete": lambda degree: nx.complete_graph(degree + 1)}


def _with_offsets(family: str, degree: int, precision: int, phases: int, spread: int, picks: str) -> dict[str, Any]:
    graph, rng = _GRAPHS[family](degree), random.Random(degree)
    return {"graph": graph, "offsets": {edge: rng.randint(-spread, spread) for edge in graph.edges}}


def _rows(*shapes: tuple[str, int, int, int]) -> list[dict[str, Any]]:
    keys = ("family", "degree", "precision", "phases", "spread")
    return [dict(zip(keys, (*shape, spread), strict=True)) for shape in shapes for spread in (0, 1)]


# An edge moves again only from about q = 8 on, and the tolerance is below the degree only on large stars.
_RUNS = _rows(
    ("star", 3, 4, 2),
    ("complete", 3, 4, 2),
    ("star", 64, 4, 6),
    ("star", 30, 5, 5),
    ("complete", 12, 8, 4),
    ("complete", 9, 10, 4),
    ("complete", 8, 12, 3),
)
_OUTSIDE_THE_LEMMA = _rows(("star", 3, 3, 2), ("complete", 3, 4, 1))
_WHAT = "stars and complete graphs of degree up to 64, with offsets and with q up to 12"


def run_of(case: Any, share_of_the_steps: float = 1) -> Iterator[State]:
    """Yield the states of the case's auction, whose requests and grants are the first that qualify, or random ones."""
    steps, rng = int(case.precision**4 * share_of_the_steps), random.Random(0) if case.picks == "random" else None
    return states_of(case.offsets, case.precision, case.phases, steps, rng)


def precision_is_at_least_four(case: Any) -> bool:
    return bool(case.precision >= 4)


def phases_cover_the_degree(case: Any) -> bool:
    return bool(case.degree <= 2**case.phases)


def _most_moves(case: Any) -> int:
    if not hasattr(case, "most_moves"):
        moves = Counter(frozenset(arc) for state in run_of(case) for arc in state.granted)
        case.most_moves = max(moves.values(), default=0)
    return int(case.most_moves)


def an_edge_moves(case: Any) -> bool:
    return _most_moves(case) > 0


def an_edge_moves_again(case: Any) -> bool:
    return _most_moves(case) > 1


@claim(
    name="polylog/balancing",
    over=Instances(_WHAT, (row | {"picks": "random"} for row in _RUNS + _OUTSIDE_THE_LEMMA), _with_offsets),
    assuming=[precision_is_at_least_four, phases_cover_the_degree],
    counting=[an_edge_moves, an_edge_moves_again],
    is_sample=True,
)
def lemma(case: Any, share_of_the_steps: float = 1) -> bool:
    """Let q ≥ 4 and Δ ≤ 2^K. However the requests and grants are made, after K·q⁴ steps the holder u of each edge uv
    has at most η(u,v) + ⌊(7 deg u + deg v)/2q⌋ + 3 edges more than v.
    """
    (last,) = deque(run_of(case, share_of_the_steps), maxlen=1)
    held, degree = Counter(holder for holder, _ in last.arcs), case.graph.degree
    offset = in_both_directions(case.offsets)
    return all(
        held[u] - held[v] <= offset[u, v] + (7 * degree[u] + degree[v]) // (2 * case.precision) + 3
        for u, v in last.arcs
    )


@claim(
    name="polylog/skipping",
    over=Instances(_WHAT, (row | {"picks": "first"} for row in _RUNS), _with_offsets),
    assuming=[an_edge_moves],
    counting=[an_edge_moves, an_edge_moves_again],
    is_sample=True,
)
def skipping(case: Any, fewer_steps: int = 0) -> bool:
    """Skipping the idle steps of balancing gives the same holders, prices, moves and rounds as taking every step."""
    auction, ends = Auction.of(case.precision, case.degree), np.array(list(case.offsets))
    skipped = balance(ends, np.array(list(case.offsets.values())), auction)
    states = list(run_of(case))
    states = states[: len(states) - fewer_steps]
    moves = Counter(frozenset(arc) for state in states for arc in state.granted)
    return (
        ends[np.arange(len(ends)), skipped.holders].tolist() == [holder for holder, _ in states[-1].arcs]
        and skipped.prices.tolist() == [states[-1].prices[vertex] for vertex in case.graph]
        and skipped.moves.tolist() == [moves[frozenset(edge)] for edge in case.offsets]
        and skipped.rounds == ROUNDS_OF_A_STEP * (len(states) - 1)
    )


_AGAIN = Hard("an_edge_moves_again", "an edge moves again")
FORMS = [
    Form(lemma, "repair", _AGAIN, stronger=[Stronger("a quarter of the steps suffice", {"share_of_the_steps": 0.25})]),
    Form(skipping, "repair", _AGAIN, stronger=[Stronger("the last step can be left out", {"fewer_steps": 1})]),
]
