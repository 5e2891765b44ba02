"""The checker has its own form of the question whether a hypergraph has a sinkless orientation."""

from verifier.checker.certificate import Certificate, forbid
from verifier.checker.limits import MAX_EDGES, MAX_VERTICES


class Demands:
    """Each of n vertices demands outgoing hyperedges, of which there are m in all.

    Pin i says that the vertex `vertices[i]` lies in the hyperedge `hyperedges[i]`. No pin is repeated.
    """

    def __init__(self, certificate: Certificate) -> None:
        self.n = certificate.number("vertices", 0, MAX_VERTICES)
        self.m = certificate.number("hyperedges", 0, MAX_EDGES)
        self.demand = certificate.number("demand", 0, MAX_EDGES)
        self.names = certificate.names(self.n)
        vertices = self.vertices = certificate.integers("pin_vertices", (None,), 0, self.n - 1)
        hyperedges = self.hyperedges = certificate.integers("pin_hyperedges", (len(vertices),), 0, self.m - 1)

        has_the_same_vertex = vertices[1:] == vertices[:-1]
        is_later = (vertices[1:] > vertices[:-1]) | (has_the_same_vertex & (hyperedges[1:] > hyperedges[:-1]))
        forbid(~is_later, lambda i: f"hypergraph: pin {i + 1} is repeated or out of order")
