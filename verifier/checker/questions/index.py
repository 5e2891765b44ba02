"""A certificate of `index` has a coloring, and evidence that there is none with one color fewer."""

import numpy as np

from verifier.checker.certificate import Certificate, require
from verifier.checker.constraints import Constraints
from verifier.checker.evidence.table import check_evidence, find_evidence
from verifier.checker.instance import Instance
from verifier.checker.questions.kind import Asked, QuestionKind, Structure, Verified


def check(certificate: Certificate) -> Verified:
    too_few = with_one_color_fewer(certificate)
    figures = check_evidence(certificate, too_few, "blocked")

    graph, index = too_few.graph, too_few.palette + 1
    verdict = certificate.option("verdict", ["class-1" if index == graph.max_degree else "class-2"])
    graph.check_proper("colors", certificate.integers("colors", (graph.m,), 1, index))
    facts = {"verdict": verdict, **graph.facts(), "chromatic_index": index}
    return Verified(facts, figures, Asked(index, np.zeros(graph.m, np.int32), {}))


def check_lower_bound(certificate: Certificate) -> int:
    """Return a number of colors that every coloring needs. The certificate may lack its coloring."""
    too_few = with_one_color_fewer(certificate)
    check_evidence(certificate, too_few, "blocked")
    return too_few.palette + 1


def with_one_color_fewer(certificate: Certificate) -> Constraints:
    """Return the constraints that the evidence must show to be impossible."""
    graph = Instance(certificate)
    index = certificate.number("chromatic_index", 0, 2 * graph.max_degree + 1)
    precoloring = np.zeros(graph.m, np.int32)
    if (evidence := find_evidence(certificate.header.get("evidence"))) and evidence.has_a_pivot:
        # Colors can be renamed, so any coloring may be taken to show 1, 2, … at one vertex.
        at_pivot = (graph.edges == certificate.number("pivot", 0, graph.n - 1)).any(axis=1)
        precoloring[at_pivot] = np.arange(1, at_pivot.sum() + 1)
        require(at_pivot.sum() < index, "the pivot has more edges than there are colors")
    return Constraints(graph, precoloring, index - 1, {})


QUESTION = QuestionKind(
    name="index", format_version=1, about=Structure.MULTIGRAPH, check=check, constraints=with_one_color_fewer
)
