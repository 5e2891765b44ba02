"""The conjecture of Casselgren, Petros and Fufa, arXiv:2303.05507, with k < χ′(G) as in arXiv:2603.23139."""

import networkx as nx

from edgecert import Graphs, Precolorings, chromatic_index, claim


def prism(graph):
    return nx.cartesian_product(graph, nx.complete_graph(2))


def index_plus_1(host):
    return chromatic_index(host.graph) + 1


def k_plus_1(host):
    """For the largest k < χ′ such that every precoloring of at most k edges of the graph extends with χ′ colors."""
    index = chromatic_index(host.graph)
    for edges in range(1, index):
        if not all(case.extendable for case in Precolorings(colors=index, edges=edges).of(host.graph)):
            return edges
    return index


def k_plus_2(host):
    return k_plus_1(host) + 1


def prisms(edges, max_vertices=5):
    graphs = Graphs(connected=True, min_degree=1, max_vertices=max_vertices)
    return Precolorings(graphs=graphs, on=prism, colors=index_plus_1, edges=edges, symmetries=True)


@claim(over=prisms(k_plus_1))
def conjecture(case):
    """Every precoloring of at most k+1 edges of G □ K₂ extends with χ′(G)+1 colors."""
    return case.extendable


def has_six_edges(case):
    return len(case.precoloring) >= 6


@claim(over=prisms(k_plus_2, max_vertices=6), assuming=[has_six_edges])
def deep_control(case):
    """So does every precoloring of at most k+2 edges that has six or more."""
    return case.extendable


@claim(over=prisms(k_plus_2))
def control(case):
    """So does every precoloring of at most k+2 edges."""
    return case.extendable
