"""The checker's one entry point."""

from verifier.checker.answers import check_extension, check_index, check_orientation
from verifier.checker.certificate import Certificate, Facts, require
from verifier.checker.fallbacks import check_low_degree, check_three_halves
from verifier.checker.instance import Instance
from verifier.checker.reduction import check_reduction

_ALGORITHMS = {
    "mis": check_reduction,
    "ruling": check_reduction,
    "randomized": check_reduction,
    "three-halves": check_three_halves,
    "low-degree": check_low_degree,
}


def verify(certificate: Certificate) -> Facts:
    """Return what the certificate establishes, or raise `Invalid` with the first broken condition."""
    kind = certificate.option("kind", ["certify", "extend", "index", "orient"])
    if kind == "orient":
        facts = check_orientation(certificate)
    else:
        graph = Instance(certificate)
        if kind == "certify":
            require(not graph.is_multigraph, "the reduction is for simple graphs")
            check = _ALGORITHMS[certificate.option("algorithm", list(_ALGORITHMS))]
        else:
            check = check_extension if kind == "extend" else check_index
        facts = graph.facts() | check(certificate, graph)
    return {"verdict": certificate.header["verdict"], **facts}
