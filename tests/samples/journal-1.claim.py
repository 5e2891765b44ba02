import networkx as nx

from verifier import Graphs, claim


@claim(over=Graphs(connected=True), assuming=[nx.is_eulerian])
def no_bridge(graph):
    return not nx.has_bridges(graph)
