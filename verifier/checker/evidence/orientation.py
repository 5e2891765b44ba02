"""An owner for each hyperedge shows that every vertex can have its demand of outgoing hyperedges."""

import numpy as np

from verifier.checker.certificate import Certificate, forbid
from verifier.checker.demands import Demands
from verifier.checker.evidence.kind import Evidence


def check(certificate: Certificate, demands: Demands) -> None:
    names = demands.names
    owners = certificate.integers("owners", (demands.m,), 0, demands.n - 1)
    is_owned = owners.take(demands.hyperedges) == demands.vertices
    # No pin is repeated, so no hyperedge has two owned pins.
    if np.count_nonzero(is_owned) < demands.m:
        is_stray = np.bincount(demands.hyperedges[is_owned], minlength=demands.m) == 0
        forbid(is_stray, lambda e: f"orientation: vertex {names[owners[e]]} is not in hyperedge {e + 1}")
    is_short = np.bincount(owners, minlength=demands.n) < demands.demand
    forbid(is_short, lambda v: f"orientation: vertex {names[v]} has fewer than {demands.demand} outgoing hyperedges")


EVIDENCE = Evidence(name="orientation", format_version=1, about=Demands, verdict="orientable", check=check)
