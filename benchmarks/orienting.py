"""`orient`, beside SciPy's maximum matching."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

from benchmarks.measure import Row, best_seconds
from reducer.arrays import Array
from verifier import orient
from verifier.engines.generate import random_regular
from verifier.formats.objects import as_named_hypergraph


def _incidence_matrix(edges: Array) -> csr_array:
    columns = np.arange(len(edges), dtype=np.int32).repeat(2)
    return csr_array((np.ones(edges.size, np.int8), (edges.ravel(), columns)))


def beside_scipy() -> Iterator[Row]:
    edges = random_regular(3, 10**6).edges
    for start, given, peer in (
        ("an array of edges", edges, lambda: maximum_bipartite_matching(_incidence_matrix(edges))),
        (
            "each one's own structure",
            as_named_hypergraph(edges),
            partial(maximum_bipartite_matching, _incidence_matrix(edges)),
        ),
    ):
        ours, theirs = best_seconds(partial(orient, given, engine="matching"), 5), best_seconds(peer, 5)
        work = f"`orient --engine matching`, a cubic graph of 10⁶ vertices, checked, from {start}"
        yield work, f"{ours:.2f} s", f"SciPy's `maximum_bipartite_matching`: {theirs:.2f} s", f"{ours / theirs:.2f}"
    for power in (4, 5):
        seconds = best_seconds(partial(orient, random_regular(3, 10**power).edges), 2)
        yield f"`orient` by Hall graphs, a cubic graph of {10**power:,} vertices", f"{seconds:.2f} s", "", ""
