"""Pajek's .net files. networkx's reader passes over lists of arcs and matrices in silence."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from verifier.checker.limits import MAX_VERTICES
from verifier.formats import notes
from verifier.formats.named import from_positions, named_graph
from verifier.formats.readers.lines import lines_of
from verifier.formats.source import Source
from verifier.formats.table import is_number
from verifier.model.named import NamedGraph
from verifier.model.records import EdgeRecords

_ABOUT_VERTICES = ("*network", "*partition", "*vector", "*permutation", "*cluster")


def read_pajek(source: Source) -> Iterator[NamedGraph]:
    """Vertices are named by their labels if each has its own, and otherwise by their numbers."""
    network: _Network | None = None
    section = ""
    for line, words in lines_of(source, "%#"):
        if words[0].startswith("*"):
            before, section = section, words[0].lower()
            if section == "*vertices" and before in _ABOUT_VERTICES[1:]:
                section = "*vector"  # Such a section counts its values in the same words.
            elif section == "*vertices":
                yield from [network.build()] if network else ()
                network = _Network(source, line, words)
            elif network and section in ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix"):
                network.begin(section)
            elif section not in _ABOUT_VERTICES:
                raise source.error(line, f"expected *Vertices, and then *Edges or *Arcs, not {words[0]!r:.40}")
        elif network and section not in _ABOUT_VERTICES:
            network.add(section, line, words)
    if network is None:
        raise source.error(1, "there is no line `*Vertices N`")
    yield network.build()


class _Network:
    def __init__(self, source: Source, line: int, words: list[str]) -> None:
        self.source, self.line = source, line
        self.n, *sides = (
            source.natural(line, word, "the number of vertices", MAX_VERTICES) for word in words[1:3] or [""]
        )
        self.first_side = sides[0] if sides else 0
        self.labels: dict[int, str] = {}
        self.edges = EdgeRecords()
        self.cells: set[tuple[int, int]] = set()
        self.rows_left = 0
        self.has_weights = self.has_edges = False

    def begin(self, section: str) -> None:
        self._require_whole_matrix()
        self.has_edges = True
        self.rows_left = (self.first_side or self.n) * (section == "*matrix")
        if section.startswith("*arcs"):
            self.source.warn(None, "directions are ignored", "directions")

    def add(self, section: str, line: int, words: list[str]) -> None:
        def vertex(word: str) -> int:
            return self.source.natural(line, word, "a vertex", self.n, low=1) - 1

        if section == "*vertices":
            label = re.match(r'"([^"]*)"|(\S*)', " ".join(words[1:]))
            self.labels[vertex(words[0])] = (label[1] or label[2] or "") if label else ""
        elif section == "*matrix":
            if len(words) != self.n - self.first_side or not self.rows_left or not all(map(is_number, words)):
                raise self.source.error(
                    line, f"expected a row of {self.n - self.first_side:,} numbers, or a new section"
                )
            row, self.rows_left = (self.first_side or self.n) - self.rows_left, self.rows_left - 1
            filled = (column for column, word in enumerate(words, self.first_side) if word.strip("+-.0"))
            self.has_weights |= any(word.strip("+-.0") not in ("", "1") for word in words)
            self.cells.update((min(row, column), max(row, column)) for column in filled)
        elif section.endswith("list"):
            for word in words[1:]:
                self.edges.add(line, vertex(words[0]), vertex(word))
        else:
            self.edges.add(line, vertex(words[0]), vertex("".join(words[1:2])), _data_in(words[2:]))
            self.has_weights |= len(words) > 2

    def _require_whole_matrix(self) -> None:
        if self.rows_left:
            raise self.source.error(self.line, f"its matrix lacks {self.rows_left:,} rows; is the file cut short?")

    def build(self) -> NamedGraph:
        self._require_whole_matrix()
        if not self.has_edges:
            self.source.warn(self.line, "no section of edges follows; is the file cut short?")
        if self.has_weights:
            self.source.warn(None, "weights are ignored", notes.WEIGHTS)
        pairs = np.array([*self.edges.ends, *(end for cell in self.cells for end in cell)], np.int32)
        if self.n and len(set(filter(None, self.labels.values()))) == self.n:
            graph = from_positions([self.labels[vertex] for vertex in range(self.n)], pairs, self.source.name)
            ends = [self.labels[vertex] for vertex in self.edges.ends]
        else:
            graph = named_graph(np.arange(1, self.n + 1), pairs, self.source.name)
            ends = [str(vertex + 1) for vertex in self.edges.ends]
        return graph if self.cells else replace(graph, records=replace(self.edges, ends=ends))


def _data_in(words: list[str]) -> dict[str, str]:
    """A weight, and then keys with their values. Pajek's key for the color is `c`."""
    words = [word.strip('"') for word in re.findall(r'"[^"]*"|\S+', " ".join(words))]
    if words and is_number(words[0]):
        words = ["weight", *words]
    return {"color" if key == "c" else key: value for key, value in zip(words[::2], words[1::2], strict=False)}
