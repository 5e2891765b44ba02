"""A second checker: Coq evaluates the theorem's hypotheses on the arrays of a certificate."""

from solver_models.coq import build, queries
from solver_models.coq.installation import NotCoq, find_coq
from solver_models.running import Deadline
from verifier.checker.certificate import Certificate, require
from verifier.errors import InputError, InternalError

MOST_VERTICES, MOST_EDGES = 100_000, 200_000
_POWER_OF_THE_THEOREM = 8


def require_a_valid_setting() -> None:
    try:
        find_coq()
    except NotCoq as error:
        raise InputError(str(error)) from None


def why_coq_is_unusable(deadline: Deadline) -> str | None:
    """What the user would have to do, or None once the proofs are built."""
    require_a_valid_setting()
    try:
        build.compiled(deadline)
    except build.Unusable as error:
        return str(error)
    return None


def check_formally(certificate: Certificate, deadline: Deadline) -> dict[str, bool]:
    """Each condition by its name. Below power 8, the half of the theorem that needs no distance applies."""
    header, arrays = certificate.header, certificate.arrays
    is_a_reduction = header.get("kind") == "certify" and header.get("algorithm") in ("mis", "ruling", "randomized")
    if not is_a_reduction or header.get("profile") != "tight" or header.get("verdict") != "certified":
        raise InputError("--formal takes a certified run of the reduction, for Δ ≥ 3 and under the tight profile")
    if header.get("skip_switch"):
        raise InputError("--formal takes no run that skips the switch, as the theorem says nothing of it")
    order, power = certificate.number("vertices", 1, 2**31), certificate.number("power", 2, 2**31)
    for name in queries.CERTIFICATE_ARRAYS:
        require(name in arrays and arrays[name].dtype.kind in "iu", f"the array {name} is missing, or is not integers")
    if order > MOST_VERTICES or max(arrays[name].size for name in queries.CERTIFICATE_ARRAYS) > 2 * MOST_EDGES:
        raise InputError(f"--formal takes up to {MOST_VERTICES:,} vertices and {MOST_EDGES:,} edges")
    if remedy := why_coq_is_unusable(deadline):
        raise InputError(f"--formal needs Coq: {remedy}")
    numbers = {name: arrays[name].ravel().tolist() for name in queries.CERTIFICATE_ARRAYS}
    try:
        truths = queries.evaluate_run(order, numbers, deadline)
    except build.Rejected as rejection:
        raise InternalError(f"Coq could not evaluate the certificate: {rejection}") from None
    return {name: truth for name, truth in truths.items() if name != "roots_apart" or power >= _POWER_OF_THE_THEOREM}
