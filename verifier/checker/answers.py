"""The answers of `extend`, `index` and `orient`."""

from typing import NamedTuple

import numpy as np

from verifier.checker.certificate import Array, Certificate, Facts, Invalid, forbid, require, sorted_distinct
from verifier.checker.frontier import check_frontier
from verifier.checker.hints import rows_of
from verifier.checker.instance import Instance
from verifier.checker.limits import MAX_COLORS, MAX_EDGES, MAX_VERTICES
from verifier.checker.refutation import Lists, check_refutation
from verifier.checker.weights import check_weights


class Constraints(NamedTuple):
    precoloring: Array
    palette: int
    lists: Lists


def check_extension(certificate: Certificate, graph: Instance) -> Facts:
    partial, palette, lists = question_of(certificate, graph)
    graph.check_proper("precoloring", partial)
    if certificate.option("verdict", ["extendable", "blocked"]) == "extendable":
        certificate.option("evidence", ["completion"])
        graph.check_extends("completion", partial, colors := certificate.integers("colors", (graph.m,), 1, palette))
        for edge, own in lists.items():
            if int(colors[edge]) not in own:
                raise Invalid(f"completion: {graph.edge(edge)} has a color outside its list")
    else:
        _check_impossible(certificate, graph, partial, palette, lists)
    return {"palette": palette} | ({"edges_with_lists": len(lists)} if lists else {})


def check_index(certificate: Certificate, graph: Instance) -> Facts:
    index = check_lower_bound(certificate, graph)
    certificate.option("verdict", ["class-1" if index == graph.max_degree else "class-2"])
    graph.check_proper("colors", certificate.integers("colors", (graph.m,), 1, index))
    return {"chromatic_index": index}


def check_lower_bound(certificate: Certificate, graph: Instance) -> int:
    """One half of a certificate of `index`: no coloring has fewer colors than the number that this returns."""
    partial, too_few, _ = question_of(certificate, graph)
    _check_impossible(certificate, graph, partial, too_few, {})
    return too_few + 1


def question_of(certificate: Certificate, graph: Instance) -> Constraints:
    """Those of `extend`, or for `index` those with one color fewer."""
    if certificate.header["kind"] == "extend":
        palette = certificate.number("palette", 0, MAX_COLORS)
        precoloring = certificate.integers("precoloring", (graph.m,), 0, palette)
        return Constraints(precoloring, palette, _lists(certificate, graph, palette))
    index = certificate.number("chromatic_index", 0, 2 * graph.max_degree + 1)
    partial = np.zeros(graph.m, np.int32)
    if certificate.header.get("evidence") == "drat":
        # Colors can be renamed, so any coloring may be taken to show 1, 2, … at one vertex.
        at_pivot = (graph.edges == certificate.number("pivot", 0, graph.n - 1)).any(axis=1)
        partial[at_pivot] = np.arange(1, at_pivot.sum() + 1)
        require(at_pivot.sum() < index, "the pivot has more edges than there are colors")
    return Constraints(partial, index - 1, {})


def _lists(certificate: Certificate, graph: Instance, palette: int) -> Lists:
    if not certificate.option("lists", [None, True]):
        return {}
    edges, lists = certificate.subset("listed", graph.m), rows_of(certificate.integers("lists", (None,), 0, palette))
    require(len(edges) == len(lists), "there is not one list for each edge in listed")
    require(all(own == sorted(set(own)) for own in lists), "the colors of a list do not increase")
    return dict(zip(edges.tolist(), lists, strict=True))


def _check_impossible(certificate: Certificate, graph: Instance, partial: Array, palette: int, lists: Lists) -> None:
    evidence = certificate.option(
        "evidence", ["degree", "overfull", "obstruction", "drat", "weights", "parity", "frontier"]
    )
    if evidence == "degree":
        require(graph.max_degree > palette, f"degree: no vertex has more than {palette} edges")
    elif evidence == "overfull":
        graph.check_overfull(certificate.subset("overfull", graph.n), palette)
    elif evidence == "weights":
        check_weights(certificate, graph, partial, palette, lists)
    elif evidence in ("drat", "parity"):
        check_refutation(certificate, graph, partial, palette, lists)
    elif evidence == "frontier":
        check_frontier(certificate, graph, partial, palette, lists)
    else:
        require(palette == 2 * graph.max_degree - 2, "obstruction: it counts only for 2Δ−2 colors")
        vertices = certificate.subset("obstruction", graph.n)
        tree, side = np.full(graph.n, -1), np.zeros(graph.n, bool)
        tree[vertices], side[vertices] = 0, certificate.integers("sides", (len(vertices),), 0, 1)
        half = certificate.integers("half", (graph.max_degree - 1,), 1, palette)
        graph.check_blocked("obstruction", partial, tree, side, half[None])


def check_orientation(certificate: Certificate) -> Facts:
    n, m = certificate.number("vertices", 0, MAX_VERTICES), certificate.number("hyperedges", 0, MAX_EDGES)
    demand, names = certificate.number("demand", 0, MAX_EDGES), certificate.names(n)
    vertices = certificate.integers("pin_vertices", (None,), 0, n - 1)
    hyperedges = certificate.integers("pin_hyperedges", (len(vertices),), 0, m - 1)
    is_later = (vertices[1:] > vertices[:-1]) | ((vertices[1:] == vertices[:-1]) & (hyperedges[1:] > hyperedges[:-1]))
    forbid(~is_later, lambda i: f"hypergraph: pin {i + 1} is repeated or out of order")
    if certificate.option("verdict", ["orientable", "blocked"]) == "orientable":
        certificate.option("evidence", ["orientation"])
        owners = certificate.integers("owners", (m,), 0, n - 1)
        owned = owners.take(hyperedges) == vertices
        # No pin is repeated, so no hyperedge has two owned pins.
        if np.count_nonzero(owned) < m:
            stray = np.bincount(hyperedges[owned], minlength=m) == 0
            forbid(stray, lambda e: f"orientation: vertex {names[owners[e]]} is not in hyperedge {e + 1}")
        short = np.bincount(owners, minlength=n) < demand
        forbid(short, lambda v: f"orientation: vertex {names[v]} has fewer than {demand} outgoing hyperedges")
    else:
        certificate.option("evidence", ["hall-violator"])
        violator = certificate.subset("violator", n)
        reached = len(sorted_distinct(hyperedges[np.isin(vertices, violator)]))
        require(reached < demand * len(violator), f"violator: its {len(violator)} vertices reach {reached} hyperedges")
    return {"vertices": n, "hyperedges": m, "demand": demand}
