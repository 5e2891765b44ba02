"""Audit the round ledger by changing the graph beyond the distance that it reports.

After T rounds, an output at x depends on nothing farther than T from x. Each step is tried in two ways: as the
end of the run so far, with the rounds so far; and, if it is a subroutine, alone on its input with its own rounds.
Passing is evidence from samples, not a proof.
"""

import logging
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from reducer.errors import ChoiceError, PremiseFailed
from reducer.graph import Array, Graph
from reducer.hypergraph import Hypergraph
from reducer.local.bfs import grow_forest
from reducer.local.ledger import Call
from reducer.local.network import Network
from solver_models.running import Deadline
from verifier.engines.runs import Plan, Run, run_plan

# What each step has decided: an array of the certificate, and whether it is indexed by or lists vertices or edges.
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


@dataclass(frozen=True)
class StepAudit:
    step: str
    tried: str
    """One of "alone", "alone, on G" and "with all before it"."""
    rounds: int
    verdict: str
    trials: int
    compared: int
    """Outputs that were out of reach of a change in their own component, and so had to stay the same."""
    violation: str | None = None


Outputs = Callable[[Graph], Array | None]
"""Run on a changed graph, and give one value for each original vertex and then each original edge."""


@dataclass(frozen=True)
class Auditor:
    trials: int
    rng: np.random.Generator
    deadline: Deadline
    labels: list[Any]

    def run(self, network: Network, plan: Plan, run: Run) -> Iterator[StepAudit]:
        graph, choices = network.graph, plan.choices
        # Given roots and colors stay valid if edges outside the forest are deleted and none is added.
        has_choices = choices.roots is not None or choices.precoloring is not None
        fixed = np.isin(np.arange(graph.m), run.arrays["parent_edge"]) if has_choices else None

        def outputs_of(name: str, kind: str) -> Outputs:
            def outputs(changed: Graph) -> Array | None:
                own = choices.precoloring
                kept = replace(choices, precoloring=None if own is None else own[graph.find_edges(changed.edges)])
                try:
                    again = run_plan(replace(network, graph=changed), replace(plan, choices=kept), may_fall_back=False)
                except (PremiseFailed, ChoiceError):
                    return None  # The changed graph is no valid input.
                is_complete = name in again.arrays and again.header["verdict"] == run.header["verdict"]
                return _spread(graph, changed, again.arrays[name], kind) if is_complete else None

            return outputs

        so_far = 0
        for step, rounds in run.ledger.by_step().items():
            so_far += rounds
            if step in _OUTPUTS and _OUTPUTS[step][0] in run.arrays and "roots" in run.arrays and rounds:
                yield self._audit(step, "with all before it", network, so_far, outputs_of(*_OUTPUTS[step]), fixed)
        yield self._audit("whole run", "with all before it", network, so_far, outputs_of("colors", "colors"), fixed)

    def subroutine(self, call: Call, whole: Network) -> StepAudit:
        """R often falls into components smaller than any ball. A routine that takes any network then gets G."""
        audit = self._alone(call)
        if audit.verdict != "vacuous" or len(call.arguments) > 1 or isinstance(call.arguments[0], Hypergraph):
            return audit
        entry = replace(call.entry, virtual_rounds=call.routine.run(whole)[1])
        return replace(self._alone(call._replace(entry=entry, arguments=(whole,))), tried="alone, on G")

    def _alone(self, call: Call) -> StepAudit:
        entry, (subject, *rest) = call.entry, call.arguments
        name = f"{entry.step} ({entry.routine})"
        if isinstance(subject, Hypergraph):
            return self._orientation(name, call, subject)
        takes_a_power = bool(rest) and isinstance(rest[0], int)
        kind = "vertices" if takes_a_power else "edges" if entry.step == "matching" else "colors"
        by_edge = bool(rest) and not takes_a_power

        def outputs(changed: Graph) -> Array:
            arguments = [rest[0][subject.graph.find_edges(changed.edges)]] if by_edge else rest
            return _spread(
                subject.graph, changed, call.routine.run(replace(subject, graph=changed), *arguments)[0], kind
            )

        return self._audit(
            name, "alone", subject, entry.rounds, outputs, np.zeros(subject.graph.m, bool) if by_edge else None
        )

    def _orientation(self, name: str, call: Call, hypergraph: Hypergraph) -> StepAudit:
        incidence = hypergraph.incidence
        # Pins may go, but not those of the solution, so that there still is one.
        vertices, hyperedges = hypergraph.pins
        fixed = call.answer[vertices] == hyperedges

        def outputs(changed: Graph) -> Array:
            values = np.zeros(incidence.n + incidence.m, np.int64)
            values[: hypergraph.n] = call.routine.run(replace(hypergraph, incidence=changed))[0]
            return values

        # One round on the hypergraph is two hops in its incidence graph.
        named = replace(self, labels=[f"{node} of the hypergraph" for node in range(incidence.n)])
        audit = named._audit(name, "alone", Network.of(incidence), 2 * call.entry.virtual_rounds, outputs, fixed)
        return replace(audit, rounds=call.entry.rounds)

    def _audit(
        self, step: str, tried: str, network: Network, rounds: int, outputs: Outputs, fixed: Array | None
    ) -> StepAudit:
        logging.getLogger("edgecert").info("auditing %s", step)
        graph, original = network.graph, None
        trials = compared = 0
        for turn in range(self.trials if graph.m else 0):
            self.deadline.check()
            probe = graph.edges[self.rng.integers(graph.m)]
            far = grow_forest(graph, probe, limit=rounds).depth < 0
            if turn % 2:
                # Scattered cuts put many outputs just out of reach, where a short count shows first.
                cuts = self.rng.integers(graph.m, size=graph.n // (3 * np.count_nonzero(~far)) + 1)
                far = np.isin(np.arange(graph.n), graph.edges[cuts])
            changed = self._change(graph, far, 1.0 if turn % 2 else 0.3, fixed)
            if np.array_equal(changed.edges, graph.edges) or (after := outputs(changed)) is None:
                continue
            original = outputs(graph) if original is None else original
            distance = grow_forest(graph, np.flatnonzero(far)).depth
            distance = np.concatenate([distance, distance[graph.edges].min(axis=1)])
            # Another component must not react either, but that alone says nothing about the count of rounds.
            must_stay = (distance > rounds) | (distance < 0)
            trials, compared = trials + 1, compared + int((distance[graph.n :] > rounds).sum())
            for index in np.flatnonzero(must_stay & (original != after))[:1]:
                ends = [index] if index < graph.n else graph.edges[index - graph.n]
                where = "–".join(str(self.labels[end]) for end in ends)
                violation = f"its output at {where} changed, though the graph changed only beyond distance {rounds:,}"
                return StepAudit(step, tried, rounds, "refuted", trials, compared, violation)
        return StepAudit(step, tried, rounds, "holds" if compared else "vacuous", trials, compared)

    def _change(self, graph: Graph, far: Array, share: float, fixed: Array | None) -> Graph:
        """Delete a share of the edges between far vertices and, unless some are fixed, pair most freed ends anew."""
        deleted = far[graph.edges].all(axis=1) & (self.rng.random(graph.m) < share)
        if fixed is not None:
            return graph.subgraph(np.flatnonzero(~deleted | fixed))
        rewired = self.rng.permutation(graph.edges[deleted].ravel()).reshape(-1, 2)
        return Graph.from_pairs(graph.n, np.concatenate([graph.edges[~deleted], rewired[: len(rewired) * 3 // 4]]))


def _spread(original: Graph, changed: Graph, answer: Array, kind: str) -> Array:
    """An answer on the changed graph, as one value for each vertex and then each edge of the original."""
    at_vertices, at_edges = np.zeros(original.n, np.int64), np.zeros(changed.m + 1, np.int64)
    if kind == "colors":
        at_edges[:-1] = answer
    else:
        (at_vertices if kind == "vertices" else at_edges)[answer[answer >= 0]] = 1
    return np.concatenate([at_vertices, at_edges[changed.find_edges(original.edges)]])
