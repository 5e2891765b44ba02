"""An open question: would one exclusive edge for each cluster be enough?"""

from collections.abc import Iterator
from typing import Any

from reducer.arrays import Array
from verifier.checker.certificate import require
from verifier.choices import Pair, edges_of
from verifier.explore.domains.base import ChoiceRecords, Choosing
from verifier.explore.domains.bounds import Batch, Bounds
from verifier.explore.domains.patch import Patch
from verifier.explore.domains.patches import Patches
from verifier.explore.domains.records import Record, Records
from verifier.paper import faults
from verifier.paper.hosts import join_copies, partner, repeat
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Slip, Statement, Stronger
from verifier.paper.vocabulary import after_any_switches, leaves, switched, uses_spare_color
from verifier.plurals import counted
from verifier.results import plain


def exclusive_edge(patch: Patch) -> Iterator[dict[str, Any]]:
    for leaf in () if uses_spare_color(patch) else leaves(patch.shape):
        for color in sorted(patch.colors[leaf]):
            yield {"winners": [leaf], "color": color}


def has_a_root(case: Any) -> bool:
    return not all(case.patch.colors)


def _completable(case: Any) -> tuple[Array, Array]:
    """For each way that the others may switch: after keeping the edge's color, and after switching it."""
    keep, switch = (
        after_any_switches(case.patch, colors, protected=case.winners).extendable
        for colors in (case.patch.colors, switched(case.patch, case.winners[0], case.color))
    )
    return keep, switch


def others_can_block_it(case: Any) -> bool:
    return not _completable(case)[0].all()


def _blocking_switches(case: Any, colors: list[frozenset[int]]) -> list[tuple[int, int]]:
    """The vertices and colors of switches by others that block the cluster, if any do."""
    outcomes = after_any_switches(case.patch, colors, protected=case.winners)
    after = outcomes[int(outcomes.extendable.argmin())].colors
    return [(vertex, color) for vertex, at in enumerate(colors) for color in at - after[vertex]]


class _AfterPhaseOne(Choosing):
    @property
    def records(self) -> Records[Any]:
        return _RecordsAfterPhaseOne(self)


class _RecordsAfterPhaseOne(ChoiceRecords):
    """A case is recorded in a graph of joined copies of its tree, colored as Phase 1 might."""

    def record(self, case: Any) -> Record:
        patch, order = case.patch, len(case.patch.shape)
        if_kept = _blocking_switches(case, patch.colors)
        if_switched = _blocking_switches(case, switched(patch, case.winners[0], case.color))
        # Each edge that matters leads to a copy of its own, so that no cluster needs two exclusive edges.
        factors = {
            stub: i for i, stub in enumerate(dict.fromkeys([(case.winners[0], case.color), *if_kept, *if_switched]))
        }
        copies = max(len(factors), patch.degree - 1) // 2 * 2 + 2
        for vertex, at in enumerate(patch.colors):
            for color in sorted(at):
                taken = {factors.get((vertex, other)) for other in at}
                factors.setdefault((vertex, color), min(set(range(copies)) - taken))
        coloring = join_copies(order, [(v, factor, color) for (v, color), factor in factors.items()], copies)
        edges = sorted([*repeat(edges_of(patch.shape), order, copies), *(row[:2] for row in coloring)])

        def edges_at(stubs: list[tuple[int, int]]) -> list[Pair]:
            return [(v, partner(0, factors[v, color], copies) * order + v) for v, color in stubs]

        bare = [vertex for vertex, at in enumerate(patch.colors) if not at][:1]
        record = super().record(case)
        choice = record["choice"] | {
            "roots": [copy * order + root for copy in range(copies) for root in bare],
            "moved": edges_at([(case.winners[0], case.color)]),
            "switched_by_others_if_kept": edges_at(if_kept),
            "switched_by_others_if_switched": edges_at(if_switched),
        }
        whole: Record = plain({"vertices": order * copies, "edges": edges, "coloring": coloring, "choice": choice})
        return record | whole

    def renewed(self, record: Record, bounds: Bounds) -> Record:
        return self.record(super().restore(record, bounds)[0])

    def restore(self, record: Record, bounds: Bounds) -> Batch:
        batch = super().restore(record, bounds)
        spare = batch[0].patch.palette
        count = sum(color == spare for *_, color in record["coloring"])
        require(
            not count,
            f"its graph has the spare color {spare} on {counted(count, 'edge')}, so this is no coloring of Phase 1. "
            "`edgecert search` writes a graph that is, around the same patch",
        )
        return batch


_CASES = _AfterPhaseOne(Patches(max_vertices={3: 7, 4: 5}, trees=True, full=True), exclusive_edge, "exclusive edge")


@claim(name="one-edge/at-once", locate=faults.switches_by_others, over=_CASES, assuming=[has_a_root])
def at_once(case: Any) -> bool:
    """A hard cluster with one exclusive edge can keep or switch it so that no switches by others block it."""
    return any(option.all() for option in _completable(case))


@claim(name="one-edge/in-turn", over=_CASES, assuming=[has_a_root], counting=[others_can_block_it])
def in_turn(case: Any, must_keep: bool = False) -> bool:
    """A hard cluster with one exclusive edge can unblock itself if it decides after all others have."""
    keep, switch = _completable(case)
    return bool((keep | (switch & (not must_keep))).all())


STATEMENT = Statement(
    "one-edge",
    "not in the paper, whose Section 4.3 asks for two edges",
    in_turn,
    [
        Form(
            at_once,
            "question",
            Slip(
                "Whichever way the cluster decides, some switches by others block it. The roots here are a maximal "
                "independent set of G², which keeps the graph small.",
                "A second exclusive edge pins a second leaf. One edge serves a cluster that decides last.",
                "The paper asks for two edges, and its argument, in which all clusters decide at once, needs them. "
                "This does not rule out a scheme in which they coordinate.",
            ),
            profiles=["tight"],
        ),
        Form(
            in_turn,
            "question",
            Hard("others_can_block_it", "keeping the color can be stuck"),
            profiles=["tight"],
            stronger=[Stronger("it never needs to switch", {"must_keep": True})],
        ),
    ],
)
