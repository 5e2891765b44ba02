"""Straight-line drawings of planar graphs, and moves of their vertices that cannot make edges cross."""

import numpy as np

from reducer.arrays import Array


def drawings_without_crossings(n: int, edges: Array) -> list[Array]:
    """Some that are correct but cramped, or none if the graph is not planar."""
    import networkx as nx
    from networkx.algorithms.planar_drawing import triangulate_embedding

    graph = nx.empty_graph(n)
    graph.add_edges_from(edges.tolist())
    is_planar, embedding = nx.check_planarity(graph)
    if not is_planar:
        return []
    on_a_grid = nx.planar_layout(embedding)

    # Tutte's drawing: the largest face is a regular polygon, and each other vertex is at the mean of its neighbors.
    triangulated, outer_face = triangulate_embedding(embedding, fully_triangulate=False)
    adjacency = nx.to_numpy_array(triangulated, range(n))
    equations, places = np.diag(adjacency.sum(axis=1)) - adjacency, np.zeros((n, 2))
    angles = 2 * np.pi * np.arange(len(outer_face)) / len(outer_face)
    equations[outer_face] = np.eye(n)[outer_face]
    places[outer_face] = np.column_stack([np.sin(angles), -np.cos(angles)])
    return [np.linalg.solve(equations, places), np.array([on_a_grid[vertex] for vertex in range(n)])]


def safe_steps(gaps: Array, edges: Array) -> Array:
    """How far each vertex may move, given the distance from each vertex to each edge that is not its own.

    A crossing can only begin with a vertex on an edge. So neither may go half of the way to the other.
    """
    room: Array = gaps.min(axis=1)
    for ends in edges.T:
        np.minimum.at(room, ends, gaps.min(axis=0))
    return 0.4 * room
