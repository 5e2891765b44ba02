"""There is no coloring if a set of vertices holds more edges than all colors together can cover."""

from verifier.checker.certificate import Certificate
from verifier.checker.constraints import Constraints
from verifier.checker.evidence.kind import Evidence, Figures


def check(certificate: Certificate, constraints: Constraints) -> Figures:
    graph = constraints.graph
    return {"edges_inside": graph.check_overfull(certificate.subset("overfull", graph.n), constraints.palette)}


EVIDENCE = Evidence(name="overfull", format_version=1, about=Constraints, verdict="blocked", check=check)
