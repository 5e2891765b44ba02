"""An open question: would one exclusive edge for each cluster be enough?"""

from collections.abc import Iterator
from typing import Any

from reducer.graph import Array
from verifier.explore.domains.patch import Patch
from verifier.explore.domains.patches import Patches
from verifier.paper.revisions import claim
from verifier.paper.statement import Slip, Statement
from verifier.paper.vocabulary import after_any_switches, leaves, switched, uses_spare_color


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


_CASES = Patches(max_vertices={3: 7, 4: 5}, trees=True, full=True).choosing(exclusive_edge)


@claim(name="one-edge/at-once", over=_CASES, assuming=[has_a_root])
def at_once(case: Any) -> bool:
    """A hard cluster with one exclusive edge can keep or switch it so that no switches by others block it."""
    return any(option.all() for option in _completable(case))


@claim(name="one-edge/in-turn", over=_CASES, assuming=[has_a_root], counting=[others_can_block_it])
def in_turn(case: Any) -> bool:
    """A hard cluster with one exclusive edge can unblock itself if it decides after all others have."""
    keep, switch = _completable(case)
    return bool((keep | switch).all())


STATEMENT = Statement(
    "one-edge",
    "left open: Section 4.3 asks for two edges",
    in_turn,
    [at_once, in_turn],
    {
        at_once: Slip(
            "If the cluster keeps its edge's color, it is blocked when nobody else switches. If it switches, it is "
            "blocked when an edge of that color is switched at each other leaf too.",
            "A second exclusive edge pins a second leaf. One edge serves a cluster that decides last.",
            "The paper's two edges are needed for its argument, in which all clusters decide at once. "
            "This does not rule out a scheme in which they coordinate.",
        )
    },
)
