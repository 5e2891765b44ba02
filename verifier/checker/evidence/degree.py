"""There is no coloring if some vertex has more edges than there are colors."""

from verifier.checker.certificate import Certificate, require
from verifier.checker.constraints import Constraints
from verifier.checker.evidence.kind import Evidence


def check(certificate: Certificate, constraints: Constraints) -> None:
    palette = constraints.palette
    require(constraints.graph.max_degree > palette, f"degree: no vertex has more than {palette} edges")


EVIDENCE = Evidence(name="degree", format_version=1, about=Constraints, verdict="blocked", check=check)
