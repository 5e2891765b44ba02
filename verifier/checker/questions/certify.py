"""A certificate of `certify` records a run of one of the paper's algorithms, with all its stages."""

import numpy as np

from verifier.checker.certificate import Certificate, require
from verifier.checker.fallbacks import check_low_degree, check_three_halves
from verifier.checker.instance import Instance
from verifier.checker.questions.kind import Asked, QuestionKind, Structure, Verified
from verifier.checker.reduction import check_reduction

_CHECK_OF_AN_ALGORITHM = {
    "mis": check_reduction,
    "ruling": check_reduction,
    "randomized": check_reduction,
    "three-halves": check_three_halves,
    "low-degree": check_low_degree,
}


def check(certificate: Certificate) -> Verified:
    graph = Instance(certificate)
    require(not graph.is_multigraph, "the reduction is for simple graphs")
    check_run = _CHECK_OF_AN_ALGORITHM[certificate.option("algorithm", list(_CHECK_OF_AN_ALGORITHM))]
    facts = check_run(certificate, graph)

    # Only the reduction has a Phase 1, whose colors the user may have given.
    given = certificate.arrays["phase1_colors"] if check_run is check_reduction else np.zeros(graph.m, np.int32)
    asked = Asked(facts["palette"], given, {}, is_exact=False)
    return Verified({"verdict": certificate.header["verdict"], **graph.facts(), **facts}, {}, asked)


QUESTION = QuestionKind(name="certify", format_version=1, about=Structure.SIMPLE_GRAPH, check=check)
