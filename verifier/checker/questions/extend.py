"""A certificate of `extend` says whether a partial coloring can be completed."""

from verifier.checker.certificate import Certificate, require
from verifier.checker.constraints import Constraints, Lists
from verifier.checker.evidence.table import check_evidence
from verifier.checker.hinted_proofs import rows_of
from verifier.checker.instance import Instance
from verifier.checker.limits import MAX_COLORS
from verifier.checker.questions.kind import Asked, QuestionKind, Structure, Verified


def check(certificate: Certificate) -> Verified:
    constraints = constraints_in(certificate)
    graph, precoloring, palette, lists = constraints
    graph.check_proper("precoloring", precoloring)
    verdict = certificate.option("verdict", ["extendable", "blocked"])
    figures = check_evidence(certificate, constraints, verdict)

    facts = {"verdict": verdict, **graph.facts(), "palette": palette}
    if lists:
        facts["edges_with_lists"] = len(lists)
    return Verified(facts, figures, Asked(palette, precoloring, lists))


def constraints_in(certificate: Certificate) -> Constraints:
    graph = Instance(certificate)
    palette = certificate.number("palette", 0, MAX_COLORS)
    precoloring = certificate.integers("precoloring", (graph.m,), 0, palette)
    return Constraints(graph, precoloring, palette, _lists_in(certificate, graph, palette))


def _lists_in(certificate: Certificate, graph: Instance, palette: int) -> Lists:
    if not certificate.option("lists", [None, True]):
        return {}
    edges = certificate.subset("listed", graph.m)
    lists = rows_of(certificate.integers("lists", (None,), 0, palette))
    require(len(edges) == len(lists), "there is not one list for each edge in listed")
    require(all(own == sorted(set(own)) for own in lists), "the colors of a list do not increase")
    return dict(zip(edges.tolist(), lists, strict=True))


QUESTION = QuestionKind(
    name="extend", format_version=1, about=Structure.MULTIGRAPH, check=check, constraints=constraints_in
)
