"""A proof refutes a core's formula together with the clauses of the parity lemma, on some sets of vertices.

Let each vertex of a set S have as many edges as there are colors. Each color then shows at every vertex of S, and an
edge inside S accounts for two of those. So the edges of that color that leave S are as many as |S|, modulo 2.
"""

import functools
import itertools
from collections.abc import Iterator

import numpy as np

from verifier.checker.certificate import Certificate, forbid, require
from verifier.checker.constraints import Constraints
from verifier.checker.evidence.kind import Evidence
from verifier.checker.formula import Variables, core_formula
from verifier.checker.hinted_proofs import check_proof
from verifier.checker.limits import MAX_CHECKING_STEPS

_MOST_UNCOLORED_EDGES_IN_A_CUT = 10


def check(certificate: Certificate, constraints: Constraints) -> None:
    check_proof(certificate, formula(certificate, constraints))


def formula(certificate: Certificate, constraints: Constraints) -> list[list[int]]:
    return core_formula(certificate, constraints, functools.partial(_parity_clauses, certificate, constraints))


def _parity_clauses(certificate: Certificate, constraints: Constraints, variables: Variables) -> Iterator[list[int]]:
    graph, precoloring, palette, _ = constraints
    sets = certificate.vertex_sets(graph.n)
    require(len(sets) * (graph.n + graph.m) <= MAX_CHECKING_STEPS, "parity: the sets are past the limit")
    for members in sets:
        is_inside = np.zeros(graph.n, bool)
        is_inside[members] = True
        is_not_full = is_inside & (graph.degrees != palette)
        forbid(is_not_full, lambda v: f"parity: {graph.vertex(v)} does not have {palette} edges")

        cut = np.flatnonzero(is_inside[graph.u] != is_inside[graph.v])
        uncolored = cut[precoloring[cut] == 0].tolist()
        require(len(uncolored) <= _MOST_UNCOLORED_EDGES_IN_A_CUT, "parity: too many uncolored edges leave a set")
        require(all(edge in variables for edge in uncolored), "parity: an edge that leaves a set is not in the core")
        precolored = np.bincount(precoloring[cut], minlength=palette + 1).tolist()
        for color in range(1, palette + 1):
            own = [variables[edge][color] for edge in uncolored if color in variables[edge]]
            yield from _with_parity(own, (len(members) - precolored[color]) % 2)


def _with_parity(variables: list[int], parity: int) -> Iterator[list[int]]:
    """Yield one clause against each assignment in which the number of true variables has the other parity."""
    for values in itertools.product((False, True), repeat=len(variables)):
        if sum(values) % 2 != parity:
            yield [-variable if value else variable for variable, value in zip(variables, values, strict=True)]


EVIDENCE = Evidence(name="parity", format_version=3, about=Constraints, verdict="blocked", check=check, formula=formula)
