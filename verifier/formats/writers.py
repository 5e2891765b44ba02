"""These functions write a graph, a coloring or the roots of clusters."""

import os
from collections.abc import Hashable, Iterable, Iterator

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from verifier.errors import InputError
from verifier.formats.output import csv_cell, csv_lines, write_text
from verifier.formats.source import Path
from verifier.model.color_names import ColorNames
from verifier.model.named import NamedGraph

_FORMATS = {".csv": "csv", ".g6": "graph6", ".s6": "sparse6", ".col": "dimacs", ".dimacs": "dimacs"}
_ONLY_READ = (".gz", ".gml", ".graphml", ".xml", ".dot", ".gv", ".json", ".mtx", ".hgr", ".bz2", ".xz", ".zip", ".xlsx")
_MAX_GRAPH6_VERTICES = 5_000


def format_for(path: str | None) -> str:
    suffix = os.path.splitext(path or "")[1].lower()
    if suffix in _ONLY_READ:
        raise InputError(f"graphs are written as edge lists or as {', '.join(_FORMATS)}", path)
    return _FORMATS.get(suffix, "edgelist")


def graph_lines(graph: Graph, format: str) -> Iterator[str]:
    if format in ("graph6", "sparse6"):
        import networkx as nx

        if format == "graph6" and graph.n > _MAX_GRAPH6_VERTICES:
            raise InputError(f"graph6 is quadratic in size; past {_MAX_GRAPH6_VERTICES:,} vertices use sparse6")
        yield getattr(nx, f"to_{format}_bytes")(graph.to_networkx(), header=False).decode()
        return
    if format != "dimacs" and not graph.degrees.all():
        raise InputError("an edge list cannot hold isolated vertices; give --format sparse6 or dimacs")
    header, row = {"dimacs": (f"p edge {graph.n} {graph.m}\n", "e %d %d\n"), "csv": ("u,v\n", "%d,%d\n")}.get(
        format, ("", "%d %d\n")
    )
    yield header
    for piece in np.array_split(graph.edges, graph.m // 65536 + 1):
        yield row * len(piece) % tuple((piece + (format == "dimacs")).ravel().tolist())


def write_coloring(path: Path, graph: NamedGraph, colors: Array, names: ColorNames | None = None) -> None:
    colored, name_of = np.flatnonzero(colors), (names or ColorNames()).name_of
    pieces = np.array_split(colored, len(colored) // 65536 + 1)
    rows = (
        (*pair, name_of(color))
        for piece in pieces
        for pair, color in zip(graph.pairs_by_side(piece), colors[piece].tolist(), strict=True)
    )
    write_text(path, csv_lines("u,v,color", rows))


def write_roots(path: Path, names: Iterable[Hashable]) -> None:
    write_text(path, (csv_cell(name) + "\n" for name in names))
