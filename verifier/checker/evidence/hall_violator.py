"""There is no orientation if some vertices together lie in fewer hyperedges than they demand."""

import numpy as np

from verifier.checker.certificate import Certificate, require, sorted_distinct
from verifier.checker.demands import Demands
from verifier.checker.evidence.kind import Evidence, Figures


def check(certificate: Certificate, demands: Demands) -> Figures:
    violator = certificate.subset("violator", demands.n)
    demanded = demands.demand * len(violator)
    reached = len(sorted_distinct(demands.hyperedges[np.isin(demands.vertices, violator)]))
    require(reached < demanded, f"violator: its {len(violator)} vertices reach {reached} hyperedges")
    return {"demanded": demanded, "reached": reached}


EVIDENCE = Evidence(name="hall-violator", format_version=1, about=Demands, verdict="blocked", check=check)
