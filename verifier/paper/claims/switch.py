"""The color switch."""

import itertools
from collections.abc import Iterator
from typing import Any

import networkx as nx

from verifier.choices import edge_colorings, edges_of, subtrees
from verifier.explore.domains.graphs import Graphs
from verifier.explore.domains.patch import Patch
from verifier.explore.domains.patches import Patches
from verifier.paper import faults
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Slip, Statement
from verifier.paper.vocabulary import (
    after_any_switches,
    degree_at_least_three,
    is_matching,
    leaves,
    levels,
    max_degree,
    shows_delta_colors,
    switched,
    uses_spare_color,
)


def tree_level_edges_and_coloring(graph: nx.Graph) -> Iterator[dict[str, Any]]:
    for edges in subtrees(graph):
        tree, rest = nx.Graph(edges), edges_of(graph, without=edges)
        for root in sorted(tree):
            for level in levels(tree, root):
                for u, w in itertools.combinations(sorted(set(level).intersection(leaves(tree))), 2):
                    pairs = itertools.product(*([edge for edge in rest if leaf in edge] for leaf in (u, w)))
                    for pair in filter(is_matching, pairs):
                        for coloring in edge_colorings(rest, 2 * max_degree(graph) - 3):
                            yield {
                                "roots": [root],
                                "forest": edges,
                                "level": level,
                                "moved": pair,
                                "coloring": coloring,
                            }


@claim(
    name="switch/printed",
    locate=faults.edges_inside_the_level,
    over=Graphs(connected=True, regular=True, max_vertices=5).choosing(
        tree_level_edges_and_coloring, "tree, level, two edges and coloring"
    ),
    assuming=[degree_at_least_three],
)
def printed(case: Any) -> bool:
    """Recoloring two independent edges at leaves of a level can make the edges that leave it show Δ colors."""
    degree = max_degree(case.graph)
    for colors in itertools.product(range(1, 2 * degree - 1), repeat=2):
        coloring = {(u, v): color for u, v, color in case.coloring} | dict(zip(case.moved, colors, strict=True))
        is_proper = len({(end, color) for edge, color in coloring.items() for end in edge}) == 2 * len(coloring)
        leaving = {color for (u, v), color in coloring.items() if (u in case.level) != (v in case.level)}
        if is_proper and len(leaving) >= degree:
            return True
    return False


def winning_leaves(patch: Patch) -> Iterator[dict[str, Any]]:
    """The first leaf's exclusive edge has the color `color`."""
    for winners in () if uses_spare_color(patch) else itertools.permutations(leaves(patch.shape), 2):
        for color in sorted(patch.colors[winners[0]]):
            yield {"winners": winners, "color": color}


def level_and_winning_leaves(patch: Patch) -> Iterator[dict[str, Any]]:
    every_level = sorted({tuple(level) for root in patch.shape for level in levels(patch.shape, root)})
    for choice in winning_leaves(patch):
        yield from (choice | {"level": level} for level in every_level if set(choice["winners"]) <= set(level))


def level_is_not_colorful(case: Any) -> bool:
    return not shows_delta_colors(case.patch.batch, [case.level])[0]


def leaves_show_the_same_colors(case: Any) -> bool:
    return bool(case.patch.colors[case.winners[0]] == case.patch.colors[case.winners[1]])


def _outcomes(case: Any, switches: bool) -> Any:
    colors = switched(case.patch, case.winners[0], case.color) if switches else case.patch.colors
    return after_any_switches(case.patch, colors, protected=case.winners)


_FULL_TREES = Patches(max_vertices={3: 6, 4: 4}, trees=True, full=True)


@claim(name="switch/repaired", over=_FULL_TREES.choosing(level_and_winning_leaves), counting=[level_is_not_colorful])
def repaired(case: Any) -> bool:
    """Counting every colored edge at the level, the switch leaves it with Δ colors and the tree completable,
    whatever other clusters switch.
    """
    outcomes = _outcomes(case, level_is_not_colorful(case))
    return bool((shows_delta_colors(outcomes, [case.level]) & outcomes.extendable).all())


@claim(name="switch/tight", over=_FULL_TREES.choosing(winning_leaves), counting=[leaves_show_the_same_colors])
def tight(case: Any) -> bool:
    """Switching exactly if the two winning leaves, on any levels, show the same colors leaves the tree
    completable, whatever other clusters switch.
    """
    return bool(_outcomes(case, leaves_show_the_same_colors(case)).extendable.all())


_DEEP = [{"degree": degree, "max_vertices": most} for degree, most in ((3, 8), (4, 6), (5, 5))]
STATEMENT = Statement(
    "switch",
    "Lemma 25",
    repaired,
    [
        Form(
            printed,
            "paper",
            Slip(
                "N_E of a level leaves out the edges inside the level. If the leaves' colored edges stay inside it, no "
                "recoloring puts Δ colors on the edges that count. We read the lemma's E_k as its proof does, as "
                "the colored edges at level k; in Lemma 14 it means tree edges, which have no color to switch.",
                "Count every colored edge at the level.",
                "Nothing: Lemma 14 holds with that count too.",
                "wording",
                "switch/repaired",
                "the colors on edges inside the level must count too",
            ),
            profiles=["paper"],
        ),
        Form(repaired, "repair", Hard("level_is_not_colorful", "the cluster switches"), profiles=["paper"], deep=_DEEP),
        Form(
            tight, "repair", Hard("leaves_show_the_same_colors", "the cluster switches"), profiles=["tight"], deep=_DEEP
        ),
    ],
)
