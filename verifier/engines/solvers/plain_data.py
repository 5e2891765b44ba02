"""The solver models know none of our classes, so these functions restate a question as plain data."""

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from reducer.hypergraph import Hypergraph
from solver_models.extension import Edge, Extension
from solver_models.orientation import Orientation
from verifier.model.question import Question


def edges_in_question(graph: Graph, colors: Array) -> Array:
    """Return the uncolored edges, and the colored ones that touch them."""
    touched = np.zeros(graph.n, bool)
    touched[graph.edges[colors == 0]] = True
    return np.flatnonzero(touched[graph.edges].any(axis=1))


def extension_problem(question: Question, edges: Array | None = None) -> Extension:
    """Return the question about just these edges, by default about all that are in question."""
    graph, precoloring = question.graph, question.precoloring
    edges = edges_in_question(graph, precoloring) if edges is None else edges
    rows = np.column_stack([edges, graph.edges[edges], precoloring[edges]]).tolist()
    lists = {edge: tuple(colors) for edge, colors in question.lists.items()}
    return Extension([Edge(number, u, v, color, lists.get(number)) for number, u, v, color in rows], question.palette)


def orientation_problem(hypergraph: Hypergraph, demand: int) -> Orientation:
    members: list[list[int]] = [[] for _ in range(hypergraph.m)]
    for vertex, node in hypergraph.incidence.edges.tolist():
        members[node - hypergraph.n].append(vertex)
    return Orientation(hypergraph.n, members, demand)
