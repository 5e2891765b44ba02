"""`check`: open a certificate and put it to the checker."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from solver_models.running import Deadline
from verifier.checker.archive import Unreadable, load
from verifier.checker.certificate import Certificate, Invalid, require
from verifier.checker.verify import verify
from verifier.engines.checking import with_hints
from verifier.errors import InputError
from verifier.formats.named import NamedGraph, NamedHypergraph
from verifier.formats.objects import as_named_graphs, as_named_hypergraph
from verifier.formats.source import Path
from verifier.results import CertifiedResult, ReadResult, how_read


@dataclass(frozen=True, kw_only=True)
class CheckResult(ReadResult):
    reason: str
    kind: str | None = None
    establishes: dict[str, Any] = field(default_factory=dict)
    """The verdict and figures that the checker derived from a valid certificate."""
    formal: dict[str, bool] | None = None
    """With `formal`: what Coq found of each hypothesis of the theorem, and of the run's outcome."""


Candidates = Callable[[bool], list[Any] | None]
"""Given whether a hypergraph is wanted: the instances of which the certificate must be about one, if any."""


def check(
    certificate: Path | CertifiedResult,
    graph: Any = None,
    *,
    claims: Path | None = None,
    formal: bool = False,
    multigraph: bool = False,
) -> CheckResult:
    """Verify a certificate, or replay a counterexample file. With `graph`, it must be about that graph.

    `claims` names your own file of claims, if the counterexample is to one of those. With `formal`, Coq too
    checks a run of the reduction, by evaluating the hypotheses of the theorem on it.

    >>> import networkx as nx
    >>> from edgecert import index
    >>> check(index(nx.petersen_graph()), nx.petersen_graph()).verdict
    'valid'
    """

    def candidates(is_hypergraph: bool) -> list[Any] | None:
        return (
            None
            if graph is None
            else [as_named_hypergraph(graph)]
            if is_hypergraph
            else as_named_graphs(graph, multigraph or None)
        )

    if not isinstance(certificate, CertifiedResult):
        return check_file(certificate, candidates, claims, formal)
    if certificate._certificate is None:
        raise InputError("this result has no certificate")
    return _check_certificate(certificate._certificate, candidates, formal)


def check_file(path: Path, candidates: Candidates, claims: Path | None, formal: bool) -> CheckResult:
    if os.path.isdir(path):
        path = os.path.join(path, "counterexample.json")
    try:
        with open(path, "rb") as stream:
            is_json = stream.read(256).lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{")
        if not is_json:
            return _check_certificate(load(path), candidates, formal)
    except (OSError, Unreadable) as error:
        raise InputError(getattr(error, "strerror", None) or str(error), os.fspath(path)) from None
    if formal:
        raise InputError("--formal takes a certificate, and this is JSON", os.fspath(path))

    from verifier.commands.lookup import claims_by_name
    from verifier.explore.counterexample import replay

    instances = candidates(False)
    try:
        claim, remark = replay(path, lambda: claims_by_name(claims), instances)
    except Invalid as reason:
        return CheckResult(verdict="invalid", reason=str(reason), **_about_all(instances))
    replayed = f"the case meets every hypothesis listed for {claim}, and its conclusion fails{remark}"
    return CheckResult(
        verdict="valid",
        reason=replayed,
        kind="counterexample",
        establishes={"verdict": "refuted", "claim": claim},
        **_about_all(instances),
    )


def _check_certificate(certificate: Certificate, candidates: Candidates, formal: bool) -> CheckResult:
    result = _by_the_checker(certificate, candidates)
    if not formal:
        return result
    from verifier.engines.formal_check import check_formally

    try:
        truths = check_formally(certificate)
    except Invalid as reason:
        return replace(result, verdict="invalid", reason=str(reason), kind=None, establishes={})
    if failed := ", ".join(name for name, truth in truths.items() if not truth):
        also = f"the checker {'accepts it' if result.ok else f'says: {result.reason}'}"
        return replace(result, verdict="invalid", reason=f"Coq rejects {failed}; {also}", establishes={}, formal=truths)
    theorem = "reduction_is_correct" if "roots_apart" in truths else "every_choice"
    applies = f"; by Coq, the theorem {theorem} applies to this run" * result.ok
    return replace(result, reason=result.reason + applies, formal=truths)


def _by_the_checker(certificate: Certificate, candidates: Candidates) -> CheckResult:
    kind = certificate.header.get("kind")
    instances = candidates(kind == "orient")
    try:
        facts = verify(with_hints(certificate, Deadline()))
        if instances is not None:
            lacks_the_flag = (
                kind != "orient" and "multigraph" in certificate.header and any(own.repeats for own in instances)
            )
            other = "it is about another graph than the one given" + "; give --multigraph" * lacks_the_flag
            require(any(_is_about(certificate, own) for own in instances), other)
    except Invalid as reason:
        return CheckResult(verdict="invalid", reason=str(reason), **_about_all(instances))
    established = f"every condition holds for the verdict `{facts['verdict']}` of {kind}"
    return CheckResult(verdict="valid", reason=established, kind=kind, establishes=facts, **_about_all(instances))


def _about_all(instances: list[Any] | None) -> dict[str, Any]:
    if not instances or isinstance(instances[0], NamedHypergraph):
        return {"format": instances[0].format} if instances else {}
    return how_read(instances[0].reading, sum(g.loops for g in instances), sum(g.repeats for g in instances))


def _is_about(certificate: Certificate, instance: NamedGraph | NamedHypergraph) -> bool:
    names = certificate.names(certificate.header["vertices"])
    keys = ["pin_vertices", "pin_hyperedges"] if isinstance(instance, NamedHypergraph) else ["edges"]
    if isinstance(instance, NamedGraph) and certificate.header["kind"] == "certify":
        instance = instance.as_simple()
    return instance.is_same_as(names, *(certificate.arrays[key].astype(int) for key in keys))
