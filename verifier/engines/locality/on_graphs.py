"""Experiments that change the graph: on each subroutine alone, and on the run so far."""

import functools
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.errors import ChoiceError, PremiseFailed
from reducer.graph import Graph
from reducer.hypergraph import Hypergraph
from reducer.local.bfs import grow_forest
from reducer.local.ledger import Call
from reducer.local.network import Network
from verifier.engines.locality.experiment import ALONE, ALONE_ON_THE_HYPERGRAPH, Change, Experiment, laid_out, scattered
from verifier.engines.runs import Plan, Run, run_plan

# What each step has decided: an array of the certificate, and whether it lists vertices or edges, or colors all edges.
_OUTPUTS = {
    "roots": ("roots", "vertices"),
    "clustering": ("parent_edge", "edges"),
    "coloring": ("phase1_colors", "colors"),
    "matching": ("matching", "edges"),
    "proposals": ("proposers", "vertices"),
    "orientation": ("won", "edges"),
    "move": ("moved", "edges"),
    "switch": ("switched", "edges"),
}
_TRIALS_FOR_ONE_WHOLE_RUN = 4
_LARGEST_BALL = 1000


class _Rerun(NamedTuple):
    graph: Graph
    changed_at: Array
    arrays: dict[str, Array]
    """Those that can be compared with the first run's."""


def _changed(graph: Graph, rounds: int, trial: int, fixed: Array | None, rng: np.random.Generator) -> Graph:
    """In turn: single edges are cut; balls are left alone; small balls are rewired. With `fixed`, no edge is added."""
    sites = graph.edges[scattered(graph, graph.edges[:, 0], rounds, trial // 3, rng)]
    if trial % 3 == 0:
        deleted = np.isin(graph.edges, sites).all(axis=1)
    else:
        is_alone = trial % 3 == 1
        radius = rounds if is_alone else int(rng.integers(1, 6))
        near = (grow_forest(graph, np.unique(sites[:, 0]), limit=radius).depth >= 0)[graph.edges].any(axis=1)
        deleted = ~near if is_alone else near & (rng.random(graph.m) < 0.5)
    if fixed is not None:
        deleted &= ~fixed
    if fixed is not None or trial % 3 < 2:
        return graph.subgraph(np.flatnonzero(~deleted))
    rewired = rng.permutation(graph.edges[deleted].ravel()).reshape(-1, 2)
    return Graph.from_pairs(graph.n, np.concatenate([graph.edges[~deleted], rewired[: len(rewired) * 3 // 4]]))


def _where_they_differ(one: Graph, other: Graph) -> Array:
    return np.concatenate([a.edges[b.find_edges(a.edges) < 0].ravel() for a, b in ((one, other), (other, one))])


def _spread(original: Graph, changed: Graph, answer: Array, kind: str) -> Array:
    """An answer on the changed graph, laid out over the original."""
    if kind == "vertices":
        return laid_out(original, np.isin(np.arange(original.n), answer))
    at_edges = answer if kind == "colors" else np.isin(np.arange(changed.m), answer)
    return laid_out(original, 0, np.append(at_edges, 0)[changed.find_edges(original.edges)])


def subroutine_alone(call: Call, rng: np.random.Generator) -> Experiment:
    entry, (subject, *rest) = call.entry, call.arguments
    fixed: Array | None = None
    if isinstance(subject, Hypergraph):
        # Pins may go, but not those of the solution, so that there still is one.
        graph = subject.incidence
        rounds = entry.virtual_rounds
        hops = 2
        fixed = call.answer[subject.pins[0]] == subject.pins[1]

        def outputs(changed: Graph) -> Array | None:
            outgoing = call.routine.run(subject.with_pins(graph.find_edges(changed.edges)))[0]
            if subject.quota and (outgoing < 0).any() and (call.answer >= 0).all():
                return None  # Shattering is promised its quota, and may fail without it.
            return laid_out(graph, np.pad(outgoing + 1, (0, subject.m)))
    else:
        graph = subject.graph
        rounds = entry.rounds
        hops = 1
        takes_a_power = bool(rest) and isinstance(rest[0], int)
        kind = "vertices" if takes_a_power else "edges" if entry.step == "matching" else "colors"
        if by_edge := bool(rest) and not takes_a_power:
            fixed = np.zeros(graph.m, bool)

        def outputs(changed: Graph) -> Array | None:
            arguments = [rest[0][graph.find_edges(changed.edges)]] if by_edge else rest
            return _spread(graph, changed, call.routine.run(replace(subject, graph=changed), *arguments)[0], kind)

    def change(trial: int) -> Change | None:
        changed = _changed(graph, rounds * hops, trial, fixed, rng)
        at = _where_they_differ(graph, changed)
        answer = outputs(changed) if len(at) else None
        return None if answer is None else Change(at, answer)

    unchanged = outputs(graph)
    assert unchanged is not None
    tried = ALONE_ON_THE_HYPERGRAPH if hops == 2 else ALONE
    return Experiment(f"{entry.step} ({entry.routine})", tried, graph, rounds, unchanged, change, hops)


def subroutine_on(network: Network, call: Call, rng: np.random.Generator) -> Experiment:
    """With the rounds that it reports on this other network."""
    arguments = (network, *call.arguments[1:])
    entry = replace(call.entry, virtual_rounds=call.routine.run(*arguments)[1])
    return subroutine_alone(call._replace(entry=entry, arguments=arguments), rng)


def some_ball(network: Network, rounds: int, rng: np.random.Generator) -> tuple[Array, Network]:
    """Its vertices, and the network on them. A routine's count there has no slack from slower places elsewhere."""
    graph = network.graph
    radius = int(rng.integers(rounds // 2, rounds + 1)) + 1
    depth = grow_forest(graph, graph.edges[rng.integers(graph.m)], limit=radius).depth
    members = np.flatnonzero(depth >= 0)
    members = np.sort(members[np.argsort(depth[members], kind="stable")[:_LARGEST_BALL]])
    inside = graph.edges[np.isin(graph.edges, members).all(axis=1)]
    ball = Graph.from_pairs(len(members), members.searchsorted(inside))
    return members, replace(network, graph=ball, ids=network.ids[members])


def run_so_far(network: Network, plan: Plan, run: Run, rng: np.random.Generator) -> Iterator[Experiment]:
    """This shows what no step alone can: that a step reads more than the input that it is known to have."""
    graph = network.graph
    choices = plan.choices
    total = sum(run.ledger.by_step().values())
    # Given roots and colors stay valid if edges outside the forest are deleted and none is added.
    has_choices = choices.roots is not None or choices.precoloring is not None
    fixed = np.isin(np.arange(graph.m), run.arrays["parent_edge"]) if has_choices else None
    names = [name for name, _ in _OUTPUTS.values()] + ["colors"]

    @functools.cache
    def rerun(number: int) -> _Rerun:
        changed, own = _changed(graph, total, number, fixed, rng), choices.precoloring
        kept = replace(choices, precoloring=None if own is None else own[graph.find_edges(changed.edges)])
        try:
            again = run_plan(replace(network, graph=changed), replace(plan, choices=kept), may_fall_back=False)
        except (PremiseFailed, ChoiceError):
            return _Rerun(changed, np.zeros(0), {})  # The changed graph is no valid input.
        arrays = again.arrays if again.header["verdict"] == run.header["verdict"] else {}
        comparable = {name: arrays[name] for name in names if name in arrays}
        return _Rerun(changed, _where_they_differ(graph, changed), comparable)

    def up_to(step: str, rounds: int, name: str, kind: str) -> Experiment:
        def change(trial: int) -> Change | None:
            if trial % _TRIALS_FOR_ONE_WHOLE_RUN:
                return None
            changed, at, arrays = rerun(trial // _TRIALS_FOR_ONE_WHOLE_RUN)
            return Change(at, _spread(graph, changed, arrays[name], kind)) if name in arrays else None

        outputs = _spread(graph, graph, run.arrays[name], kind)
        return Experiment(step, "with all before it", graph, rounds, outputs, change)

    so_far = 0
    for step, rounds in run.ledger.by_step().items():
        so_far += rounds
        if step in _OUTPUTS and _OUTPUTS[step][0] in run.arrays and "roots" in run.arrays and rounds:
            yield up_to(step, so_far, *_OUTPUTS[step])
    yield up_to("whole run", total, "colors", "colors")
