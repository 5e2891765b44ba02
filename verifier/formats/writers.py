"""Write a generated graph."""

import os
from collections.abc import Iterator

import numpy as np

from reducer.graph import Graph
from verifier.errors import InputError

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
