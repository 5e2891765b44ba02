"""A SAT solver's proof shows that the edges of a core admit no completion, even without the other edges."""

from verifier.checker.certificate import Certificate
from verifier.checker.constraints import Constraints
from verifier.checker.evidence.kind import Evidence
from verifier.checker.formula import core_formula
from verifier.checker.hinted_proofs import check_proof


def check(certificate: Certificate, constraints: Constraints) -> None:
    check_proof(certificate, core_formula(certificate, constraints))


EVIDENCE = Evidence(
    name="drat",
    format_version=1,
    about=Constraints,
    verdict="blocked",
    check=check,
    formula=core_formula,
    has_a_pivot=True,
)
