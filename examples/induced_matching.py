"""The conjecture of Edwards, Girão, van den Heuvel, Kang, Puleo and Sereni, Electron. J. Combin. 25(3), P3.1."""

from edgecert import Graphs, Precolorings, chromatic_index, claim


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


@claim(over=induced_matchings(max_degree), assuming=[is_of_class_1])
def control(case):
    """Δ colors are enough where they are enough with no precoloring."""
    return case.extendable
