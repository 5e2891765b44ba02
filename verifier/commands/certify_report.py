"""The sentences about a run of `certify`, and its page."""

import os
from typing import NamedTuple

from verifier.commands.certify import CertifyResult, Stage
from verifier.formats.output import write_text
from verifier.formats.source import Path
from verifier.plurals import counted
from verifier.report import wording
from verifier.results import on_merging

LEDGER_HEADINGS = ["step", "routine", "rounds"]
STAGE_HEADINGS = ["stage", "uncolored", "verdict", "checked evidence", "solver says"]


def run_summary(result: CertifyResult) -> list[str]:
    if not result.theorem_applies:
        return ["The paper's theorems do not apply for Δ ≤ 2, so the edges are colored optimally."]
    if result.algorithm == "three-halves":
        fallback = [f"A premise of the paper profile fails: {result.fallback}."] * bool(result.fallback)
        return [*fallback, f"Algorithm three-halves{', as a fallback' * bool(fallback)}, seed {result.seed}"]
    lines = [
        f"Algorithm {result.algorithm}, profile {result.profile}, power {result.power}, seed {result.seed}",
        f"{counted(result.clusters, 'cluster')}: {result.hard_clusters:,} hard, "
        f"{result.blocked_clusters:,} blocked after Phase 1, {result.switches:,} switched",
    ]
    if hso := result.orientation:
        lines.append(
            f"HSO: {hso.vertices:,} halves, {counted(hso.hyperedges, 'hyperedge')}, δ = {hso.min_degree}, "
            f"r = {hso.max_rank}" + "".join(f"; {engine} says {opinion}" for engine, opinion in hso.solvers.items())
        )
        if result.shattering:
            lines.append(wording.shattering(result.shattering, "half", "halves"))
    else:
        lines.append("No cluster is hard, so this graph does not exercise the assignment or the switch.")
    if result.uncovered_clusters:
        uncovered = counted(result.uncovered_clusters, "cluster")
        lines.append(f"The proof's procedure did not cover {uncovered}, which the obstruction theorem finished.")
    return [*lines, *_on_the_randomized_bound(result), *(f"Bad luck: {event}." for event in result.bad_luck)]


def _on_the_randomized_bound(result: CertifyResult) -> list[str]:
    if result.shattering is None or result.round_bound is None:
        return []
    if result.shattering.premise:
        return ["The premise of shattering holds, so the bound on its own rounds is that of order log log n."]
    advice = "; --power auto gives that of order log log n" if result.profile == "tight" else ""
    return [f"The premise of shattering fails, so the bound on its own rounds is a weaker one, for all coins{advice}."]


def _bound(rounds: int | None, probability: float | None, vertices: int) -> str:
    if rounds is None or probability is None:
        return "no bound"
    risks = round((1 - probability) * vertices)
    return f"argued bound {rounds:,}" + f", with probability ≥ 1 − {risks}/n" * bool(risks)


class LedgerRow(NamedTuple):
    step: str
    routine: str
    rounds: int


class StageRow(NamedTuple):
    name: str
    uncolored: int
    verdict: str
    evidence: str
    solvers: str


def ledger_rows(result: CertifyResult) -> list[LedgerRow]:
    rows = []
    for entry in result.ledger:
        notes = ["oracle"] * (entry.oracle and entry.routine != "given")
        notes += [f"simulating {entry.virtual_rounds:,}"] * (entry.virtual_rounds != entry.rounds)
        if entry.rounds or entry.routine == "given":
            rows.append(LedgerRow(entry.step, entry.routine + f" ({', '.join(notes)})" * bool(notes), entry.rounds))
    total, own = result.rounds["total"], result.own_rounds
    own_bound = _bound(result.round_bound, result.round_bound_probability, result.vertices)
    parts = f"{own:,} its own ({own_bound}), {total - own:,} in oracles"
    if result.total_round_bound is not None:
        parts += f"; in all, {_bound(result.total_round_bound, result.total_round_bound_probability, result.vertices)}"
    return [*rows, LedgerRow("total", parts, total)]


def stage_row(stage: Stage) -> StageRow:
    said = ", ".join(f"{engine}: {opinion}" for engine, opinion in stage.solvers.items()) or "not asked"
    return StageRow(stage.name, stage.uncolored, "extendable" if stage.extendable else "blocked", stage.evidence, said)


def outcome(result: CertifyResult) -> str:
    if result.verdict == "blocked":
        return "the coloring cannot be completed after the switch stage; the checker accepts the obstruction"
    if result.verdict == "premise-failed":
        return f"at power {result.power} the assignment has no solution; the checker accepts a Hall violator"
    colors = f"{result.colors_used:,} of {counted(result.palette, 'color')}"
    merged = on_merging(result.repeated_edges, "the reduction is for simple graphs")
    return f"a proper coloring with {colors}, accepted by the checker{merged}"


def write_certify_report(path: Path, result: CertifyResult) -> None:
    from verifier.report.pages import render
    from verifier.report.steps import steps_of, views_of

    named, certificate = result._graph, result._certificate
    assert certificate is not None
    page = render(
        __package__,
        "certify.html",
        result=result,
        source=os.path.basename(named.source or ""),
        outcome=outcome(result),
        summary=run_summary(result),
        steps=list(steps_of(named, certificate, result.palette)),
        views=views_of(named, certificate),
        stages=(STAGE_HEADINGS, list(map(stage_row, result.stages))),
        ledger=(LEDGER_HEADINGS, ledger_rows(result)),
    )
    write_text(path, page)
