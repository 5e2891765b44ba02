"""The domain of patches has every uncolored shape, with every way to show colors at its vertices."""

from __future__ import annotations

import contextlib
import itertools
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, NamedTuple

import networkx as nx
import numpy as np

from reducer.graph import Graph
from solver_models.stuck import stuck_colorings
from verifier.checker.certificate import require
from verifier.checker.completeness.graph_lists import require_complete
from verifier.checker.completeness.patches import PatchList, count_patches
from verifier.engines.brute_force import MAX_PALETTE
from verifier.errors import InputError
from verifier.explore.domains import nauty
from verifier.explore.domains.accounting import Accounting, Strength
from verifier.explore.domains.base import Domain, checked_batches
from verifier.explore.domains.bounds import Batch, Bounds, Shard
from verifier.explore.domains.describing import as_path, describe_graph, with_coloring, with_details
from verifier.explore.domains.graph_batch import GraphBatch
from verifier.explore.domains.graphs import Graphs, draw_graph
from verifier.explore.domains.naming import has_a_name, quoted
from verifier.explore.domains.patch import Patch, PatchBatch, all_patches, room_at
from verifier.explore.domains.records import Record, Records, graph_record
from verifier.explore.domains.roll import Roll
from verifier.report.case import Case

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

_MOST_DEGREE = MAX_PALETTE // 2 + 1
_MOST_VERTICES = 62
_SOLVER_ROUNDS_FOR_A_GIVEN_SHAPE = 20_000
_SOLVER_ROUNDS_IN_ALL = 20_000


class _Kind(NamedTuple):
    """The checker knows this much of the patches of one shape."""

    rooms: tuple[int, ...]
    """Each vertex has room for this many colored edges."""
    palette: int
    is_full: bool
    """It is true if all that room is used up."""


@dataclass(frozen=True, kw_only=True)
class Patches(Domain):
    """Every connected shape with an edge, with every way to show colors from 1 … 2Δ−2 at its vertices.

    `max_vertices` maps each Δ to its default bound. `full` keeps the patches whose vertices all have degree Δ,
    and `shapes` the shapes for which it is true, given the shape and Δ.

    A case has its uncolored `shape`, the `colors` that show at each vertex, `degree`, `palette`, and `extendable`,
    which is found by brute force.
    """

    max_vertices: Mapping[int, int] = field(default_factory=lambda: {3: 6, 4: 4})
    trees: bool = False
    full: bool = False
    shapes: Callable[[nx.Graph, int], bool] | None = None
    noun = "patch"

    @property
    def accounting(self) -> Accounting[Any]:
        return _PatchAccounting(self)

    @property
    def records(self) -> Records[Any]:
        return _PatchRecords(self)

    def _limits(self, bounds: Bounds) -> dict[int, int]:
        if bounds.degree is not None and not 3 <= bounds.degree <= _MOST_DEGREE:
            raise InputError(f"patches need a degree from 3 to {_MOST_DEGREE}")
        defaults = (
            self.max_vertices if bounds.degree is None else {bounds.degree: self.max_vertices.get(bounds.degree, 3)}
        )
        if bounds.graphs:
            return dict.fromkeys(defaults, min(bounds.max_vertices or _MOST_VERTICES, _MOST_VERTICES))
        limits = {degree: most if self.trees else nauty.reachable(most) for degree, most in defaults.items()}
        if bounds.max_vertices is None:
            return limits
        # One more vertex costs far more at a larger Δ, so a bound raises only that of the smallest.
        lowered = {degree: min(most, bounds.max_vertices) for degree, most in limits.items()}
        return lowered | {min(limits): bounds.max_vertices}

    def scope(self, bounds: Bounds) -> str:
        kind = "full " * self.full + "tree " * (self.trees and not self.shapes) + "patches"
        if self.shapes and has_a_name(self.shapes):
            kind += f" on {self.shapes.__name__.replace('_', ' ')}"
        elif self.shapes:
            kind += f" on the shapes that {quoted(self.shapes, 'its function')} accepts,"
        kind += f" on the shapes in {bounds.graphs.name}" if bounds.graphs else ""
        limits = ", ".join(f"{most} at Δ = {degree}" for degree, most in self._limits(bounds).items())
        return f"all {kind} up to {limits.replace(' at', ' vertices at', 1)}"

    def functions(self) -> Sequence[Callable[..., Any]]:
        return [self.shapes] if self.shapes else []

    def _is_shape(self, shape: nx.Graph, degree: int) -> bool:
        return len(shape) > 1 and (self.shapes is None or self.shapes(shape, degree))

    def _graphs(self, degree: int) -> Graphs:
        return Graphs(connected=True, max_degree=degree, trees=self.trees)

    def _candidates(self, degree: int, most: int, bounds: Bounds) -> Iterator[nx.Graph]:
        for batch in checked_batches(self._graphs(degree), Bounds(max_vertices=most, graphs=bounds.graphs)):
            yield from map(batch.__getitem__, range(len(batch)))

    def _shapes(self, bounds: Bounds, limits: Mapping[int, int]) -> list[tuple[nx.Graph, int]]:
        shapes = [
            (shape, degree)
            for degree, most in limits.items()
            for shape in self._candidates(degree, most, bounds)
            if self._is_shape(shape, degree)
        ]
        return sorted(shapes, key=lambda entry: (len(entry[0]), entry[1], entry[0].size()))

    def shards(self, bounds: Bounds) -> list[Shard]:
        return [
            graph_record(shape) | {"degree": degree} for shape, degree in self._shapes(bounds, self._limits(bounds))
        ]

    def _kept(self, batch: PatchBatch) -> PatchBatch:
        return replace(batch, masks=batch.masks[batch.full]) if self.full else batch

    def _kind_in(self, shard: Shard) -> _Kind:
        ends = list(itertools.chain.from_iterable(shard["edges"]))
        rooms = tuple(shard["degree"] - ends.count(vertex) for vertex in range(shard["vertices"]))
        return _Kind(rooms, 2 * shard["degree"] - 2, self.full)

    def batches(self, shard: Shard, bounds: Bounds, roll: Roll) -> Iterator[Batch]:
        roll.count(shard["vertices"], 1)
        shape = self._graphs(shard["degree"]).records.restore(shard, Bounds())[0]
        checked = PatchList(*self._kind_in(shard))
        for batch in map(self._kept, all_patches(shape, shard["degree"])):
            checked.add(batch.masks)
            yield batch
        checked.require_whole()

    def solver_cases(self, bounds: Bounds) -> Iterator[Batch]:
        """Yield patches that cannot be completed: on the user's shapes, or on those just past the bounds."""
        limits = self._limits(bounds)
        shapes = []
        with contextlib.suppress(*[] if bounds.graphs else [InputError]):  # Without nauty there may be none to list.
            shapes = self._shapes(bounds, {degree: most + (not bounds.graphs) for degree, most in limits.items()})
        shapes = [(shape, degree) for shape, degree in shapes if bounds.graphs or len(shape) > limits[degree]]
        for shape, degree in shapes:
            rounds = _SOLVER_ROUNDS_FOR_A_GIVEN_SHAPE if bounds.graphs else _SOLVER_ROUNDS_IN_ALL // len(shapes)
            stuck = stuck_colorings(list(shape.edges), room_at(shape, degree).tolist(), 2 * degree - 2, rounds)
            for colors in itertools.islice(stuck, 100):
                yield self._kept(Patch(shape, degree, colors).batch)

    def samples(self, bounds: Bounds, most_vertices: int | None) -> SearchStrategy[Batch] | None:
        from hypothesis import strategies as st

        limits = self._limits(bounds).items()
        kinds = sorted(
            (n, d) for d, most in limits for n in range(most + 1, min(most_vertices or most + 4, _MOST_VERTICES) + 1)
        )
        if not kinds or bounds.graphs:
            return None

        @st.composite
        def patches(draw: Any) -> Batch:
            order, degree = draw(st.sampled_from(kinds))
            shape = nx.freeze(draw_graph(draw, order, degree, connected=True, tree=self.trees))
            palette = st.integers(1, 2 * degree - 2)
            rooms = room_at(shape, degree).tolist()
            colors = [draw(st.frozensets(palette, min_size=room * self.full, max_size=room)) for room in rooms]
            return Patch(shape, degree, colors).batch if self._is_shape(shape, degree) else []

        return patches()


class _PatchAccounting(Accounting[Patches]):
    def strengths(self, bounds: Bounds) -> dict[str, Strength]:
        return {"patches": None if bounds.graphs else "certified"}

    def cases_in(self, shard: Shard) -> int:
        return count_patches(*self.domain._kind_in(shard))

    def require_whole_plan(self, shards: Sequence[Shard], bounds: Bounds) -> None:
        """The plan may be a journal's. Its shapes, with the graphs that are no shapes, must be all graphs."""
        patches = self.domain
        limits = patches._limits(bounds)
        is_in_scope = all(shard["vertices"] <= limits.get(shard["degree"], 0) for shard in shards)
        require(is_in_scope, "a shard has a shape outside the scope")
        for degree, most in ({} if bounds.graphs else limits).items():
            records = [shard for shard in shards if shard["degree"] == degree]
            others = (
                graph for graph in patches._candidates(degree, most, bounds) if not patches._is_shape(graph, degree)
            )
            records += map(graph_record, others)
            for order in range(1, most + 1):
                graphs = (Graph.from_pairs(order, own["edges"]) for own in records if own["vertices"] == order)
                batch = GraphBatch.of(graphs, order)
                require_complete(patches._graphs(degree).family(Bounds()), order, batch.sizes, batch.pairs)


class _PatchRecords(Records[Patches]):
    """A patch is recorded with a whole graph around it, in which just the patch is uncolored."""

    def record(self, case: Patch) -> Record:
        graph, colors = case.host()
        return {
            "vertices": graph.n,
            "edges": graph.edges.tolist(),
            "coloring": np.column_stack([graph.edges, colors])[colors > 0].tolist(),
            "patch": graph_record(case.shape) | {"degree": case.degree, "colors": [sorted(at) for at in case.colors]},
        }

    def restore(self, record: Record, bounds: Bounds) -> Batch:
        degree, colors = record["patch"]["degree"], [frozenset(at) for at in record["patch"]["colors"]]
        require(
            3 <= degree <= _MOST_DEGREE and record["patch"]["vertices"] == len(colors) <= _MOST_VERTICES,
            "its patch is malformed",
        )
        shape = self.domain._graphs(degree).records.restore(record["patch"], Bounds())[0]
        palette = set(range(1, 2 * degree - 1))
        fits = all(at <= palette and len(at) <= room for at, room in zip(colors, room_at(shape, degree), strict=True))
        require(fits and self.domain._is_shape(shape, degree), "its patch is not of the kind that the claim is about")
        batch = self.domain._kept(Patch(shape, degree, colors).batch)
        require(len(batch), "its patch has a vertex of degree below Δ")
        return batch

    def describe(self, record: Record) -> Case:
        case, patch = with_coloring(describe_graph(record), record["coloring"]), record["patch"]
        case = with_details(case, {"uncolored patch": [as_path(case, edge) for edge in patch["edges"]]})
        return replace(case, aside=f", around a patch of {patch['vertices']}")
