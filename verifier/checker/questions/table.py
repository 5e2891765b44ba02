"""This is the one table of questions. A kind that is not in it can be neither written nor accepted."""

from importlib import import_module

from verifier.checker.certificate import Certificate
from verifier.checker.evidence.table import EVIDENCE
from verifier.checker.questions.kind import QuestionKind

_FILES = (
    "certify",
    "extend",
    "index",
    "orient",
)
QUESTIONS: tuple[QuestionKind, ...] = tuple(import_module(f"{__package__}.{file}").QUESTION for file in _FILES)

NEWEST_VERSION = max(*(kind.format_version for kind in QUESTIONS), *(kind.format_version for kind in EVIDENCE))
"""This release reads every version of the certificate format from 1 up to this one."""


def find_question(name: object) -> QuestionKind | None:
    """Return the kind of that name, or None. The name may be anything that a stranger's header holds."""
    return next((kind for kind in QUESTIONS if kind.name == name), None)


def question_of(certificate: Certificate) -> QuestionKind:
    """Return the kind of question that the certificate answers, or raise `Invalid`."""
    names = [kind.name for kind in QUESTIONS]
    return QUESTIONS[names.index(certificate.option("kind", names))]
