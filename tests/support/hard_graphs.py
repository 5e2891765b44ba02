"""Graphs that are of class 2 for a short reason, which a solver does not find."""

import networkx as nx


def with_blocks_for_vertices(graph, size):
    """Each vertex of a cubic graph becomes a random one less a vertex. By the parity lemma, class 2 stays class 2."""
    graph = nx.convert_node_labels_to_integers(graph)
    for vertex in list(graph):
        block = nx.random_regular_graph(3, size, vertex)
        block = nx.relabel_nodes(block, {own: (vertex, own) for own in block})
        graph.update(block)
        graph.add_edges_from(zip(list(graph[vertex]), list(block[vertex, 0]), strict=True))
        graph.remove_nodes_from([vertex, (vertex, 0)])
    return nx.convert_node_labels_to_integers(graph)


def with_a_bridge(size, seed=0):
    """Two random cubic graphs of `size` vertices, each with an edge subdivided, joined at the new vertices."""
    graph = nx.disjoint_union(*(nx.random_regular_graph(3, size, seed + half) for half in range(2)))
    for middle, vertex in ((2 * size, 0), (2 * size + 1, size)):
        graph.remove_edge(vertex, other := min(graph[vertex]))
        nx.add_path(graph, [vertex, middle, other])
    graph.add_edge(2 * size, 2 * size + 1)
    return graph


def flower(petals):
    graph = nx.Graph((4 * petal, 4 * petal + tip) for petal in range(petals) for tip in (1, 2, 3))
    nx.add_cycle(graph, range(1, 4 * petals, 4))
    nx.add_cycle(graph, [*range(2, 4 * petals, 4), *range(3, 4 * petals, 4)])
    return graph


def two_colors_on_a_cut(size):
    """A cubic graph with a cut of two edges, and two different colors for those."""
    half = nx.convert_node_labels_to_integers(nx.random_regular_graph(3, size, 0))
    half.remove_edge(0, other := min(half[0]))
    graph, cut = nx.disjoint_union(half, half), [(0, size), (other, size + other)]
    graph.add_edges_from(cut)
    return graph, dict(zip(cut, (1, 2), strict=True)), 3
