"""The one picture that stands for a result."""

from typing import Any

import numpy as np

from reducer.graph import Graph
from verifier.report import scene as s
from verifier.report.scene import Mark, Pen, Scene
from verifier.report.views import part_view


def scene_of(result: Any) -> Scene | None:
    if getattr(result, "counterexample", None):
        return counterexample_scene(result.counterexample)
    if hasattr(result, "stages"):
        from verifier.report.steps import steps_of, views_of

        *_, last = steps_of(result._graph, result._certificate, result.palette)
        return last.on(views_of(result._graph, result._certificate)[0][1])
    if getattr(result, "_hypergraph", None):
        return _orientation_scene(result)
    if not hasattr(result, "_graph") or result.verdict == "unknown":
        return None
    named, core = result._graph, getattr(result, "core", None)
    edges, colors = None, result._colors
    if core:
        ends = [[named.index_of[end] for end in edge[:2]] for edge in core.uncolored + core.precolored]
        edges, colors = named.graph.find_edges(np.array(ends)), result._precoloring
    view = part_view(named.graph, edges)
    legend: list[tuple[Pen | Mark, str]] = [(s.UNCOLORED, "cannot all be colored")] * bool(core)
    return (
        view.scene(lambda v: Mark(str(named.names[v])), lambda e: s.colored(int(colors[e])), legend) if view else None
    )


def _orientation_scene(result: Any) -> Scene | None:
    named = result._hypergraph
    incidence, n, owners = named.hypergraph.incidence, named.hypergraph.n, result.orientation
    violator = {named.index_of[name] for name in result.violator or ()}
    view = part_view(incidence, np.flatnonzero(np.isin(incidence.edges[:, 0], list(violator))) if violator else None)

    def mark(node: int) -> Mark:
        return (
            Mark(str(named.names[node]), s.tint(s.ORANGE) if violator else s.WHITE)
            if node < n
            else Mark(str(node - n + 1), square=True)
        )

    def pen(pin: int) -> Pen:
        vertex, node = incidence.edges[pin].tolist()
        return Pen(s.BLUE, 3, arrow_from=vertex) if owners and owners[node - n] == named.labels[vertex] else Pen()

    return view.scene(mark, pen, [(Mark("", square=True), "hyperedge")]) if view else None


def counterexample_scene(record: dict[str, Any]) -> Scene | None:
    """Draws the keys of a choice that it knows: roots, forest, coloring, matching, moved, winners and so on."""
    n, choice, hyperedges = record["vertices"], record.get("choice", {}), record.get("hyperedges", [])
    graph = Graph.from_pairs(
        n + len(hyperedges), record["edges"] + [[v, n + i] for i, own in enumerate(hyperedges) for v in own]
    )
    if not n or (view := part_view(graph)) is None:
        return None

    def rows(key: str) -> list[list[Any]]:
        value = record.get(key, choice.get(key))
        return [row for row in value if isinstance(row, list)] if isinstance(value, list) else []

    def vertices(key: str) -> list[Any]:
        return choice[key] if isinstance(choice.get(key), list) else []

    colors = {frozenset(row[:2]): row[2] for row in rows("coloring") if len(row) == 3}
    forest, matching, moved = ({frozenset(row) for row in rows(key)} for key in ("forest", "matching", "moved"))
    hops = {frozenset(route[i : i + 2]): route[i] for route in rows("routes") for i in range(len(route) - 1)}
    for leaf, target in choice["proposals"].items() if isinstance(choice.get("proposals"), dict) else ():
        hops |= {
            frozenset([int(leaf), end]): int(leaf)
            for end in target
            if int(leaf) not in target and sorted([int(leaf), end]) in record["edges"]
        }
    groups = {
        "the level": vertices("level"),
        "wins an edge": [route[0] for route in rows("routes")] + vertices("winners"),
        "may propose to the one edge": vertices("proposers"),
        **{f"leaf of hard cluster {number}": tips for number, tips in enumerate(rows("hard"), 1)},
    }
    fills = {text: s.tint(s.hue(number)) for number, text in enumerate(filter(groups.__getitem__, groups), 3)}
    has_colors, arrow, names = (
        "coloring" in record or "coloring" in choice,
        Pen(s.INK, 1.3, arrow_from=0),
        record.get("names"),
    )

    def mark(vertex: int) -> Mark:
        fill = next((fills[text] for text in fills if vertex in groups[text]), s.WHITE)
        return Mark(
            str(names[vertex] if names else vertex if vertex < n else ""),
            fill,
            vertex in vertices("roots") or vertex >= n,
        )

    def pen(index: int) -> Pen:
        edge = frozenset(graph.edges[index].tolist())
        if has_colors:
            return s.colored(colors.get(edge, 0), is_stressed=edge in moved)
        plain = s.TREE if edge in forest else Pen() if choice else Pen(s.INK, 1.6)
        own = s.MOVED._replace(dashed=edge in forest) if edge in moved else s.MATCHED if edge in matching else plain
        return own._replace(arrow_from=hops.get(edge))

    legend: list[tuple[object, Pen | Mark, str]] = [
        (vertices("roots"), Mark("", square=True), "root"),
        (hyperedges, Mark("", square=True), "hyperedge"),
        *((True, Mark("", fill), text) for text, fill in fills.items()),
        (has_colors, s.UNCOLORED, "uncolored; a number on an edge is its color"),
        (has_colors and moved, Pen(s.FAINT, 6), "thick: may be recolored"),
        (forest and not has_colors, s.TREE, "tree edge"),
        (matching, s.MATCHED, "matching edge"),
        (
            moved and not has_colors,
            s.MOVED,
            "where a won edge ends up" + "; dashed if that is in the tree" * bool(moved & forest),
        ),
        (hops, arrow, "a proposal's hop"),
    ]
    return view.scene(mark, pen, [(sample, text) for is_shown, sample, text in legend if is_shown])
