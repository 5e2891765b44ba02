"""How the results of certify, extend, index and orient look on a terminal."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from verifier.cli.terminal import listing, say, table, verdict
from verifier.formats.named import counted, simplifications
from verifier.report import wording

if TYPE_CHECKING:
    from verifier.commands.certify import CertifyResult
    from verifier.commands.extend import ExtendResult
    from verifier.commands.index import IndexResult
    from verifier.commands.orient import OrientResult

_MOST_STAGES = 12


def show_reading(result: Any, loops: int | None = None, repeats: int | None = None) -> None:
    """`loops` and `repeats` are those of a whole file, where the result is about one graph in it."""
    if result.format is None:
        return
    parts = [f"read as {result.format}" + "".join(f", columns {u} and {v}" for u, v in filter(None, [result.columns]))]
    parts += [f"ignored {', '.join(result.ignored)}"] * bool(result.ignored)
    removed = simplifications(
        result.self_loops if loops is None else loops, result.repeated_edges if repeats is None else repeats
    )
    say("; ".join([*parts, removed or "no edge dropped or merged"]), "dim")


def show_certify(result: CertifyResult, label: str = "") -> None:
    from verifier.commands import certify_report

    if label:
        verdict(result.verdict, f"{wording.size(result)}; {certify_report.outcome(result)}", label)
        return
    say(wording.size(result), "bold")
    for line in certify_report.run_summary(result):
        say(line)
    table(certify_report.LEDGER_HEADINGS, certify_report.ledger_rows(result))
    stages: list[tuple[object, ...]] = [certify_report.stage_row(stage) for stage in result.stages]
    if len(stages) > _MOST_STAGES:
        stages[6:-3] = [(f"{len(stages) - 9} more", "", "extendable", "witness", "see --json")]
    table(certify_report.STAGE_HEADINGS, stages)
    say()
    verdict(result.verdict, certify_report.outcome(result))


def show_extend(result: ExtendResult, label: str = "") -> None:
    if not label:
        say(f"{wording.size(result)}; {result.uncolored:,} uncolored, {counted(result.palette, 'color')}", "bold")
    verdict(result.verdict, f"{result.reason} (engine: {result.engine})", label)
    if result.core and not label:
        say(f"These edges alone clash ({'minimal' if result.core.minimal else 'not shown to be minimal'}):")
        say(f"  uncolored:  {listing([f'{u}–{v}' for u, v, *_ in result.core.uncolored])}")
        say(f"  precolored: {listing([f'{u}–{v} ({color})' for u, v, *_, color in result.core.precolored]) or 'none'}")


def show_index(result: IndexResult, label: str = "") -> None:
    if not label:
        say(wording.size(result), "bold")
    unknown = f"{result.max_degree} or {'more' if result._graph.is_multigraph else result.max_degree + 1}"
    value = unknown if result.chromatic_index is None else result.chromatic_index
    verdict(result.verdict, f"chromatic index {value}; {result.reason}", label)


def show_orient(result: OrientResult) -> None:
    say(f"read as {result.format}", "dim")
    say(f"{result.vertices:,} vertices, {counted(result.hyperedges, 'hyperedge')}, demand {result.demand}", "bold")
    premise = "holds" if result.degree_exceeds_rank else "does not hold"
    rounds = "" if result.rounds is None else f", {counted(result.rounds, 'round')}"
    say(f"δ = {result.min_degree}, r = {result.max_rank}: δ > r {premise}")
    verdict(result.verdict, f"{result.reason} (engine: {result.engine}{rounds})")
    if result.violator:
        say(f"Hall violator: {listing(result.violator)}")
