"""Put our own answers to the checker."""

from solver_models.running import Deadline, run, run_if_timed
from verifier.checker.certificate import Certificate, Facts, Invalid
from verifier.checker.verify import verify
from verifier.errors import InternalError

_LONG_PROOF_BYTES = 1 << 20


def verify_own(certificate: Certificate, deadline: Deadline | None = None) -> Facts:
    """No answer leaves the toolkit before the checker has accepted it."""
    # The DRAT checker is compiled code, which Ctrl-C can stop only in a process of its own.
    has_long_proof = len(certificate.arrays.get("proof", ())) > _LONG_PROOF_BYTES
    runner = run if has_long_proof else run_if_timed
    try:
        return runner(lambda: verify(certificate), deadline or Deadline(), passing=(Invalid,))
    except Invalid as reason:
        raise InternalError(f"the checker rejected edgecert's own result: {reason}") from None
