import networkx as nx

from edgecert import Graphs, claim
from edgecert.choices import maximal_matchings

LIMITS = {"ratio": 2, "skipped": {"a", "b"}, "orders": (1, 2.5, None)}


def maximal_matching(graph):
    return ({"matching": matching} for matching in maximal_matchings(graph.edges))


@claim(over=Graphs(connected=True).choosing(maximal_matching))
def at_least_half(case):
    return LIMITS["ratio"] * len(case.matching) >= len(nx.max_weight_matching(case.graph))
