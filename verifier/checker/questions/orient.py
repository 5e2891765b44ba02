"""A certificate of `orient` says whether a hypergraph has a sinkless orientation."""

from verifier.checker.certificate import Certificate
from verifier.checker.demands import Demands
from verifier.checker.evidence.table import check_evidence
from verifier.checker.questions.kind import QuestionKind, Structure, Verified


def check(certificate: Certificate) -> Verified:
    demands = Demands(certificate)
    verdict = certificate.option("verdict", ["orientable", "blocked"])
    figures = check_evidence(certificate, demands, verdict)
    facts = {"verdict": verdict, "vertices": demands.n, "hyperedges": demands.m, "demand": demands.demand}
    return Verified(facts, figures)


QUESTION = QuestionKind(name="orient", format_version=1, about=Structure.HYPERGRAPH, check=check)
