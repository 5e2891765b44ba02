"""Commands and sweeps both get their answer to a question here."""

from dataclasses import dataclass

import numpy as np

from reducer.arrays import Array
from solver_models.running import Deadline
from verifier.checker.certificate import Certificate, Facts
from verifier.engines.extension import catalog
from verifier.engines.extension.finding import Accepted, Finding, completed
from verifier.engines.extension.one_solver import Unproved, decide_by_one_solver
from verifier.engines.extension.part import Part
from verifier.engines.extension.shrinking import with_a_small_core
from verifier.engines.extension.structure import decide_by_structure, theorem_applies
from verifier.engines.extension.turns import Turns
from verifier.engines.verification import our_own_result, verify_own, with_hints
from verifier.errors import InputError
from verifier.formats.certificates import certificate_for
from verifier.model.question import Question
from verifier.model.reason import Reason

ENGINES = ("auto", "structure", "sat", "smt")


@dataclass(frozen=True, eq=False)
class Answer:
    verdict: str
    evidence: str
    engine: str
    reason: Reason
    certificate: Certificate | None = None
    """The checker has accepted it. There is none if the verdict is unknown, or rests on Z3's word alone."""
    core: Array | None = None
    """These edges cannot all be colored, even with the rest of the graph deleted."""
    minimal: bool = False


def answer(question: Question, deadline: Deadline, engine: str = "auto", shrinks: bool = True) -> Answer:
    """Decide the question, shrink the core of a no, and have the checker verify the result once.

    It raises `Undecided` if the time runs out, or if the question is too large.
    """
    if engine == "structure" and not theorem_applies(question):
        needs = "2Δ−1 colors, or 2Δ−2 with Δ ≥ 3, and no lists or parallel edges"
        cause = f"the structure engine needs {needs}; here Δ = {question.graph.max_degree}"
        raise InputError(cause, question.named.source)

    finding = _decide(question, engine, deadline)
    if isinstance(finding, Unproved):
        reason = Reason("this rests on Z3's word alone: no proof was found in time")
        return Answer("blocked", "solver-only", engine, reason, core=finding.core)
    if shrinks:
        finding = with_a_small_core(question, finding, deadline)
    return accepted_answer(question, finding, certificate_of(question, finding), deadline)


def _decide(question: Question, engine: str, deadline: Deadline) -> Finding | Unproved:
    deadline.check()
    if engine in ("sat", "smt"):
        return decide_by_one_solver(question, engine, deadline)
    if theorem_applies(question):
        return decide_by_structure(question, deadline)
    return Turns(catalog.FOR_EXTEND, deadline).decide(Part.of(question))


def accepted_answer(question: Question, finding: Finding, certificate: Certificate, deadline: Deadline) -> Answer:
    """Have the checker verify a finding's certificate, and then have its method put it in words."""
    with our_own_result():
        certificate = with_hints(certificate, deadline, finding.clauses)
    verified = verify_own(certificate, deadline)
    reason = finding.explain(Accepted(question, certificate.arrays, verified.figures))
    verdict = verified.facts["verdict"]
    return Answer(verdict, finding.evidence, finding.engine, reason, certificate, finding.core, finding.minimal)


def verify_completion(question: Question, colors: Array) -> Facts:
    """Have the checker verify a coloring that no method found, and return what that establishes."""
    return verify_own(certificate_of(question, completed("given", colors))).facts


def certificate_of(question: Question, finding: Finding) -> Certificate:
    """Return the finding as a certificate of `extend`, which is not yet verified."""
    header = {"kind": "extend", "verdict": finding.verdict, "palette": question.palette, "evidence": finding.evidence}
    arrays = {"precoloring": question.precoloring, **finding.arrays}
    if lists := question.lists:
        header["lists"] = True
        arrays["listed"] = np.array(list(lists))
        arrays["lists"] = np.array([color for own in lists.values() for color in (*own, 0)])
    return certificate_for(question.named, {**header, **finding.header}, arrays)
