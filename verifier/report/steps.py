"""A run of `certify` as a sequence of pictures, drawn from its certificate."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.local.bfs import grow_forest
from verifier.checker.certificate import Certificate
from verifier.engines.stages import stage_colors
from verifier.model.named import NamedGraph
from verifier.plurals import counted
from verifier.report import scene as s
from verifier.report.scene import Mark, Pen, Scene
from verifier.report.views import View, cluster_view, facing_view, part_view

_MOST_CLUSTERS = 3
_ROOT = Mark("", square=True)


class Step(NamedTuple):
    title: str
    caption: str
    mark: Callable[[int], Mark]
    pen: Callable[[int], Pen]
    legend: list[tuple[Pen | Mark, str]]

    def on(self, view: View) -> Scene:
        return view.scene(self.mark, self.pen, self.legend)


def views_of(named: NamedGraph, certificate: Certificate) -> list[tuple[str, View]]:
    """The whole graph if it is small; else the clusters with the most to tell: blocked, then switched, then hard."""
    graph, arrays = named.graph, certificate.arrays
    if (whole := part_view(graph)) is not None:
        is_two_trees = "roots" in arrays and len(arrays["roots"]) == 2 and graph.n > 40 and arrays["hard"].all()
        return [
            ("The whole graph", facing_view(graph, arrays["parent_edge"], arrays["roots"]) if is_two_trees else whole)
        ]
    if "roots" not in arrays:
        center = int(graph.degrees.argmax())
        _, depth, parent_edge = grow_forest(graph, np.array([center]), limit=3)
        return [
            (f"Near vertex {named.names[center]}", cluster_view(graph, parent_edge, depth, np.flatnonzero(depth >= 0)))
        ]
    winners = arrays.get("winners", np.zeros((0, 2), int))
    interest = arrays["hard"] + np.bincount(arrays["cluster"]) / (graph.n + 1)
    if "switched" in arrays:
        interest[arrays["cluster"][winners[np.isin(arrays["moved"][:, 0], arrays["switched"]), 0]]] += 2
    interest[arrays["phase1_blocked"]] += 4
    views = []
    for cluster in np.argsort(-interest, kind="stable")[:_MOST_CLUSTERS]:
        members, own = np.flatnonzero(arrays["cluster"] == cluster), winners[arrays["cluster"][winners] == cluster]
        view = cluster_view(graph, arrays["parent_edge"], arrays["depth"], members, own.tolist())
        kind = "blocked" if cluster in arrays["phase1_blocked"] else "hard" if arrays["hard"][cluster] else "easy"
        title = f"The {kind} cluster of {named.names[arrays['roots'][cluster]]}, of size {len(members):,}"
        views.append((title + " (a sample of it)" * view.is_partial, view))
    return views


def steps_of(named: NamedGraph, certificate: Certificate, palette: int) -> Iterator[Step]:
    arrays = certificate.arrays
    is_reduction = "roots" in arrays

    def mark(vertex: int, fill: str = s.WHITE) -> Mark:
        return Mark(str(named.names[vertex]), fill, square=is_reduction and arrays["depth"][vertex] == 0)

    def in_colors(colors: Array) -> Callable[[int], Pen]:
        return lambda edge: s.colored(int(colors[edge]))

    if is_reduction:
        yield from _phase_one(certificate, mark, in_colors(arrays["phase1_colors"]), palette)
        yield from _phases_two_and_three(named, certificate, mark, palette)
    if certificate.header["verdict"] == "certified":
        caption = f"Every edge has a color from 1 to {palette}, and no two edges at a vertex share one."
        yield Step("Finished", caption, mark, in_colors(arrays["colors"]), [])


def _blocked_step(
    title: str, arrays: dict[str, Array], stage: str, mark: Callable[..., Mark], pen: Callable[[int], Pen], palette: int
) -> Step:
    blocked, fills = arrays[f"{stage}_blocked"], (s.tint(s.SKY), s.tint(s.ORANGE))
    half = arrays[f"{stage}_halves"][0].tolist()
    halves = [half, sorted(set(range(1, palette + 1)) - set(half))]
    caption = (
        f"{counted(len(blocked), 'cluster')} cannot be completed. The levels of such a tree take turns "
        "between two halves of "
        "the palette, and each vertex shows colors of its own half only. For the first, they are "
        f"{halves[0]} and {halves[1]}."
    )

    def by_side(vertex: int) -> Mark:
        return mark(vertex, fills[arrays["depth"][vertex] % 2] if arrays["cluster"][vertex] in blocked else s.WHITE)

    legend = [(Mark("", fills[0]), "the root's half of the palette"), (Mark("", fills[1]), "the other half")]
    return Step(title, caption, by_side, pen, [*legend, (s.UNCOLORED, "uncolored")])


def _phase_one(
    certificate: Certificate, mark: Callable[..., Mark], colors: Callable[[int], Pen], palette: int
) -> Iterator[Step]:
    arrays = dict(certificate.arrays)

    def by_cluster(vertex: int) -> Mark:
        return mark(vertex, s.tint(s.hue(arrays["cluster"][vertex] + 1)))

    caption = f"Roots lie more than {certificate.header['power']} apart, and each vertex joins a nearest one."
    yield Step("Clusters", caption, by_cluster, lambda _: Pen(), [(_ROOT, "root")])
    caption = "Each cluster keeps a tree of shortest paths to its root. Without the trees, the degree is at most Δ−1."
    yield Step(
        "Forest",
        caption,
        by_cluster,
        lambda e: Pen() if arrays["phase1_colors"][e] else s.TREE,
        [(s.TREE, "tree edge")],
    )
    caption = f"The edges outside the trees take colors from 1 to {palette - 1}. Color {palette} is kept spare."
    yield Step("Phase 1", caption, mark, colors, [(s.UNCOLORED, "uncolored")])
    if len(arrays["phase1_blocked"]):
        yield _blocked_step("Blocked", arrays, "phase1", mark, colors, palette)


def _phases_two_and_three(
    named: NamedGraph, certificate: Certificate, mark: Callable[..., Mark], palette: int
) -> Iterator[Step]:
    arrays, graph = dict(certificate.arrays), named.graph

    def background(edge: int) -> Pen:
        return Pen() if arrays["phase1_colors"][edge] else Pen(s.INK, 1.3, dashed=True)

    def matching(edge: int) -> Pen:
        return s.MATCHED if arrays["nearest"][graph.edges[edge, 0]] == edge else background(edge)

    caption = "A matching of the colored edges that comes near every one of them."
    yield Step("Matching", caption, mark, matching, [(s.MATCHED, "matching edge")])

    half = np.full(graph.n, -1)
    half[arrays["proposers"]] = arrays["proposer_halves"] % 2
    fills, arrow = (s.tint(s.GREEN), s.tint(s.PURPLE), s.WHITE), Pen(s.INK, 1.8, arrow_from=0)

    def proposal(edge: int) -> Pen:
        senders = [
            v
            for v in graph.edges[edge].tolist()
            if half[v] >= 0 and arrays["first_hop"][v] == edge != arrays["nearest"][v]
        ]
        return arrow._replace(arrow_from=senders[0]) if senders else matching(edge)

    has_hard = bool(arrays["hard"].any())
    caption = "Leaves of hard clusters propose to their own matching edge, or else to a nearest one."
    caption = caption if has_hard else "No cluster is hard, so nobody proposes."
    legend: list[tuple[Pen | Mark, str]] = [
        (Mark("", fills[0]), "proposes for the first half"),
        (Mark("", fills[1]), "for the second half"),
    ]
    yield Step(
        "Proposals",
        caption,
        lambda v: mark(v, fills[half[v]]),
        proposal,
        [*legend, (arrow, "hop toward the matching")] * has_hard,
    )
    if "moved" not in arrays:
        return
    winners, moved = set(arrays["winners"].ravel().tolist()), set(arrays["moved"].ravel().tolist())

    def by_winning(vertex: int) -> Mark:
        return mark(vertex, fills[half[vertex] if vertex in winners else -1])

    if has_hard:
        caption = (
            "The orientation gives each half one edge, which moves to the leaf that won it. These edges "
            "form a matching."
        )
        yield Step(
            "Won edges",
            caption,
            by_winning,
            lambda e: s.MOVED if e in moved else background(e),
            [(s.MOVED, "exclusive edge")],
        )
    colors, changed = (
        stage_colors(certificate, "switch", palette),
        {*arrays["switched"].tolist(), *arrays["reopened"].tolist()},
    )

    def after_switch(edge: int) -> Pen:
        return s.colored(int(colors[edge]), is_stressed=edge in changed)

    caption = (
        f"Switched to the spare color {palette}: {counted(len(arrays['switched']), 'edge')}. "
        f"Uncolored, to give an easy cluster a cycle: {counted(len(arrays['reopened']), 'edge')}. "
        "Both kinds are drawn thick."
    )
    yield Step("Switch", caption, by_winning, after_switch, [(s.UNCOLORED, "uncolored")])
    if len(arrays["switch_blocked"]):
        yield _blocked_step("Still blocked", arrays, "switch", mark, after_switch, palette)
