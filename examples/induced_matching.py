"""The conjecture of Edwards, Girão, van den Heuvel, Kang, Puleo and Sereni, Electron. J. Combin. 25(3), P3.1."""

from edgecert import Graphs, Precolorings, chromatic_index, claim, extend


def vizings_bound(host):
    return host.max_degree + host.multiplicity


def induced_matchings(colors, max_multiplicity=1):
    # A smaller matching is part of a maximal one, so those are enough.
    graphs = Graphs(connected="wlog", max_multiplicity=max_multiplicity)
    return Precolorings(graphs=graphs, colors=colors, distance=2, maximal=True)


@claim(over=induced_matchings(vizings_bound))
def simple(case):
    """Any precoloring of an induced matching extends with Δ+μ colors."""
    return case.extendable


@claim(over=induced_matchings(vizings_bound, max_multiplicity=2))
def doubled(case):
    """The same, on multigraphs."""
    return case.extendable


@claim(over=induced_matchings(vizings_bound, max_multiplicity=3))
def tripled(case):
    """The same, on multigraphs."""
    return case.extendable


def max_degree(host):
    return host.max_degree


def is_of_class_1(case):
    return chromatic_index(case.graph) == case.host.max_degree


def has_three_edges(case):
    return len(case.precoloring) >= 3


def extends_or_has_an_edge_to_spare(case):
    """False only of a blocked precoloring that needs each of its edges for that."""
    if case.extendable:
        return True
    graph, precoloring = case.graph, case.precoloring
    smaller = ({edge: precoloring[edge] for edge in precoloring if edge != left_out} for left_out in precoloring)
    return not all(extend(graph, own, case.palette).ok for own in smaller)


@claim(over=induced_matchings(max_degree), assuming=[has_three_edges])
def deep_control(case):
    """With Δ colors, no precoloring needs three or more edges to be blocked."""
    return extends_or_has_an_edge_to_spare(case)


def has_parallel_edges(case):
    return case.host.multiplicity > 1


def has_two_edges(case):
    return len(case.precoloring) >= 2


@claim(over=induced_matchings(max_degree, max_multiplicity=2), assuming=[has_parallel_edges, has_two_edges])
def deep_control_on_multigraphs(case):
    """With Δ colors and parallel edges, no precoloring needs two or more edges to be blocked."""
    return extends_or_has_an_edge_to_spare(case)


@claim(over=induced_matchings(max_degree), assuming=[is_of_class_1])
def control(case):
    """Δ colors are enough where they are enough with no precoloring."""
    return case.extendable
