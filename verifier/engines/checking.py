"""Put our own answers to the checker."""

import functools
from collections.abc import Sequence

from reducer.arrays import Array
from reducer.kernel import kernel
from solver_models.running import Deadline, run, run_if_timed
from verifier.checker import elaborate, propagation
from verifier.checker.answers import check_lower_bound, question_of
from verifier.checker.certificate import Certificate, Facts, Invalid
from verifier.checker.instance import Instance
from verifier.checker.refutation import core_formula
from verifier.checker.verify import verify
from verifier.errors import InternalError

_LONG_PROOF_BYTES = 1 << 20
_QUICKLY_CHECKED = 200_000

_find_hints = kernel(propagation.find_hints)


def hints_for(formula: Sequence[Sequence[int]], proof: str, deadline: Deadline) -> dict[str, Array]:
    """As `elaborate.hinted`, and many times faster."""
    find = functools.partial(elaborate.hinted, formula, proof, _find_hints)
    # Ctrl-C can stop compiled code only in a process of its own.
    return run(find, deadline, passing=(Invalid,)) if len(proof) > _LONG_PROOF_BYTES else find()


def with_hints(certificate: Certificate, deadline: Deadline, formula: list[list[int]] | None = None) -> Certificate:
    """With its DRAT proof, if it has one, replaced by a hinted one. Raises `Invalid` if there are no hints.

    A `formula` that is given is not trusted: the checker holds the hints against its own.
    """
    if "proof" not in certificate.arrays or certificate.header.get("evidence") not in ("drat", "parity"):
        return certificate
    certificate.option("kind", ["extend", "index"])
    if formula is None:
        graph = Instance(certificate)
        formula = core_formula(certificate, graph, *question_of(certificate, graph))
    others = {name: array for name, array in certificate.arrays.items() if name != "proof"}
    return Certificate(certificate.header, others | hints_for(formula, certificate.text("proof"), deadline))


def rejected(reason: Invalid) -> InternalError:
    return InternalError(f"the checker rejected edgecert's own result: {reason}")


def verify_own(certificate: Certificate, deadline: Deadline | None = None) -> Facts:
    """No answer leaves the toolkit before the checker has accepted it."""
    try:
        if deadline is None or sum(array.size for array in certificate.arrays.values()) < _QUICKLY_CHECKED:
            return verify(certificate)
        return run_if_timed(lambda: verify(certificate), deadline, passing=(Invalid,))
    except Invalid as reason:
        raise rejected(reason) from None


def checked(certificate: Certificate, deadline: Deadline, formula: list[list[int]] | None = None) -> Certificate:
    """An answer of `extend` or `index` as it is saved, once the checker has accepted it."""
    try:
        certificate = with_hints(certificate, deadline, formula)
    except Invalid as reason:
        raise rejected(reason) from None
    verify_own(certificate, deadline)
    return certificate


def checked_lower_bound(certificate: Certificate, deadline: Deadline) -> int:
    """From a certificate of `index` that lacks its coloring."""

    def check() -> int:
        hinted = with_hints(certificate, Deadline())
        return check_lower_bound(hinted, Instance(hinted))

    try:
        return run(check, deadline, passing=(Invalid,))
    except Invalid as reason:
        raise rejected(reason) from None
