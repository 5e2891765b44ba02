"""The checker has this one entry point for certificates."""

from verifier.checker.certificate import Certificate
from verifier.checker.questions.kind import Verified
from verifier.checker.questions.table import question_of


def verify(certificate: Certificate) -> Verified:
    """Return what the certificate establishes, or raise `Invalid` with the first broken condition.

    A proof must have its hints. `untrusted/hint_search.py` finds them for a certificate that has DRAT text instead.
    """
    return question_of(certificate).check(certificate)
