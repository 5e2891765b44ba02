"""claims, sweep, search, prove and audit."""

import contextlib
import json
import os
from collections.abc import Callable
from typing import Annotated, Any

from typer import Argument, Option

from verifier.cli import options as o
from verifier.cli.running import NO, UNDECIDED, YES, check_outputs, command, emit, status_of
from verifier.errors import InputError

_CLAIM_HELP = "ID, ID/FORM, or a Python file of your own claims."
Claims = Annotated[list[str], Argument(metavar="CLAIM...", help=_CLAIM_HELP)]
MaxVertices = Annotated[int | None, Option(metavar="N", help="The bound on vertices; each claim has a default.")]
Degree = Annotated[int | None, Option(metavar="D", help="Only D-regular graphs, or patches at Δ = D.")]
Graphs = Annotated[str | None, o.file_option("Your own graphs, or shapes of patches; - for standard input.")]
Drop = Annotated[list[str] | None, Option(metavar="HYPOTHESIS", help="Remove a named hypothesis.")]
Jobs = Annotated[int | None, Option(metavar="N", help="Processes; by default one for each core.")]
Power = Annotated[int | None, Option(metavar="N", help="The power of G, for claims about clusters.")]
Algorithm = Annotated[o.AlgorithmName | None, Option(help="For claims that run the reducer.")]
Profile = Annotated[o.ProfileName | None, Option(help="For claims that run the reducer.")]
Seed = Annotated[int | None, Option(help="For the reducer, and for sampling.")]
OutFolder = Annotated[str | None, o.file_option("Write each counterexample, its picture and its page.", "DIR")]


def _judge_each(
    judge: Callable[..., Any], names: list[str], graphs: tuple[Any, ...], out: str | None, as_json: bool, **options: Any
) -> int:
    from verifier.cli.claim_views import show_claim_result
    from verifier.explore.graph_file import GraphFile
    from verifier.explore.lookup import find_claims

    claims, verdicts = [claim for name in names for claim in find_claims(name)], []
    with contextlib.ExitStack() as stack:
        file = stack.enter_context(contextlib.closing(GraphFile(*graphs))) if graphs[0] else None
        for claim in claims:
            result = judge(claim, graphs=file, **options)
            emit(result, as_json, show_claim_result)
            if out and result.counterexample:
                from verifier.report.catalog import folder_name, write_entry

                write_entry(os.path.join(out, folder_name(claim.name)) if len(claims) > 1 else out, claim, result)
            verdicts.append(result.verdict)
    return status_of(verdicts)


@command
def sweep(
    claims: Claims,
    max_vertices: MaxVertices = None,
    degree: Degree = None,
    power: Power = None,
    algorithm: Algorithm = None,
    profile: Profile = None,
    seed: Seed = None,
    graphs: Graphs = None,
    drop: Drop = None,
    jobs: Jobs = None,
    journal: Annotated[str | None, o.file_option("Record finished shards here, and resume from them.")] = None,
    scheduler: Annotated[str | None, Option(metavar="ADDRESS", help="Run the shards on this Dask cluster.")] = None,
    timeout: o.Timeout = None,
    out: OutFolder = None,
    format: o.Format = None,
    encoding: o.Encoding = None,
    as_json: o.Json = False,
) -> int:
    """Judge claims on every case up to a bound, and count the cases to which they applied.

    Example: edgecert sweep reduction --degree 3 --max-vertices 14 --power 2
    """
    from verifier import sweep

    check_outputs([graphs, *claims], journal)
    return _judge_each(
        sweep, claims, (graphs, format, encoding), out, as_json,
        max_vertices=max_vertices, degree=degree, power=power, algorithm=algorithm, profile=profile, seed=seed,
        drop=drop or (), jobs=jobs, journal=journal, scheduler=scheduler, timeout=timeout,
    )  # fmt: skip


@command
def search(
    claim: Annotated[str, Argument(metavar="CLAIM", help=_CLAIM_HELP)],
    max_vertices: MaxVertices = None,
    degree: Degree = None,
    power: Power = None,
    algorithm: Algorithm = None,
    profile: Profile = None,
    seed: Seed = None,
    graphs: Graphs = None,
    drop: Drop = None,
    beyond: Annotated[int | None, Option(metavar="N", help="After --max-vertices, sample up to N vertices.")] = None,
    samples: Annotated[int, Option(metavar="N", help="How many larger cases to sample.")] = 200,
    jobs: Jobs = None,
    timeout: o.Timeout = None,
    out: OutFolder = None,
    format: o.Format = None,
    encoding: o.Encoding = None,
    as_json: o.Json = False,
) -> int:
    """Look for a counterexample: smallest first, then by SAT and by sampling.

    Example: edgecert search star --drop center_has_no_colored_edge --out found
    """
    from verifier import search

    return _judge_each(
        search, [claim], (graphs, format, encoding), out, as_json,
        max_vertices=max_vertices, degree=degree, power=power, algorithm=algorithm, profile=profile, seed=seed,
        drop=drop or (), beyond=beyond, samples=samples, jobs=jobs, timeout=timeout,
    )  # fmt: skip


@command
def claims(
    claim: Annotated[str | None, Argument(metavar="[CLAIM]", help=_CLAIM_HELP)] = None, as_json: o.Json = False
) -> int:
    """List the paper's statements, or describe one with its hypotheses.

    Example: edgecert claims switch
    """
    from verifier.claims import CLAIMS, STATEMENTS
    from verifier.cli.claim_views import claim_description, show_claims
    from verifier.explore.lookup import find_claims

    chosen = (
        list(CLAIMS.values())
        if claim is None
        else STATEMENTS[claim].forms
        if claim in STATEMENTS
        else find_claims(claim)
    )
    descriptions = [claim_description(form) for form in chosen]
    if as_json:
        print("\n".join(map(json.dumps, descriptions)))
    else:
        show_claims(descriptions, in_full=claim is not None)
    return YES


@command
def prove(
    claims: Annotated[list[str], Argument(metavar="CLAIM...", help="ID or ID/FORM.")],
    drop: Drop = None,
    export: Annotated[
        str | None, o.file_option("Write every obligation, as SMT-LIB or as CNF with DRAT.", "DIR")
    ] = None,
    timeout: o.Timeout = None,
    as_json: o.Json = False,
) -> int:
    """Prove claims for graphs of every size, and say what each proof trusts.

    Example: edgecert prove enough-leaves switch --export obligations
    """
    from verifier import prove
    from verifier.cli.claim_views import show_claim_result
    from verifier.explore.lookup import find_claims

    verdicts = []
    named = [[name] if ".py" not in name else found for name in claims if (found := find_claims(name))]
    for claim in (claim for group in named for claim in group):
        result = prove(claim, drop=drop or (), export=export, timeout=timeout)
        emit(result, as_json, show_claim_result)
        verdicts.append(result.verdict)
    return status_of(verdicts)


@command
def audit(
    deep: Annotated[bool, Option("--deep", help="Sweep to larger bounds, which takes minutes.")] = False,
    report: o.Report = None,
    markdown: Annotated[bool, Option("--markdown", help="Print the table as Markdown.")] = False,
    catalog: Annotated[str | None, o.file_option("Write the catalog of counterexamples.", "DIR")] = None,
    jobs: Jobs = None,
    timeout: o.Timeout = None,
    as_json: o.Json = False,
) -> int:
    """Run every claim at its strongest level, and print the state of the whole paper.

    Example: edgecert audit --report audit.html
    """
    from verifier.cli.claim_views import show_audit
    from verifier.explore.audit import audit
    from verifier.report import pages
    from verifier.report.catalog import write_catalog

    check_outputs([], report)
    if markdown and as_json:
        raise InputError("give --markdown or --json, not both")
    findings = []
    for finding in audit(deep, jobs, timeout):
        findings.append(finding)
        emit(finding, as_json, lambda _: None)
    if report:
        pages.write_audit_report(report, findings)
    if catalog:
        write_catalog(catalog, findings)
    if markdown:
        print(pages.audit_markdown(findings), end="")
    elif not as_json:
        show_audit(findings)
    surprises = {finding.verdict for finding in findings if not finding.as_documented}
    return YES if not surprises else UNDECIDED if surprises <= {"unknown", "vacuous"} else NO
