"""Experiments on each of the reduction's own steps alone: the earlier outputs are its input, changed in few places."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from reducer.arrays import Array
from reducer.errors import PremiseFailed
from reducer.graph import Graph
from reducer.local.bfs import spanning_forest
from reducer.local.ledger import Ledger, Routine
from reducer.local.network import Network
from reducer.oracles import Subroutines
from reducer.phases import assign, cluster, extend, switch
from reducer.pipeline import Choices, Reduction, Repair
from verifier.engines.locality.experiment import ALONE, Change, Experiment, laid_out, scattered

Attempt = Callable[[Array, Ledger], Change | None]
"""Run the step with its input changed at these positions in its list of places."""

_NOWHERE = np.zeros(0, np.int64)


@dataclass(frozen=True)
class OwnSteps:
    network: Network
    subroutines: Subroutines
    choices: Choices
    run: Reduction
    rng: np.random.Generator

    @property
    def graph(self) -> Graph:
        return self.network.graph

    def experiments(self) -> Iterator[Experiment]:
        yield self._search()
        if len(self.run.clusters.outside):
            yield from (self._classification(), self._routes())
        if repair := self.run.repair:
            if self.run.hardness.hard.any():
                yield from (self._proposers(), self._orientation(), self._move(repair))
                yield from [] if self.choices.skip_switch else [self._switch(repair)]
            if repair.switch.colors.any():
                yield self._extension(repair)

    def _experiment(self, step: str, places: Array, attempt: Attempt) -> Experiment:
        """The rounds are what the step itself charges, on the unchanged input."""
        unchanged = attempt(_NOWHERE, ledger := Ledger())
        assert unchanged is not None
        rounds = sum(ledger.by_step().values())

        def change(trial: int) -> Change | None:
            return attempt(scattered(self.graph, places, rounds, trial, self.rng), Ledger())

        return Experiment(step, ALONE, self.graph, rounds, unchanged.outputs, change)

    def _marked(self, vertices: Array = _NOWHERE, values: Any = 1, edges: Array = _NOWHERE, colors: Any = 1) -> Array:
        outputs = laid_out(self.graph)
        outputs[vertices], outputs[self.graph.n + edges] = values, colors
        return outputs

    def _rest(self, without: Array = _NOWHERE) -> Network:
        return self.network.restricted(np.setdiff1d(self.run.clusters.outside, without), self.network.max_degree - 1)

    def _search(self) -> Experiment:
        """Roots resign. Where one is the first of its component, a neighbor takes over."""
        roots, given = self.run.clusters.roots, self.choices.precoloring
        is_first = np.zeros(len(roots), bool)
        is_first[np.unique(spanning_forest(self.graph).source[roots], return_index=True)[1]] = True
        offsets, neighbors, _ = self.graph.adjacency

        def attempt(chosen: Array, ledger: Ledger) -> Change:
            chosen = chosen[self.graph.degrees[roots[chosen]] > 0]
            heirs = neighbors[offsets[roots[chosen[is_first[chosen]]]]]
            now = np.union1d(np.delete(roots, chosen), heirs)
            forest = cluster.cluster(self.network, now, None if given is None else given > 0, ledger).forest
            outputs = (forest.source + np.int64(1)) * (self.graph.m + 1) + forest.parent_edge
            return Change(np.setxor1d(roots, now), laid_out(self.graph, outputs))

        return self._experiment("clustering (the trees)", roots, attempt)

    def _classification(self) -> Experiment:
        """Edges of R are cut."""
        clusters, edges = self.run.clusters, self.graph.edges

        def attempt(chosen: Array, ledger: Ledger) -> Change:
            kept = np.delete(np.arange(self.graph.m), clusters.outside[chosen])
            parent_edge = clusters.forest.parent_edge
            forest = clusters.forest._replace(parent_edge=np.where(parent_edge < 0, -1, kept.searchsorted(parent_edge)))
            own = replace(clusters, forest=forest, outside=kept.searchsorted(np.delete(clusters.outside, chosen)))
            network = self.network.restricted(kept, self.network.max_degree)
            hardness = cluster.classify(network, own, self.choices.profile, ledger)
            outputs = self._marked(np.arange(self.graph.n), 1 + hardness.hard[own.of_vertex], kept[hardness.reopened])
            return Change(edges[clusters.outside[chosen]].ravel(), outputs)

        return self._experiment("clustering (hard or easy)", edges[clusters.outside, 0], attempt)

    def _routes(self) -> Experiment:
        """Edges leave the matching."""
        clusters = self.run.clusters
        matching = self.run.routes.matching
        rest = self._rest()

        def attempt(chosen: Array, ledger: Ledger) -> Change:
            given = Routine("given", lambda _: (clusters.outside.searchsorted(np.delete(matching, chosen)), 0))
            routes = assign.route(rest, clusters, given, self.subroutines.reach, ledger)
            outputs = (routes.nearest + np.int64(1)) * (self.graph.m + 1) + routes.first_hop + 1
            return Change(self.graph.edges[matching[chosen]].ravel(), laid_out(self.graph, outputs))

        return self._experiment("proposals (the routes)", self.graph.edges[matching, 0], attempt)

    def _proposers(self) -> Experiment:
        """Leaves lose an edge of R, and so no longer count as leaves."""
        run = self.run
        profile = self.choices.profile
        quota = self.run.proposals.hypergraph.quota

        def attempt(chosen: Array, ledger: Ledger) -> Change | None:
            cut = run.routes.first_hop[run.proposals.proposers[chosen]]
            assert quota is not None
            try:
                own = assign.propose(
                    self.network, self._rest(cut), run.clusters, run.hardness, run.routes, profile, quota, ledger
                )
            except PremiseFailed:
                return None
            return Change(self.graph.edges[cut].ravel(), self._marked(own.proposers, 1 + own.halves % 2))

        return self._experiment("proposals (the proposers)", run.proposals.proposers, attempt)

    def _orientation(self) -> Experiment:
        """Halves lose their proposals to the edges that they won. The distances are those of G."""
        run, old = self.run, self.run.proposals.hypergraph
        proposers = run.proposals.proposers
        halves = run.proposals.halves
        roots = run.clusters.roots[run.hardness.hard]
        assert run.repair is not None
        outgoing = run.proposals.hyperedges.searchsorted(run.repair.assignment.won.ravel())
        vertices, hyperedges = old.pins
        is_won = run.routes.nearest[proposers] == run.repair.assignment.won.ravel()[halves]

        def attempt(chosen: Array, ledger: Ledger) -> Change | None:
            lost = is_won & np.isin(halves, chosen)
            is_cut = np.isin(vertices, chosen) & (hyperedges == outgoing[vertices])
            own = replace(run.proposals, hypergraph=old.with_pins(np.flatnonzero(~is_cut)))
            won = assign.orient(own, run.hardness, self.subroutines.orientation, self.subroutines.reach, ledger)
            both = (won[::2] + np.int64(1)) * old.m + won[1::2]
            return None if (won < 0).any() else Change(proposers[lost], self._marked(roots, both))

        return self._experiment("orientation", roots.repeat(2), attempt)

    def _move(self, repair: Repair) -> Experiment:
        """Roots learn that a half won another of its edges."""
        run, (offsets, neighbors, _) = self.run, self.run.proposals.hypergraph.incidence.adjacency
        roots = run.clusters.roots[run.hardness.hard].repeat(2)

        def attempt(chosen: Array, ledger: Ledger) -> Change:
            outgoing = run.proposals.hyperedges.searchsorted(repair.assignment.won.ravel())
            for half in chosen:
                if len(free := np.setdiff1d(neighbors[offsets[half] : offsets[half + 1]] - len(roots), outgoing)):
                    outgoing[half] = self.rng.choice(free)
            own = assign.move(run.routes, run.proposals, outgoing, run.hardness, ledger)
            return Change(roots[chosen], self._marked(own.winners, edges=own.moved))

        return self._experiment("move", roots, attempt)

    def _recolored(self, colors: Array, edges: Array) -> Array:
        """Each edge takes another color of Phase 1, if one is free."""
        (offsets, _, at), colors = self.graph.adjacency, colors.copy()
        for edge in edges:
            used = [colors[at[offsets[end] : offsets[end + 1]]] for end in self.graph.edges[edge]]
            if len(free := np.setdiff1d(np.arange(1, 2 * self.network.max_degree - 2), np.concatenate(used))):
                colors[edge] = self.rng.choice(free)
        return colors

    def _switch(self, repair: Repair) -> Experiment:
        """The second winners' edges change their colors."""
        run, (first, second) = self.run, repair.assignment.moved.T

        def attempt(chosen: Array, ledger: Ledger) -> Change:
            colors = self._recolored(run.phase1_colors, second[chosen])
            edges = switch.edges_to_switch(
                self.network, run.clusters, run.hardness, repair.assignment, colors, self.choices.profile
            )
            after = switch.switch(self.network, run.hardness, edges, colors, ledger).colors
            return Change(self.graph.edges[second[chosen]].ravel(), self._marked(edges=first, colors=after[first]))

        return self._experiment("switch", repair.assignment.winners[:, 1], attempt)

    def _extension(self, repair: Repair) -> Experiment:
        """Edges of R change their colors."""
        run, colored = self.run, np.flatnonzero(repair.switch.colors)

        def attempt(chosen: Array, ledger: Ledger) -> Change:
            own = replace(repair.switch, colors=self._recolored(repair.switch.colors, colored[chosen]))
            done = extend.extend(
                self.network, run.clusters, run.hardness, repair.assignment, own, self.choices.profile, ledger
            )
            return Change(self.graph.edges[colored[chosen]].ravel(), laid_out(self.graph, 0, done.completion.colors))

        return self._experiment("extension", self.graph.edges[colored, 0], attempt)
