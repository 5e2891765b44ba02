"""`check` puts a certificate to the checker, replays a counterexample, or tests a coloring."""

import os
import re
from dataclasses import replace
from typing import Any, Literal, Unpack

from solver_models.running import Deadline, Undecided
from verifier.arguments import deadline_for, within
from verifier.checker.archive import Unreadable, load
from verifier.checker.certificate import Certificate, Invalid, require
from verifier.checker.limits import MAX_COLORS
from verifier.checker.questions.kind import Structure
from verifier.checker.questions.table import find_question
from verifier.checker.verify import verify
from verifier.commands.check_coloring import check_coloring
from verifier.commands.check_question import graph_of, require_the_same, sizes_of, warn_of_unbound_parts
from verifier.commands.check_result import CheckResult
from verifier.engines.verification import with_hints
from verifier.errors import InputError
from verifier.formats.inputs import Inputs, is_a_path
from verifier.formats.source import Path
from verifier.model.named import NamedHypergraph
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
    inputs = Inputs(graph, precoloring, lists, colors, multigraph, color_reading=options)
    return check_against(certificate, inputs, claims, formal, timeout)


def check_against(
    subject: Any, inputs: Inputs, claims: Path | None, formal: bool, timeout: float | None
) -> CheckResult:
    """Run `check` on inputs that are not yet opened. The command line and Python both do so."""
    inputs = inputs.opened(subject)
    deadline = deadline_for(timeout)
    if inputs.colors is not None:
        within("the number of colors", inputs.colors, 0, MAX_COLORS)
    if isinstance(subject, CertifiedResult):
        if subject._certificate is None:
            raise InputError("this result has no certificate")
        return _check_certificate(subject._certificate, inputs, formal, deadline)

    if is_a_path(subject) and os.path.isdir(subject):
        subject = os.path.join(subject, "counterexample.json")
    kind = _kind_of_file(subject) if is_a_path(subject) else "coloring"
    if kind == "certificate":
        return _check_certificate(_load(subject), inputs, formal, deadline)
    if formal:
        raise InputError(
            f"--formal takes a certificate, and this is a {kind}", os.fspath(subject) if is_a_path(subject) else None
        )
    if kind == "counterexample":
        return _replay(subject, inputs, claims)
    return check_coloring(subject, inputs)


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


def _replay(path: Path, inputs: Inputs, claims: Path | None) -> CheckResult:
    from verifier.commands.lookup import claims_by_name
    from verifier.explore.counterexample import replay

    if inputs.says_anything_of_colors:
        cause = (
            "a counterexample is bound by --graph alone; --colors, --precoloring and --lists are for its certificate"
        )
        raise InputError(cause, os.fspath(path))
    instances = None if inputs.graph is None else inputs.graphs(is_simple=True)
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


def _check_certificate(certificate: Certificate, inputs: Inputs, formal: bool, deadline: Deadline) -> CheckResult:
    result = _by_the_checker(certificate, inputs, deadline)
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


def _by_the_checker(certificate: Certificate, inputs: Inputs, deadline: Deadline) -> CheckResult:
    kind = certificate.header.get("kind")
    instances = _given_instances(inputs, kind)
    common = _about_all(instances)
    try:
        facts, _, asked = verify(with_hints(certificate, deadline))
        instance = None if instances is None else _instance_of(certificate, instances)
        if asked is None:
            require(not inputs.says_anything_of_colors, "it is about an orientation, which has no colors")
        else:
            common |= sizes_of(asked)
            if inputs.says_anything_of_colors or (instance and instance.order_of_square):
                given = inputs.colors_on(instance or graph_of(certificate))
                common |= about_colors(given.names, given.readings())
                require_the_same(certificate, asked, given, inputs.palette_on(given.graph))
                warn_of_unbound_parts(asked, given)
    except Invalid as reason:
        return CheckResult(verdict="invalid", reason=str(reason), **common)
    except Undecided as error:
        return CheckResult(verdict="unknown", reason=str(error), **common)
    established = f"every condition holds for the verdict `{facts['verdict']}` of {kind}"
    return CheckResult(verdict="valid", reason=established, kind=kind, establishes=facts, **common)


def _given_instances(inputs: Inputs, kind: object) -> list[Any] | None:
    """Read the user's graphs as what this kind of question is about. The checker rejects a kind that is unknown."""
    if inputs.graph is None:
        return None
    about = question.about if (question := find_question(kind)) else Structure.MULTIGRAPH
    if about is Structure.HYPERGRAPH:
        return [inputs.hypergraph()]
    return inputs.graphs(is_simple=about is Structure.SIMPLE_GRAPH)


def _instance_of(certificate: Certificate, instances: list[Any]) -> Any:
    """Return the instance that the certificate is about, or raise `Invalid`."""
    names = certificate.names(certificate.header["vertices"])
    keys = ["pin_vertices", "pin_hyperedges"] if isinstance(instances[0], NamedHypergraph) else ["edges"]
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
