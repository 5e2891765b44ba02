"""claims, sweep, search, prove and audit."""

import json
import os
from collections.abc import Callable
from functools import partial
from typing import Annotated, Any

from typer import Argument, Option

from verifier.cli import options as o
from verifier.cli.running import INTERRUPTED, NO, UNDECIDED, YES, check_outputs, clear_of, command, emit, status_of
from verifier.errors import InputError
from verifier.options import SAMPLES, ReadOptions, SweepOptions

_CLAIM_HELP = "ID, ID/FORM, or a Python file of your own claims."
Claims = Annotated[list[str], Argument(metavar="CLAIM...", help=_CLAIM_HELP)]
OutFolder = Annotated[str | None, o.file_option("Write each counterexample, its picture and its page.", "DIR")]


def _judge_each(
    judge: Callable[..., Any],
    names: list[str],
    options: SweepOptions,
    reading: ReadOptions,
    out: str | None,
    as_json: bool,
    found: str | None = None,
) -> int:
    from verifier.cli.claim_views import show_claim_result
    from verifier.commands.lookup import find_claims
    from verifier.explore.domains.graph_file import given_graphs
    from verifier.explore.forecast import warn_of_vast_scope
    from verifier.explore.result import Interrupted

    claims, verdicts = [claim for name in names for claim in find_claims(name)], []
    if found and len(claims) > 1:
        raise InputError(f"--found takes one claim, and these are {len(claims)}; name one as FILE.py:NAME")
    for claim in [] if options["graphs"] else claims[1:]:
        warn_of_vast_scope(claim, options["max_vertices"], options["degree"])  # Its turn may be long in coming.
    with given_graphs(options["graphs"], reading, all(claim.domain.has_parallel_edges for claim in claims)) as file:
        for claim in claims:
            try:
                result, stopped = judge(claim, **options | {"graphs": file}), {}
            except Interrupted as interrupt:
                result, stopped = interrupt.result, INTERRUPTED
            with clear_of(found):
                emit(result, as_json, show_claim_result, **stopped)
            if out and result.counterexample:
                from verifier.paper.catalog import folder_name, write_entry

                write_entry(os.path.join(out, folder_name(claim.name)) if len(claims) > 1 else out, claim, result)
            verdicts.append(result.verdict)
            if stopped:
                return status_of([*verdicts, "unknown"])
    return status_of(verdicts)


@command
def sweep(
    claims: Claims,
    *,
    options: SweepOptions,
    keep_going: Annotated[bool, Option("--keep-going", help="Count all counterexamples, by order.")] = False,
    found: Annotated[str | None, o.file_option("Keep going, and write them all; - for standard output.")] = None,
    journal: o.Journal = None,
    scheduler: o.Scheduler = None,
    out: OutFolder = None,
    reading: ReadOptions,
    as_json: o.Json = False,
) -> int:
    """Judge claims on every case up to a bound, and count the cases to which they applied.

    Example: edgecert sweep reduction --degree 3 --max-vertices 14 --power 2
    """
    from verifier.commands.sweep import sweep

    check_outputs([options["graphs"], *claims], journal, found)
    judge = partial(sweep, journal=journal, scheduler=scheduler, keep_going=keep_going, found=found)
    return _judge_each(judge, claims, options, reading, out, as_json, found)


@command
def search(
    claim: Annotated[str, Argument(metavar="CLAIM", help=_CLAIM_HELP)],
    *,
    options: SweepOptions,
    beyond: Annotated[int | None, Option(metavar="N", help="After --max-vertices, sample up to N vertices.")] = None,
    samples: Annotated[int, Option(metavar="N", help="How many larger cases to sample.")] = SAMPLES,
    out: OutFolder = None,
    reading: ReadOptions,
    as_json: o.Json = False,
) -> int:
    """Look for a counterexample: smallest first, then by SAT and by sampling.

    Example: edgecert search star --drop center_has_no_colored_edge --out found
    """
    from verifier.commands.sweep import search

    return _judge_each(partial(search, beyond=beyond, samples=samples), [claim], options, reading, out, as_json)


@command
def claims(
    words: Annotated[
        list[str] | None,
        Argument(metavar="[CLAIM]", help=f'{_CLAIM_HELP} Or a statement of the paper, such as "Lemma 14".'),
    ] = None,
    as_json: o.Json = False,
) -> int:
    """List the claims about the paper, describe one, or say how a theorem or lemma stands.

    Example: edgecert claims "Theorem 1"
    """
    from verifier.cli.claim_views import claim_description, show_claims, show_item
    from verifier.commands.lookup import claims_to_describe, find_item

    name = " ".join(words) if words else None
    if name and not as_json and (item := find_item(name)):
        show_item(item)
        return YES
    descriptions = [claim_description(claim) for claim in claims_to_describe(name)]
    if as_json:
        print("\n".join(map(json.dumps, descriptions)))
    else:
        show_claims(descriptions, in_full=name is not None)
    return YES


@command
def prove(
    claims: Annotated[list[str], Argument(metavar="CLAIM...", help="ID or ID/FORM.")],
    drop: o.Drop = None,
    export: Annotated[
        str | None, o.file_option("Write every obligation, as SMT-LIB or as CNF with DRAT.", "DIR")
    ] = None,
    timeout: o.Timeout = None,
    as_json: o.Json = False,
) -> int:
    """Prove claims for graphs of every size, and say what each proof trusts.

    Example: edgecert prove enough-leaves switch --export obligations
    """
    from verifier.cli.claim_views import show_claim_result
    from verifier.commands.lookup import find_claims
    from verifier.commands.prove import prove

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
    markdown: Annotated[bool, Option("--markdown", help="Print the findings and their appendix as Markdown.")] = False,
    by_statement: Annotated[
        bool, Option("--by-statement", help="Print a row for each theorem, lemma and corollary.")
    ] = False,
    catalog: Annotated[str | None, o.file_option("Write the catalog of counterexamples.", "DIR")] = None,
    jobs: o.Jobs = None,
    timeout: o.Timeout = None,
    as_json: o.Json = False,
) -> int:
    """Run every claim at its strongest level, and print the state of the whole paper.

    Example: edgecert audit --report audit.html
    """
    from verifier.cli.claim_views import show_audit, show_rows
    from verifier.paper import pages, standing
    from verifier.paper.audit import audit
    from verifier.paper.catalog import write_catalog

    check_outputs([], report)
    if markdown and (as_json or by_statement):
        raise InputError(f"give --markdown or {'--json' if as_json else '--by-statement'}, not both")
    findings = []
    for finding in audit(deep, jobs, timeout):
        findings.append(finding)
        emit(finding, as_json and not by_statement, lambda _: None)
    if report:
        pages.write_audit_report(report, findings)
    if catalog:
        write_catalog(catalog, findings)
    if markdown:
        print(pages.audit_markdown(findings), end="")
    elif by_statement and as_json:
        print("\n".join(json.dumps(vars(row)) for row in standing.rows(findings)))
    elif by_statement:
        show_rows(standing.rows(findings))
    elif not as_json:
        show_audit(findings)
    surprises = {finding.verdict for finding in findings if not finding.as_documented}
    return YES if not surprises else UNDECIDED if surprises <= {"unknown", "vacuous"} else NO
