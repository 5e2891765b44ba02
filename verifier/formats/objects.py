"""Graphs and hypergraphs from Python objects. What could mean several things is refused."""

import itertools
import logging
import numbers
import os
from collections.abc import Hashable, Iterable, Mapping, Set
from dataclasses import replace
from typing import Any

import numpy as np

from verifier.errors import InputError
from verifier.formats import notes
from verifier.formats.graphs import read_graphs
from verifier.formats.hypergraphs import read_hypergraph
from verifier.formats.libraries import as_networkx, is_networkx, is_rustworkx, looks_like_a_graph
from verifier.formats.named import from_integers, hypergraph_from_pins, named_graph, numbered_integers
from verifier.formats.source import as_file
from verifier.model.named import NamedGraph, NamedHypergraph, Names

_GRAPHS = (
    "a graph must be a networkx graph, or one of Sage, igraph or rustworkx; an m × 2 array of integers; "
    "a list of pairs; or the path of a file"
)
_HYPERGRAPHS = (
    "a hypergraph must be a list of hyperedges, each a list of vertices; a dict of those; a networkx graph; "
    "or the path of a file"
)


def _is_a_dict(value: Any) -> bool:
    """networkx's view of the edges is a mapping too, but also the set that it looks like."""
    return isinstance(value, Mapping) and not isinstance(value, Set)


def _refusal(taken: str, value: Any, detail: str = "") -> InputError:
    return InputError(f"{taken}; {detail or f'not {type(value).__name__}'}")


def _items(value: Any, taken: str) -> list[Any]:
    if hasattr(value, "__array__"):
        value = np.asarray(value).tolist()
    if isinstance(value, str | bytes) or hasattr(value, "toarray") or looks_like_a_graph(value):
        raise _refusal(taken, value)
    try:
        return list(value)
    except TypeError:
        raise _refusal(taken, value) from None


def _names_for(vertices: Iterable[Hashable], taken: str) -> tuple[Names, dict[Any, int]]:
    try:
        order: list[Any] = list(dict.fromkeys(vertices))
    except TypeError as error:
        raise _refusal(taken, None, f"a vertex must be hashable ({error})") from None
    are_integers = all(issubclass(kind, numbers.Integral) for kind in set(map(type, order)))
    if are_integers and int(min(order, default=0)) > -(2**63) and int(max(order, default=0)) < 2**63:
        order.sort()
        return np.array(order, dtype=np.int64), dict(zip(order, itertools.count()))
    if len(set(map(str, order))) < len(order):
        raise InputError("two vertices have names that print alike, so a certificate could not tell them apart")
    return order, {name: index for index, name in enumerate(order)}


def _from_pairs(pairs: Iterable[Any], vertices: Iterable[Hashable]) -> NamedGraph:
    names, position = _names_for(vertices, _GRAPHS)
    return named_graph(names, np.fromiter(map(position.__getitem__, itertools.chain.from_iterable(pairs)), np.int32))


def with_keys(named: NamedGraph, edges: Iterable[tuple[Any, Any, Any]]) -> NamedGraph:
    place = named.index_of
    rows = sorted(((sorted((place[u], place[v])), key) for u, v, key in edges if u != v), key=lambda row: row[0])
    return replace(named, keys=[key for _, key in rows])


def as_named_graphs(graph: Any, multigraph: bool | None = False) -> list[NamedGraph]:
    """A file may hold several."""
    if isinstance(graph, str | os.PathLike):
        return read_graphs(as_file(graph).as_multigraph(multigraph))
    return [as_named_graph(graph, multigraph)]


def as_named_graph(graph: Any, multigraph: bool | None = False) -> NamedGraph:
    """With `multigraph`, repeats are parallel edges. With None, they are so in a networkx MultiGraph alone."""
    if isinstance(graph, NamedGraph):
        return graph
    if isinstance(graph, str | os.PathLike):
        return the_only(as_named_graphs(graph, multigraph))
    if is_rustworkx(graph):
        edge_at = {index: (u, v) for index, (u, v, _) in graph.edge_index_map().items()}
        return replace(as_named_graph(as_networkx(graph), multigraph), edge_at=edge_at)
    graph = as_networkx(graph)
    has_keys = is_networkx(graph) and graph.is_multigraph()
    if not (has_keys if multigraph is None else multigraph):
        return _from_object(graph)
    if has_keys and graph.is_directed():
        _warn_of_opposite_arcs(graph)
    with notes.holding() as told:
        named = _from_object(graph).as_multigraph()
    notes.tell(notes.for_a_multigraph(told))
    # The two directions of a MultiDiGraph may share a key.
    return with_keys(named, graph.edges(keys=True)) if has_keys and not graph.is_directed() else named


def the_only(graphs: list[NamedGraph]) -> NamedGraph:
    if len(graphs) > 1:
        raise InputError(f"it holds {len(graphs):,} graphs, and this takes one", graphs[0].source)
    return graphs[0]


def _warn_of_opposite_arcs(graph: Any) -> None:
    for u, v in itertools.islice(((u, v) for u, v in graph.edges() if u != v and graph.has_edge(v, u)), 1):
        logging.getLogger("edgecert").warning(
            "opposite arcs, such as %s → %s and back, count as two parallel edges; "
            "give multigraph=False to merge all repeats, or the graph's to_undirected()",
            u,
            v,
        )


def _from_object(graph: Any) -> NamedGraph:
    if is_networkx(graph):
        return _from_pairs(graph.edges(), graph.nodes)
    if _is_a_dict(graph):
        raise _refusal(_GRAPHS, graph, "for a dict of neighbors, give networkx.Graph(it)")
    if hasattr(graph, "__array__") and (array := np.asarray(graph)).size:
        if array.ndim != 2 or array.shape[1] != 2 or array.dtype.kind not in "iuOUT":
            raise _refusal(_GRAPHS, graph, f"not an array of {array.dtype} with the shape {array.shape}")
        if array.dtype.kind in "iu" and array.max() < 2**63:
            return from_integers(array if array.dtype in (np.int32, np.int64) else array.astype(np.int64))
    pairs = [_items(pair, _GRAPHS) if not isinstance(pair, tuple | list) else pair for pair in _items(graph, _GRAPHS)]
    for number, pair in enumerate(pairs, 1):
        # A missing value of pandas differs from itself.
        if len(pair) != 2 or any(end is None or (isinstance(end, float) and end != end) for end in pair):
            raise _refusal(_GRAPHS, pair, f"item {number} is {pair!r:.60}, which is no pair of vertices")
    return _from_pairs(pairs, (end for pair in pairs for end in pair))


def as_named_hypergraph(hyperedges: Any, vertices: Iterable[Hashable] = ()) -> NamedHypergraph:
    vertices = list(vertices)
    if isinstance(hyperedges, NamedHypergraph | str | os.PathLike):
        if vertices:
            raise InputError("a file lists all its vertices, so it takes no `vertices`")
        return hyperedges if isinstance(hyperedges, NamedHypergraph) else read_hypergraph(hyperedges)
    if not vertices and _is_a_table_of_vertices(hyperedges):
        integers, positions = numbered_integers(hyperedges.ravel())
        owners = np.arange(len(hyperedges), dtype=np.int32).repeat(hyperedges.shape[1])
        return hypergraph_from_pins(integers, len(hyperedges), (positions, owners), None)
    if hasattr(hyperedges, "ground_set") and hasattr(hyperedges, "blocks"):  # Sage's IncidenceStructure.
        hyperedges, vertices = hyperedges.blocks(), [*hyperedges.ground_set(), *vertices]
    if is_networkx(hyperedges := as_networkx(hyperedges)):
        hyperedges, vertices = hyperedges.edges(), [*hyperedges.nodes, *vertices]
    listed = list(hyperedges.values()) if _is_a_dict(hyperedges) else _items(hyperedges, _HYPERGRAPHS)
    if _are_sets_of_letters(listed):
        logging.getLogger("edgecert").warning("each string is read as a hyperedge, with its letters as vertices")
        listed = list(map(list, listed))
    members = [_items(hyperedge, _HYPERGRAPHS) for hyperedge in listed]
    if not all(members):
        raise InputError(f"hyperedge {members.index([]) + 1} is empty, so it cannot be oriented")
    names, position = _names_for([*vertices, *(vertex for hyperedge in members for vertex in hyperedge)], _HYPERGRAPHS)
    is_binary = all(vertex in (0, 1) for hyperedge in members for vertex in hyperedge)
    if (
        is_binary
        and members
        and len(set(map(len, members))) == 1
        and (
            len(members[0]) > 2
            or not _is_of_integers(members)
            or (hasattr(hyperedges, "__array__") and len(members[0]) > 1 and len(members) > 1)
        )
    ):
        raise _refusal(_HYPERGRAPHS, None, "this is a matrix of 0 and 1, so list the vertices that each hyperedge has")
    pins = np.array([(position[v], e) for e, hyperedge in enumerate(members) for v in hyperedge], np.int32)
    return hypergraph_from_pins(names, len(members), pins, None)


def _is_a_table_of_vertices(value: Any) -> bool:
    """An array with a row for each hyperedge, which cannot be a matrix of 0 and 1. It needs no loop in Python."""
    is_a_table = type(value) is np.ndarray and value.ndim == 2 and value.dtype in (np.int32, np.int64)
    return is_a_table and value.max(initial=0) > 1


def _is_of_integers(members: list[list[Any]]) -> bool:
    return not any(isinstance(vertex, bool | float) for hyperedge in members for vertex in hyperedge)


def _are_sets_of_letters(hyperedges: list[Any]) -> bool:
    """As in ["ab", "bc", "abd"]. Other strings are more likely names, and their letters no vertices."""
    return bool(hyperedges) and all(
        isinstance(text, str)
        and text.isalpha()
        and (list(text) == sorted(set(text)) or len(set(text)) == len(text) == 2)
        for text in hyperedges
    )
