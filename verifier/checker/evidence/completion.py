"""A coloring of all edges shows that the partial coloring can be completed."""

from verifier.checker.certificate import Certificate, Invalid
from verifier.checker.constraints import Constraints
from verifier.checker.evidence.kind import Evidence


def check(certificate: Certificate, constraints: Constraints) -> None:
    graph, precoloring, palette, lists = constraints
    colors = certificate.integers("colors", (graph.m,), 1, palette)
    graph.check_extends("completion", precoloring, colors)
    for edge, allowed in lists.items():
        if int(colors[edge]) not in allowed:
            raise Invalid(f"completion: {graph.edge(edge)} has a color outside its list")


EVIDENCE = Evidence(name="completion", format_version=1, about=Constraints, verdict="extendable", check=check)
