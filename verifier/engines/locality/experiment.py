"""Change a step's input in some places, and measure how far from them its output changes."""

import logging
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from reducer.local.bfs import grow_forest
from solver_models.running import Deadline

ALONE = "alone"
ALONE_ON_G = "alone, on G"
ALONE_ON_THE_HYPERGRAPH = "alone, on the hypergraph"
"""A step that is tried alone has one row with one of these three under `tried`. It may have further rows."""


class Change(NamedTuple):
    at: Array
    """The vertices whose input differs."""
    outputs: Array
    """One value for each vertex and then each edge of the original graph; 0 where the step has no output."""


@dataclass(frozen=True)
class Experiment:
    step: str
    tried: str
    """Either "with all before it", or "alone", with what it ran on if that is not its own input in G."""
    graph: Graph
    rounds: int
    outputs: Array
    change: Callable[[int], Change | None]
    """Given the number of the trial. None if the changed input is not a valid one."""
    hops_in_a_round: int = 1


@dataclass(frozen=True)
class StepAudit:
    step: str
    tried: str
    rounds: int
    reach: int | None
    """The least radius beyond which no change was seen to matter. None if nothing was changed, or none is."""
    verdict: str
    trials: int
    compared: int
    """Outputs that were out of reach of a change in their own component, and so had to stay the same."""
    violation: str | None = None


def laid_out(graph: Graph, at_vertices: Array | int = 0, at_edges: Array | int = 0) -> Array:
    return np.concatenate([np.broadcast_to(at_vertices, graph.n), np.broadcast_to(at_edges, graph.m)], dtype=np.int64)


def scattered(graph: Graph, places: Array, rounds: int, trial: int, rng: np.random.Generator) -> Array:
    """Positions in `places`: many, for many chances, but so few that some outputs stay out of reach of all."""
    ball = grow_forest(graph, rng.choice(places, 1), limit=rounds + 1).depth >= 0
    count = len(places) // (np.count_nonzero(ball[places]) * (1, 3, 10, 2)[trial % 4])
    return np.unique(rng.integers(len(places), size=count + 1))


def judge(experiment: Experiment, trials: int, deadline: Deadline, name_of: Callable[[int], Any]) -> StepAudit:
    logging.getLogger("edgecert").info("auditing %s", experiment.step)
    graph, hops = experiment.graph, experiment.hops_in_a_round
    made = 0
    compared = 0
    reach = 0
    violation = None
    for trial in range(trials if graph.m else 0):
        deadline.check()
        if (change := experiment.change(trial)) is None or not len(change.at):
            continue
        distance = grow_forest(graph, np.unique(change.at)).depth
        distance = np.where(distance < 0, graph.n + experiment.rounds + 1, -(-distance // hops))
        distance = np.concatenate([distance, distance[graph.edges].min(axis=1)])
        # Another component must not react either, but that alone says nothing about the count of rounds.
        is_connected = distance <= graph.n
        compared += int(np.count_nonzero(experiment.outputs[is_connected & (distance > experiment.rounds)]))
        made, differing = made + 1, distance * (experiment.outputs != change.outputs)
        if differing[farthest := differing.argmax()] > max(reach, experiment.rounds):
            ends = [farthest] if farthest < graph.n else graph.edges[farthest - graph.n]
            how_far = f"at distance {distance[farthest]:,}" if is_connected[farthest] else "in another component"
            where = "–".join(str(name_of(end)) for end in ends)
            violation = f"its output at {where} depends on the input {how_far}, beyond its {experiment.rounds:,} rounds"
        reach = max(reach, int(differing[farthest]))
    verdict = "refuted" if violation else "holds" if compared else "vacuous"
    seen = reach if made and reach <= graph.n else None
    return StepAudit(experiment.step, experiment.tried, experiment.rounds, seen, verdict, made, compared, violation)


def tightest(audits: list[StepAudit], tried: str) -> StepAudit:
    """As one row: the rounds and the reach of the one that came nearest to its count, and the sums of the rest."""
    worst = max(audits, key=lambda own: (bool(own.violation), own.compared > 0, (own.reach or 0) - own.rounds))
    return replace(
        worst, tried=tried, trials=sum(own.trials for own in audits), compared=sum(own.compared for own in audits)
    )
