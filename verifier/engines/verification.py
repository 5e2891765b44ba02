"""No answer leaves the toolkit before the checker has accepted it. This module puts our own answers to it."""

import contextlib
import functools
from collections.abc import Iterator

from reducer.arrays import Array
from reducer.kernel import kernel
from solver_models.running import Deadline, run, run_if_timed
from verifier.checker.certificate import Certificate, Invalid
from verifier.checker.questions.kind import Verified
from verifier.checker.untrusted import hint_search, propagation
from verifier.checker.untrusted.hint_search import Formula
from verifier.checker.verify import verify
from verifier.errors import InternalError

_LONG_PROOF_BYTES = 1 << 20
_QUICKLY_CHECKED = 200_000

_find_hints = kernel(propagation.find_hints)


def hints_for(formula: Formula, proof: str, deadline: Deadline) -> dict[str, Array]:
    """Return what `hint_search.hinted` does, many times faster."""
    find = functools.partial(hint_search.hinted, formula, proof, _find_hints)
    # Ctrl-C can stop compiled code only in a process of its own.
    return run(find, deadline, passing=(Invalid,)) if len(proof) > _LONG_PROOF_BYTES else find()


def with_hints(certificate: Certificate, deadline: Deadline, formula: Formula | None = None) -> Certificate:
    """Return what `hint_search.with_hints` does, many times faster."""
    return hint_search.with_hints(certificate, functools.partial(hints_for, deadline=deadline), formula)


def why_not_refuted(clauses: list[list[int]], proof: str) -> str | None:
    """Return what `hint_search.why_not_refuted` does, many times faster."""
    return hint_search.why_not_refuted(clauses, proof, functools.partial(hints_for, deadline=Deadline()))


@contextlib.contextmanager
def our_own_result() -> Iterator[None]:
    """What the checker rejects in this block is our fault, and so an error and never a verdict."""
    try:
        yield
    except Invalid as reason:
        raise InternalError(f"the checker rejected edgecert's own result: {reason}") from None


def verify_own(certificate: Certificate, deadline: Deadline | None = None) -> Verified:
    """Return what the checker makes of a certificate of ours. A large one is verified within the time limit."""
    with our_own_result():
        if deadline is None or sum(array.size for array in certificate.arrays.values()) < _QUICKLY_CHECKED:
            return verify(certificate)
        return run_if_timed(lambda: verify(certificate), deadline, passing=(Invalid,))
