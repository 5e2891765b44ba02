"""`check`: put a certificate to the checker, replay a counterexample, or test a coloring."""

import os
import re
from dataclasses import replace
from typing import Any, Literal, Unpack

from solver_models.running import Deadline, Undecided
from verifier.arguments import deadline_for, within
from verifier.checker.archive import Unreadable, load
from verifier.checker.certificate import Certificate, Invalid, require
from verifier.checker.limits import MAX_COLORS
from verifier.checker.verify import verify
from verifier.commands import questions
from verifier.commands.check_coloring import check_coloring
from verifier.commands.given_graph import GivenGraph
from verifier.commands.questions import CheckResult, Question
from verifier.engines.checking import with_hints
from verifier.errors import InputError
from verifier.formats.colorings.question import opened
from verifier.formats.named import NamedHypergraph
from verifier.formats.source import Path
from verifier.options import ColorOptions, with_options
from verifier.results import CertifiedResult, about_colors, how_read


@with_options
def check(
    certificate: Any,
    graph: Any = None,
    *,
    claims: Path | None = None,
    formal: bool = False,
    timeout: float | None = None,
    multigraph: bool | None = None,
    colors: int | None = None,
    precoloring: Any = None,
    lists: Any = None,
    **options: Unpack[ColorOptions],
) -> CheckResult:
    """Verify a certificate or a result, replay a counterexample file, or test whether a coloring is proper.

    With `graph`, `colors`, `precoloring` or `lists`, it must be about those.
    `claims` names your own file of claims, if the counterexample is to one of those. With `formal`, Coq too
    checks a run of the reduction, by evaluating the hypotheses of the theorem on it. After `timeout` seconds, Coq
    or the search for a proof's hints is stopped, and the verdict is `unknown`.

    >>> import networkx as nx
    >>> from edgecert import index
    >>> check(index(nx.petersen_graph()), nx.petersen_graph()).verdict
    'valid'
    >>> check({(0, 1): "red", (1, 2): "red"}).reason
    'the coloring is improper: edges 1–2 and 0–1 both have color red'
    """
    if isinstance(graph, str | os.PathLike):
        precoloring, lists = opened(precoloring) or precoloring, opened(lists) or lists
    question = Question(colors, precoloring, lists, options)
    return check_against(certificate, GivenGraph(graph, multigraph, {}), question, claims, formal, timeout)


def check_against(
    subject: Any, graph: GivenGraph, question: Question, claims: Path | None, formal: bool, timeout: float | None
) -> CheckResult:
    deadline = deadline_for(timeout)
    if question.colors is not None:
        within("the number of colors", question.colors, 0, MAX_COLORS)
    if isinstance(subject, CertifiedResult):
        if subject._certificate is None:
            raise InputError("this result has no certificate")
        return _check_certificate(subject._certificate, graph, question, formal, deadline)

    is_a_path = isinstance(subject, str | os.PathLike)
    if is_a_path and os.path.isdir(subject):
        subject = os.path.join(subject, "counterexample.json")
    kind = _kind_of_file(subject) if is_a_path else "coloring"
    if kind == "certificate":
        return _check_certificate(_load(subject), graph, question, formal, deadline)
    if formal:
        raise InputError(
            f"--formal takes a certificate, and this is a {kind}", os.fspath(subject) if is_a_path else None
        )
    if kind == "counterexample":
        return _replay(subject, graph, question, claims)
    return check_coloring(subject, graph, question)


def _kind_of_file(path: Path) -> Literal["certificate", "counterexample", "coloring"]:
    """One that is damaged keeps its kind, so that its own reader says what is wrong."""
    head = b""
    if os.path.isfile(path) and os.access(path, os.R_OK):
        with open(path, "rb") as stream:
            head = stream.read(1 << 24 if stream.peek(256).lstrip(b"\xef\xbb\xbf \t\r\n")[:1] == b"{" else 256)
    if os.fspath(path).endswith(".npz") or (head.startswith(b"PK") and b".npy" in head):
        return "certificate"
    is_ours = re.search(rb'"(format_version|claim)"\s*:|"edgecert', head)
    return "counterexample" if is_ours or os.fspath(path).endswith("counterexample.json") else "coloring"


def _load(path: Path) -> Certificate:
    try:
        return load(path)
    except (OSError, Unreadable) as error:
        raise InputError(getattr(error, "strerror", None) or str(error), os.fspath(path)) from None


def _replay(path: Path, graph: GivenGraph, question: Question, claims: Path | None) -> CheckResult:
    from verifier.commands.lookup import claims_by_name
    from verifier.explore.counterexample import replay

    if question.binds_anything:
        cause = (
            "a counterexample is bound by --graph alone; --colors, --precoloring and --lists are for its certificate"
        )
        raise InputError(cause, os.fspath(path))
    instances = graph.graphs(question, is_simple=True)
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


def _check_certificate(
    certificate: Certificate, graph: GivenGraph, question: Question, formal: bool, deadline: Deadline
) -> CheckResult:
    result = _by_the_checker(certificate, graph, question, deadline)
    if not formal:
        return result
    from verifier.engines.formal_check import check_formally

    try:
        truths = check_formally(certificate, deadline)
    except Undecided as error:
        if not result.ok:
            return result
        reason = f"{error} before Coq had finished; the checker accepts it"
        return replace(result, verdict="unknown", reason=reason, establishes={})
    except Invalid as reason:
        return replace(result, verdict="invalid", reason=str(reason), kind=None, establishes={})
    if failed := ", ".join(name for name, truth in truths.items() if not truth):
        also = f"the checker {'accepts it' if result.ok else f'says: {result.reason}'}"
        return replace(result, verdict="invalid", reason=f"Coq rejects {failed}; {also}", establishes={}, formal=truths)
    theorem = "reduction_is_correct" if "roots_apart" in truths else "every_choice"
    applies = f"; by Coq, the theorem {theorem} applies to this run" * result.ok
    return replace(result, reason=result.reason + applies, formal=truths)


def _by_the_checker(certificate: Certificate, graph: GivenGraph, question: Question, deadline: Deadline) -> CheckResult:
    kind = certificate.header.get("kind")
    instances: list[Any] | None
    instances = graph.hypergraphs() if kind == "orient" else graph.graphs(question, is_simple=kind == "certify")
    common = _about_all(instances)
    try:
        facts = verify(with_hints(certificate, deadline))
        instance = None if instances is None else _instance_of(certificate, instances)
        if kind == "orient":
            require(not question.binds_anything, "it is about an orientation, which has no colors")
        else:
            asked = questions.asked_in(certificate, facts)
            common |= asked.sizes()
            if question.binds_anything or (instance and instance.order_of_square):
                given = questions.read_question(certificate, instance, question, graph.value)
                common |= about_colors(given)
                questions.require_the_same(certificate, asked, given, question)
                questions.warn_of_unbound_parts(asked, given)
    except Invalid as reason:
        return CheckResult(verdict="invalid", reason=str(reason), **common)
    except Undecided as error:
        return CheckResult(verdict="unknown", reason=str(error), **common)
    established = f"every condition holds for the verdict `{facts['verdict']}` of {kind}"
    return CheckResult(verdict="valid", reason=established, kind=kind, establishes=facts, **common)


def _instance_of(certificate: Certificate, instances: list[Any]) -> Any:
    """The one that the certificate is about."""
    names = certificate.names(certificate.header["vertices"])
    keys = ["pin_vertices", "pin_hyperedges"] if certificate.header["kind"] == "orient" else ["edges"]
    arrays = [certificate.arrays[key].astype(int) for key in keys]
    for instance in instances:
        if instance.is_same_as(names, *arrays):
            return instance
    lacks_the_flag = "multigraph" in certificate.header and any(getattr(own, "repeats", 0) for own in instances)
    raise Invalid("it is about another graph than the one given" + "; give --multigraph" * lacks_the_flag)


def _about_all(instances: list[Any] | None) -> dict[str, Any]:
    if not instances or isinstance(instances[0], NamedHypergraph):
        return {"format": instances[0].format} if instances else {}
    return how_read(instances[0].reading, sum(g.loops for g in instances), sum(g.repeats for g in instances))
