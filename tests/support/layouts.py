"""Writers of every layout that is read, by networkx and nauty where they have one. Each gets graphs on 0 … n−1."""

import bz2
import gzip
import io
import json
import lzma
import subprocess
import tarfile
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd

from tests.support.helpers import geng_of_the_extra
from verifier.explore.domains.nauty import find_geng


class Layout(NamedTuple):
    write: Callable
    suffix: str | None
    """The usual one, with which every graph must come back. None if the layout has none, and may be refused."""
    first: int = 0
    name: Callable = str
    has_isolated: bool = True
    takes_many: bool = False


def lines(rows, mark=" "):
    return "".join(mark.join(map(str, row)) + "\n" for row in rows)


def by(writer, *arguments, **options):
    def write(graph):
        writer(graph, stream := io.BytesIO(), *arguments, **options)
        return stream.getvalue()

    return write


def listg(*flags):
    def write(graphs):
        # Debian's nauty 2.8.6 has neither of these flags, so the `nauty` extra writes those layouts.
        geng = Path(geng_of_the_extra() if {"-m", "-T"} & set(flags) else find_geng())
        program = geng.with_name(geng.name.replace("geng", "listg"))
        return subprocess.check_output([program, *flags], input=b"".join(map(graph6, graphs)))

    return write


def graph6(graph):
    return nx.to_graph6_bytes(graph, nodes=sorted(graph), header=False)


def from_1(graph):
    return [(u + 1, v + 1) for u, v in graph.edges]


def around(graph, first=0):
    return [[w + first for w in graph[v]] for v in range(len(graph))]


def matrix(graph):
    return nx.to_numpy_array(graph, range(len(graph)), int, weight=None)


def word(vertex):
    return "".join("bdfgklmnpr"[int(digit)] + "a" for digit in str(vertex))


def in_words(write):
    return lambda graph: write(nx.relabel_nodes(graph, word))


def weighted(write):
    def with_weights(graph):
        nx.set_edge_attributes(graph := graph.copy(), {(u, v): (u * v + u) % 7 + 1 for u, v in graph.edges}, "weight")
        return write(graph)

    return with_weights


def each(write, between=""):
    return lambda graphs: between.join(map(write, graphs))


def multicode(graph):
    later = ([w for w in row if w > v] for v, row in enumerate(around(graph, 1)[:-1], 1))
    return bytes([len(graph), *(entry for row in later for entry in (*row, 0))])


def planar_code(graph):
    return bytes([len(graph), *(entry for row in around(graph, 1) for entry in (*row, 0))])


def workbook(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def zipped(**members):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name.replace("_", "."), content)
    return stream.getvalue()


def tarred(name, content):
    with tarfile.open(fileobj=(stream := io.BytesIO()), mode="w:gz") as archive:
        (member := tarfile.TarInfo(name)).size = len(content)
        archive.addfile(member, io.BytesIO(content))
    return stream.getvalue()


def counts(graph, *more):
    return lines([(len(graph), graph.size(), *more)])


def braces(items):
    return "{" + ", ".join(items) + "}"


def hog(graph):
    return lines((f"{v}:", *row) for v, row in enumerate(around(graph, 1), 1))


def edges(write, suffix, **options):
    return Layout(write, suffix, has_isolated=False, **options)


def many(write, suffix, **options):
    return Layout(write, suffix, takes_many=True, **options)


plain = by(nx.write_edgelist, data=False)
LAYOUTS = {
    "edge list": edges(plain, ".edgelist"),
    "edge list with attributes": edges(weighted(by(nx.write_edgelist)), ".edgelist"),
    "weighted edge list": edges(weighted(by(nx.write_weighted_edgelist)), ".edgelist"),
    "named edge list": edges(in_words(plain), ".edges", name=word),
    "named weighted CSV": edges(weighted(in_words(by(nx.write_weighted_edgelist, delimiter=","))), ".csv", name=word),
    "pandas": edges(lambda g: pd.DataFrame(g.edges).to_csv(), ".csv"),
    "pandas, named": edges(in_words(lambda g: pd.DataFrame(g.edges).to_csv(index=False)), ".csv", name=word),
    "pandas edge list": edges(weighted(lambda g: nx.to_pandas_edgelist(g).to_csv(sep="\t")), ".tsv"),
    "numbered rows": edges(lambda g: lines((i, *edge) for i, edge in enumerate(from_1(g), 1)), None, first=1),
    "DIMACS without its p line": edges(lambda g: lines(("e", *edge) for edge in from_1(g)), None, first=1),
    "SIF": edges(in_words(lambda g: lines(((u, "pp", v) for u, v in g.edges), "\t")), ".sif", name=word),
    "arrows": edges(lambda g: lines((u, "--", v) for u, v in g.edges), ".txt"),
    "under a count": edges(lambda g: f"{len(g)}\n" + lines(g.edges), ".txt"),
    "under counts": edges(lambda g: counts(g) + lines(from_1(g)), None, first=1),
    "under counts, from 0": edges(lambda g: counts(g) + lines(g.edges), None),
    "under counts, weighted": edges(lambda g: counts(g) + lines((*edge, 1.5) for edge in g.edges), ".txt"),
    "2 × m": edges(lambda g: lines(zip(*g.edges, strict=True)), None),
    "incidence": Layout(lambda g: lines([int(v in edge) for edge in g.edges] for v in range(len(g))), None),
    "adjlist": Layout(by(nx.write_adjlist), ".adjlist"),
    "named adjlist": Layout(in_words(by(nx.write_adjlist)), ".adjlist", name=word),
    "multiline adjlist": Layout(by(nx.write_multiline_adjlist), ".adjlist"),
    "two-sided lists": many(each(lambda g: lines((v, *r) for v, r in enumerate(around(g))), "\n"), ".adj"),
    "rows of neighbors": Layout(lambda g: f"{len(g)}\n" + lines(around(g)), None),
    "House of Graphs, lists": many(each(hog, "\n"), ".lst", first=1),
    "House of Graphs, matrices": many(each(lambda g: lines(matrix(g)), "\n"), ".mat"),
    "matrix in CSV": Layout(lambda g: lines(matrix(g), ","), ".csv"),
    "numpy.savetxt": Layout(by(lambda g, stream: np.savetxt(stream, matrix(g))), ".txt"),
    "labeled matrix": Layout(in_words(lambda g: nx.to_pandas_adjacency(g).to_csv()), ".csv", name=word),
    **{f"listg {flags}": many(listg(*flags.split()), ".txt") for flags in ("", "-q", "-t", "-l20", "-d", "-a", "-A")},
    **{f"listg {flags}": many(listg(*flags.split()), ".txt") for flags in ("-aq", "-Aq", "-e", "-W")},
    "listg -m": many(listg("-m"), ".m", first=1),
    **{f"listg {flags}": many(listg(*flags.split()), None) for flags in ("-eq", "-E", "-c", "-M", "-G", "-at", "-T")},
    "listg -b": many(listg("-b"), ".col", first=1),
    "listg -H": many(listg("-H"), None, first=1),
    "graph6": many(lambda graphs: b"".join(map(graph6, graphs)), ".g6"),
    "multicode": many(lambda graphs: b"".join(map(multicode, graphs)), ".mc", first=1),
    "planar_code": many(lambda graphs: b">>planar_code<<" + b"".join(map(planar_code, graphs)), ".pc", first=1),
    "METIS": Layout(lambda g: counts(g) + lines(around(g, 1)), ".graph", first=1),
    "METIS with weights": Layout(
        lambda g: counts(g, "011") + lines((5, *(x for w in row for x in (w, 9))) for row in around(g, 1)),
        ".graph",
        first=1,
    ),
    "PACE": Layout(lambda g: "c made up\np tw " + counts(g) + lines(from_1(g)), ".gr", first=1),
    "Python": edges(lambda g: str(g.edges), ".txt"),
    "Python's repr": edges(weighted(lambda g: repr(g.edges(data=True))), ".txt"),
    "Python's dict": Layout(lambda g: str(nx.to_dict_of_lists(g)), ".txt"),
    "Python, named": edges(in_words(lambda g: f"edges = {list(g.edges)}"), ".py", name=word),
    "NumPy": edges(lambda g: repr(np.array(g.edges)), ".txt"),
    "Sage": edges(lambda g: "[" + ",\n ".join(f"({u}, {v}, None)" for u, v in g.edges) + "]", ".txt"),
    "Mathematica": edges(lambda g: braces(f"{u} <-> {v}" for u, v in from_1(g)), ".m", first=1),
    "Mathematica's Graph": Layout(
        lambda g: f"Graph[{braces(map(str, g))}, {braces(f'UndirectedEdge[{u}, {v}]' for u, v in g.edges)}]", ".wl"
    ),
    "Maple": edges(lambda g: braces(f"{{{u}, {v}}}" for u, v in from_1(g)), ".txt", first=1),
    "Maple's Graph": Layout(
        lambda g: f"G := Graph({len(g)}, {braces(f'{{{u}, {v}}}' for u, v in from_1(g))});", ".mpl", first=1
    ),
    "Pajek": Layout(by(nx.write_pajek), ".net"),
    "GEXF": Layout(weighted(by(nx.write_gexf)), ".gexf"),
    "GraphML": Layout(by(nx.write_graphml_xml), ".graphml"),
    "GML": Layout(by(nx.write_gml), ".gml"),
    "TGF": Layout(lambda g: lines((v + 1, word(v)) for v in g) + "#\n" + lines(from_1(g)), ".tgf", name=word),
    "node-link JSON": Layout(lambda g: json.dumps(nx.node_link_data(g)), ".json"),
    "adjacency JSON": Layout(lambda g: json.dumps(nx.adjacency_data(g)), ".json"),
    "Cytoscape JSON": Layout(lambda g: json.dumps(nx.cytoscape_data(g), indent=1), ".json"),
    "JSON dict": Layout(lambda g: json.dumps(nx.to_dict_of_dicts(g)), ".json"),
    "JSON pairs": edges(lambda g: json.dumps(list(g.edges)), ".json"),
    "JSON records": edges(lambda g: nx.to_pandas_edgelist(g).to_json(orient="records"), ".json"),
    "JSON columns": edges(lambda g: nx.to_pandas_edgelist(g).to_json(), ".json"),
    "JSON matrix": Layout(lambda g: json.dumps(matrix(g).tolist()), ".json"),
    "JSON rows of neighbors": Layout(lambda g: json.dumps(around(g)), None),
    "xlsx": edges(in_words(lambda g: workbook([("Source", "Target"), *g.edges])), ".xlsx", name=word),
    "xlsx matrix": Layout(lambda g: workbook(matrix(g).tolist()), ".xlsx"),
    "gzip": Layout(lambda g: gzip.compress(multicode(g)), ".mc.gz", first=1),
    "bz2": edges(lambda g: bz2.compress(plain(g)), ".edges.bz2"),
    "xz": Layout(lambda g: lzma.compress(graph6(g)), ".g6.xz"),
    "zip": Layout(lambda g: zipped(g_graph=counts(g) + lines(around(g, 1)), README_txt="1 2"), ".zip", first=1),
    "tar": edges(lambda g: tarred("a/g.edges", plain(g)), ".tar.gz"),
}
