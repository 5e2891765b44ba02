"""This is the one table of evidence. A kind that is not in it can be neither found, nor written, nor accepted."""

from importlib import import_module
from typing import Any

from verifier.checker.certificate import Certificate, Invalid
from verifier.checker.evidence.kind import Evidence, Figures

_FILES = (
    "completion",
    "degree",
    "overfull",
    "obstruction",
    "drat",
    "weights",
    "parity",
    "frontier",
    "orientation",
    "hall_violator",
)
EVIDENCE: tuple[Evidence[Any], ...] = tuple(import_module(f"{__package__}.{file}").EVIDENCE for file in _FILES)


def find_evidence(name: object) -> Evidence[Any] | None:
    """Return the kind of that name, or None. The name may be anything that a stranger's header holds."""
    return next((kind for kind in EVIDENCE if kind.name == name), None)


def evidence_named(name: object) -> Evidence[Any]:
    """Return the kind of that name, or raise `Invalid`."""
    if kind := find_evidence(name):
        return kind
    raise Invalid(f"{name!r:.40} is not in the table of evidence")


def check_evidence(certificate: Certificate, subject: object, verdict: str) -> Figures:
    """Raise `Invalid` unless the certificate's evidence shows this verdict about the subject."""
    fitting = [kind.name for kind in EVIDENCE if isinstance(subject, kind.about) and kind.verdict == verdict]
    return evidence_named(certificate.option("evidence", fitting)).check(certificate, subject) or {}
