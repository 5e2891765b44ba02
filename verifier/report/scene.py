"""A drawing, before it is SVG, PNG or TikZ."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from verifier.report.layout import away_from_edges

# Okabe and Ito's colors, which readers with any common color blindness can tell apart.
BLUE = "#0072B2"
ORANGE = "#E69F00"
GREEN = "#009E73"
RED = "#D55E00"
SKY = "#56B4E9"
PURPLE = "#CC79A7"
YELLOW = "#F0E442"
INK = "#1A1A1A"
FAINT = "#B8B8B8"
WHITE = "#FFFFFF"
RADIUS = 10
MARGIN = 36
LEGEND_ROW = 24
_RIGHT = np.array([1, 0])


def hue(color: int) -> str:
    """Hues repeat after seven colors. The number on the edge does not."""
    return (BLUE, ORANGE, GREEN, RED, SKY, PURPLE, YELLOW)[(color - 1) % 7]


def tint(color: str) -> str:
    """Light enough to carry black text."""
    return "#" + "".join(f"{(int(color[i : i + 2], 16) * 2 + 255 * 3) // 5:02X}" for i in (1, 3, 5))


class Pen(NamedTuple):
    color: str = FAINT
    width: float = 1.3
    dashed: bool = False
    label: str = ""
    arrow_from: int | None = None
    is_at_fault: bool = False


class Mark(NamedTuple):
    name: str
    fill: str = WHITE
    square: bool = False
    is_at_fault: bool = False


UNCOLORED, TREE = Pen(INK, 2.2, dashed=True), Pen(INK, 2.2)
MATCHED, MOVED = Pen(ORANGE, 5.5), Pen(BLUE, 5.5)
HALO = Pen("#FFE14D", 15)
HALO_RADIUS = 17


def colored(color: int, is_stressed: bool = False, name: object = None) -> Pen:
    pen = Pen(hue(color), 2.4, label=str(color if name is None else name)) if color else UNCOLORED
    return pen._replace(width=6) if is_stressed else pen


class Line(NamedTuple):
    start: Array
    end: Array
    pen: Pen


class Text(NamedTuple):
    point: Array
    text: str
    is_centered: bool


@dataclass
class Scene:
    points: Array
    marks: list[Mark | None]
    """None for the far end of an edge that leaves the picture."""
    edges: list[tuple[int, int, Pen]]
    legend: list[tuple[Pen | Mark, str]] = field(default_factory=list)

    def __post_init__(self) -> None:
        longest_name = max((len(mark.name) for mark in self.marks if mark), default=0)
        side = max(MARGIN, 3.3 * longest_name)
        corner, far_corner = (
            (self.points.min(axis=0), self.points.max(axis=0)) if len(self.points) else (0, np.zeros(2))
        )
        self.points = np.round(self.points - corner + (side, MARGIN), 1)
        size = far_corner - corner + (2 * side, 2 * MARGIN)
        self.legend_top = round(size[1])
        self.width = round(max([size[0], *(70 + 6.8 * len(text) for _, text in self.legend)]))
        self.height = self.legend_top + LEGEND_ROW * len(self.legend)

    def _segments(self) -> Array:
        """The two ends of each edge. Parallel edges lie side by side."""
        segments: Array = self.points[np.array([edge[:2] for edge in self.edges], int).reshape(-1, 2)]
        between = defaultdict(list)
        for index, (u, v, _) in enumerate(self.edges):
            between[frozenset((u, v))].append(index)
        for own in (own for own in between.values() if len(own) > 1):
            x, y = segments[own[0], 1] - segments[own[0], 0]
            shifts = np.outer(np.linspace(-0.6, 0.6, len(own)) * RADIUS, (-y, x)) / max(np.hypot(x, y), 1e-9)
            segments[own] = np.round(segments[own] + shifts[:, None], 1)
        return segments

    def lines(self) -> list[Line]:
        """The halos, the edges, thin ones first, and the legend's samples."""
        drawn = [Line(start, end, pen) for (start, end), (*_, pen) in zip(self._segments(), self.edges, strict=True)]
        halos = [Line(start, end, HALO) for start, end, pen in drawn if pen.is_at_fault]
        lines = halos + sorted(drawn, key=lambda line: line.pen.width)
        samples = [(self._legend_point(row), pen) for row, (pen, _) in enumerate(self.legend) if isinstance(pen, Pen)]
        return lines + [Line(point - 14 * _RIGHT, point + 14 * _RIGHT, pen) for point, pen in samples]

    def arrowheads(self) -> list[Array]:
        tips = [
            (self.points[u], self.points[v])[:: 1 if pen.arrow_from == u else -1]
            for u, v, pen in self.edges
            if pen.arrow_from is not None
        ]
        tips += [
            (self._legend_point(row) - 14 * _RIGHT, self._legend_point(row) + 24 * _RIGHT)
            for row, (pen, _) in enumerate(self.legend)
            if isinstance(pen, Pen) and pen.arrow_from is not None
        ]
        heads = []
        for start, end in tips:
            ahead = (end - start) / max(np.linalg.norm(end - start), 1e-9)
            tip, across = end - RADIUS * ahead, np.array([-ahead[1], ahead[0]])
            heads.append(np.round([tip, tip - 13 * ahead + 6 * across, tip - 13 * ahead - 6 * across], 1))
        return heads

    def nodes(self) -> list[tuple[Array, Mark]]:
        samples = [
            (self._legend_point(row), mark) for row, (mark, _) in enumerate(self.legend) if isinstance(mark, Mark)
        ]
        return [(point, mark) for point, mark in zip(self.points, self.marks, strict=True) if mark] + samples

    def halos(self) -> list[Array]:
        return [point for point, mark in self.nodes() if mark.is_at_fault]

    def numbers(self) -> list[tuple[Array, Pen]]:
        """Each edge's number, slid along the edge away from other numbers, vertices and edges."""
        taken, placed = list(self.points[[mark is not None for mark in self.marks]]), []
        starts, ends = self._segments().transpose(1, 0, 2)
        for index, (_, v, pen) in enumerate(self.edges):
            if pen.label:
                shares = [1.0] if self.marks[v] is None else [0.5, 0.38, 0.62, 0.27, 0.73, 0.18, 0.82]
                spots = starts[index] + np.outer(shares, ends[index] - starts[index])
                room = np.linalg.norm(spots[:, None] - np.array(taken), axis=2).min(axis=1)
                to_edges = np.delete(np.linalg.norm(away_from_edges(spots, starts, ends), axis=2), index, axis=1)
                room = np.minimum(room, 3 * to_edges.min(axis=1, initial=99))
                taken.append(np.round(spots[np.minimum(room, 24).argmax()], 1))
                placed.append((taken[-1], pen))
        return placed

    def texts(self) -> list[Text]:
        """Names and legend entries. A long name goes above its vertex."""
        names = [
            Text(point - (0, 17 * (len(mark.name) > 3)), mark.name, True) for point, mark in self.nodes() if mark.name
        ]
        return names + [
            Text(self._legend_point(row) + 22 * _RIGHT, text, False) for row, (_, text) in enumerate(self.legend)
        ]

    def _legend_point(self, row: int) -> Array:
        return np.array([30.0, self.legend_top + LEGEND_ROW * row + 2])
