"""Where the vertices of a drawing go. Coordinates are in pixels, with y downward."""

from collections.abc import Mapping, Sequence

import numpy as np

from reducer.arrays import Array
from verifier.report.planar import drawings_without_crossings, safe_steps

_EDGE_LENGTH, _STEPS_OF_RELAXING = 70, 400


def spread_out(n: int, edges: Array) -> Array:
    """Match distances in the plane to distances in the graph, from several starts, and keep the clearest.

    A planar graph gets no crossing.
    """
    if n < 2:
        return np.zeros((n, 2))
    distance = np.full((n, n), np.inf)
    distance[edges[:, 0], edges[:, 1]] = distance[edges[:, 1], edges[:, 0]] = 1
    np.fill_diagonal(distance, 0)
    for via in range(n):
        distance = np.minimum(distance, distance[:, via, None] + distance[via])
    distance[np.isinf(distance)] = distance[np.isfinite(distance)].max() + 1
    weight = np.divide(1, distance**2, out=np.zeros((n, n)), where=distance > 0)
    solve = np.linalg.pinv(np.diag(weight.sum(axis=1)) - weight, hermitian=True)

    rng, angles = np.random.default_rng(0), 2 * np.pi * np.arange(n) / n
    candidates = []
    for _ in range(12 if n <= 60 else 3):
        points = rng.normal(size=(n, 2))
        for _ in range(200):
            pull = weight * distance / np.maximum(_gaps(points), 1e-9)
            points = solve @ (np.diag(pull.sum(axis=1)) - pull) @ points
        candidates.append(points @ np.linalg.svd(points, full_matrices=False)[2].T)
    candidates += [np.column_stack([np.sin(angles), -np.cos(angles)])] * (n <= 12)
    span = 160 + 75 * np.sqrt(n) + n * n / 25
    scaled: list[Array] = [_nudged(points * span / np.ptp(points, axis=0).max(), edges) for points in candidates]
    if _crossings(min(scaled, key=lambda points: _clutter(points, edges)), edges):
        planar = [_relaxed(span * points, edges) for points in drawings_without_crossings(n, edges)]
        if planar:
            scaled = [points for points in scaled + planar if not _crossings(points, edges)] or planar
    return min(scaled, key=lambda points: _clutter(points, edges))


def _relaxed(points: Array, edges: Array) -> Array:
    """Edges pull, and vertices push off each other and off edges, in steps that are too short to make a crossing."""
    is_an_end = (np.arange(len(points))[:, None, None] == edges).any(axis=2)
    for longest_step in np.linspace(20, 0.5, _STEPS_OF_RELAXING):
        away = away_from_edges(points, *points[edges.T])
        gaps = np.where(is_an_end, np.inf, np.maximum(np.linalg.norm(away, axis=2), 1e-12))
        pushes = away * (4 * np.maximum(_EDGE_LENGTH * 0.7 - gaps, 0) ** 2 / gaps**2)[..., None]
        apart = (points[:, None] - points) * (_EDGE_LENGTH**3 / np.maximum(_gaps(points), 1e-9) ** 3)[..., None]
        along = points[edges[:, 1]] - points[edges[:, 0]]
        force = pushes.sum(axis=1) + apart.sum(axis=1)
        np.add.at(force, edges[:, 0], along - pushes.sum(axis=0) / 2)
        np.add.at(force, edges[:, 1], -along - pushes.sum(axis=0) / 2)
        strength = np.maximum(np.linalg.norm(force, axis=1), 1e-12)
        step = np.minimum(np.minimum(strength / 8, longest_step), safe_steps(gaps, edges))
        points = points + force * (step / strength)[:, None]
    # Widen it until no vertex seems to lie on an edge.
    return points * float(np.clip(18 / gaps.min(), 1, 3))


def _gaps(points: Array) -> Array:
    gaps: Array = np.linalg.norm(points[:, None] - points, axis=2)
    return gaps


def away_from_edges(points: Array, starts: Array, ends: Array) -> Array:
    """For each point and edge, the step to the point from the nearest spot on the edge."""
    direction, offset = ends - starts, points[:, None] - starts
    along = np.clip((offset * direction).sum(axis=2) / np.maximum((direction**2).sum(axis=1), 1e-9), 0, 1)
    steps: Array = offset - along[..., None] * direction
    return steps


def _nudged(points: Array, edges: Array) -> Array:
    """Push vertices off each other and off edges that are not theirs."""
    for _ in range(25):
        for steps, clearance in ((points[:, None] - points, 42), (away_from_edges(points, *points[edges.T]), 20)):
            gaps = np.linalg.norm(steps, axis=2, keepdims=True)
            pushes = np.where(gaps > 1e-6, steps * np.maximum(clearance - gaps, 0) / np.maximum(gaps, 1e-6), 0)
            points = points + 0.3 * pushes.sum(axis=1)
    return points


def _crossings(points: Array, edges: Array) -> int:
    starts, ends = points[edges.T]
    offset, direction = points[:, None] - starts, ends - starts
    side = direction[:, 0] * offset[..., 1] - direction[:, 1] * offset[..., 0]
    straddles = side[edges[:, 0]] * side[edges[:, 1]] < -1e-6
    return int((straddles & straddles.T).sum())


def _clutter(points: Array, edges: Array) -> int:
    """Crossings, and much worse, vertices that touch each other or an edge that is not theirs."""
    to_edges = np.linalg.norm(away_from_edges(points, *points[edges.T]), axis=2)
    grazing, touching = ((to_edges < gap).sum() - 2 * len(edges) for gap in (30, 13))
    overlaps = (_gaps(points) < 26).sum() - len(points)
    return int(_crossings(points, edges) + 3 * grazing + 20 * (touching + overlaps))


def tree_slots(children: Mapping[int, Sequence[int]], root: int) -> dict[int, tuple[int, float]]:
    """Each vertex's depth and its place from 0 to 1 across the tree. Leaves are evenly spaced."""
    order, stack = [], [(root, 0)]
    while stack:
        order.append(stack.pop())
        stack += [(child, order[-1][1] + 1) for child in reversed(children.get(order[-1][0], ()))]
    tips = [vertex for vertex, _ in order if not children.get(vertex)]
    place = {vertex: (rank + 0.5) / len(tips) for rank, vertex in enumerate(tips)}
    for vertex, _ in reversed(order):
        if own := children.get(vertex):
            place[vertex] = (place[own[0]] + place[own[-1]]) / 2
    return {vertex: (depth, place[vertex]) for vertex, depth in order}
