import networkx as nx

from edgecert import Graphs, chromatic_index, claim


def bridgeless(graph: nx.Graph) -> bool:
    return not nx.has_bridges(graph)


@claim(over=Graphs(connected=True, regular=3), assuming=[bridgeless])
def three_colors_suffice(graph: nx.Graph) -> bool:
    """Every bridgeless cubic graph has chromatic index 3."""
    return chromatic_index(graph) == 3
