"""With 2Δ−2 colors, an uncolored tree is blocked if its two sides show the two halves of the palette."""

import numpy as np

from verifier.checker.certificate import Certificate, require
from verifier.checker.constraints import Constraints
from verifier.checker.evidence.kind import Evidence


def check(certificate: Certificate, constraints: Constraints) -> None:
    graph, precoloring, palette, _ = constraints
    require(palette == 2 * graph.max_degree - 2, "obstruction: it counts only for 2Δ−2 colors")
    vertices = certificate.subset("obstruction", graph.n)
    side = np.zeros(graph.n, bool)
    side[vertices] = certificate.integers("sides", (len(vertices),), 0, 1)
    half = certificate.integers("half", (graph.max_degree - 1,), 1, palette)

    # The reduction has many trees checked at once. Here there is only the tree with the number 0.
    tree = np.full(graph.n, -1)
    tree[vertices] = 0
    graph.check_blocked("obstruction", precoloring, tree, side, half[None])


EVIDENCE = Evidence(name="obstruction", format_version=1, about=Constraints, verdict="blocked", check=check)
