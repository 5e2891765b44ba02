from edgecert import Precolorings, claim


def one_more_than_the_degree(host):
    return host.max_degree + 1


@claim(over=Precolorings(colors=one_more_than_the_degree, edges=2))
def two_edges(case):
    """Any two precolored edges extend to a coloring with Δ+1 colors."""
    return case.extendable


@claim(over=Precolorings(colors=one_more_than_the_degree, edges=4))
def four_edges(case):
    """So do any four."""
    return case.extendable
