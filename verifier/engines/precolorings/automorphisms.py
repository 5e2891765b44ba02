"""Generators of a graph's automorphism group, or of a subgroup that is not too large. The checker verifies them."""

from collections import Counter

import networkx as nx

_Labels = dict[int, int]


def generators_of(graph: nx.Graph, most_elements: int) -> list[list[int]]:
    """The graph's vertices are 0 … n−1, and a generator lists their images.

    Vertices are fixed one after another until no symmetry is left. Then they are let go in the opposite order,
    and each one multiplies the order of the group by the size of its orbit.
    """
    generators: list[list[int]] = []
    elements = 1
    for vertex, labels in reversed(_vertices_to_fix(graph)):
        wider = list(generators)
        orbit = {vertex}
        for image in graph:
            is_worth_trying = labels[image] == labels[vertex] and image not in orbit
            if is_worth_trying and (found := _automorphism(graph, labels, vertex, image)):
                wider.append(found)
                orbit = _orbit(vertex, wider)
        elements *= len(orbit)
        if elements > most_elements:
            break
        generators = wider
    return generators


def _vertices_to_fix(graph: nx.Graph) -> list[tuple[int, _Labels]]:
    """Each with labels that every automorphism keeps if it fixes the vertices before it."""
    steps: list[tuple[int, _Labels]] = []
    labels = dict(graph.degree)
    while True:
        holders = Counter(labels.values())
        vertex = next((v for v in graph if holders[labels[v]] > 1 and graph.degree[v]), None)
        if vertex is None:
            return steps
        steps.append((vertex, labels))
        labels = _with_distances(graph, labels, vertex)


def _with_distances(graph: nx.Graph, labels: _Labels, source: int) -> _Labels:
    distance = nx.single_source_shortest_path_length(graph, source)
    return {v: hash((labels[v], distance.get(v, len(graph)))) for v in graph}


def _automorphism(graph: nx.Graph, labels: _Labels, vertex: int, image: int) -> list[int] | None:
    """One that keeps the labels and maps `vertex` to `image`."""
    ours, theirs = _with_distances(graph, labels, vertex), _with_distances(graph, labels, image)
    if Counter(ours.values()) != Counter(theirs.values()):
        return None
    copies = nx.Graph(graph), nx.Graph(graph)
    for copy, own in zip(copies, (ours, theirs), strict=True):
        nx.set_node_attributes(copy, own, "label")
    mapping = nx.vf2pp_isomorphism(*copies, node_label="label")
    return None if mapping is None else [mapping[v] for v in range(len(graph))]


def _orbit(vertex: int, generators: list[list[int]]) -> set[int]:
    orbit = [vertex]
    for member in orbit:
        orbit += {generator[member] for generator in generators} - set(orbit)
    return set(orbit)
