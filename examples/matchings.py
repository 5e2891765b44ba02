import networkx as nx

from edgecert import Graphs, claim
from edgecert.choices import maximal_matchings


def maximal_matching(graph):
    for matching in maximal_matchings(graph.edges):
        yield {"matching": matching}


@claim(over=Graphs(connected=True, max_vertices=6).choosing(maximal_matching))
def at_least_half(case):
    """A maximal matching is at least half as large as a maximum one."""
    return 2 * len(case.matching) >= len(nx.max_weight_matching(case.graph))
