"""How the results of certify, check, extend, index and orient look on a terminal."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from verifier.cli.terminal import listing, say, table, verdict
from verifier.cli.text import printable
from verifier.formats.named import simplifications
from verifier.plurals import counted
from verifier.report import wording

if TYPE_CHECKING:
    from verifier.commands.certify import CertifyResult
    from verifier.commands.check_result import CheckResult
    from verifier.commands.extend import ExtendResult
    from verifier.commands.index import IndexResult
    from verifier.commands.orient import OrientResult
    from verifier.model.readings import FileReading

_MOST_STAGES = 12


def show_reading(result: Any, loops: int | None = None, repeats: int | None = None) -> None:
    """`loops` and `repeats` are those of a whole file, where the result is about one graph in it."""
    if result.format is not None and not getattr(result, "_has_own_graph", False):
        removed = simplifications(
            result.self_loops if loops is None else loops, result.repeated_edges if repeats is None else repeats
        )
        say(
            "; ".join([_read_as(result), *_ignored(result), removed or "no edge dropped or merged", *_first(result)]),
            "dim",
        )
    for reading in getattr(result, "other_files", ()):
        say(_colors_read(reading, result), "dim")


def _read_as(reading: Any) -> str:
    return f"read as {reading.format}" + "".join(f", columns {u} and {v}" for u, v in filter(None, [reading.columns]))


def _ignored(reading: Any) -> list[str]:
    return [f"ignored {', '.join(reading.ignored)}"] * bool(reading.ignored)


def _first(reading: Any) -> list[str]:
    return [f"first edge {reading._first_edge}"] * bool(reading._first_edge)


def _colors_read(reading: FileReading, result: Any) -> str:
    how = f"{reading.role} {_read_as(reading)}" + f", colors under {reading.color_column}" * bool(reading.color_column)
    names = f"colors {listing(result.color_names, 8)}" if result.color_names else f"colors from {result.colors_from}"
    return "; ".join([how, *_ignored(reading), reading._edges_in_words, names, *_first(reading)])


def show_check(result: CheckResult) -> None:
    show_reading(result)
    if result.palette is not None:
        parts = [f"a palette of {counted(result.palette, 'color')}"]
        if result.precolored is not None:
            parts += [counted(result.precolored, "precolored edge"), counted(result.lists or 0, "list")]
        say(f"The question has {', '.join(parts)}", "bold")
    verdict(result.verdict, result.reason)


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
    verdict(result.verdict, certify_report.outcome(result))


def show_extend(result: ExtendResult, label: str = "") -> None:
    if not label:
        say(f"{wording.size(result)}; {result.uncolored:,} uncolored, {counted(result.palette, 'color')}", "bold")
    verdict(result.verdict, f"{result.reason} (engine: {result.engine})", label)
    if result.square:
        width = max(len(str(symbol)) for row in result.square for symbol in row)
        for row in result.square:
            print(printable(" ".join(str(symbol).rjust(width) for symbol in row)))  # A row must not be wrapped.
    if result.core and not label:
        say(f"These edges alone clash ({'minimal' if result.core.minimal else 'not shown to be minimal'}):")
        say(f"  uncolored:  {listing([f'{u}–{v}' for u, v, *_ in result.core.uncolored])}")
        say(f"  precolored: {listing([f'{u}–{v} ({color})' for u, v, *_, color in result.core.precolored]) or 'none'}")


def show_index(result: IndexResult, label: str = "") -> None:
    if not label:
        say(wording.size(result), "bold")
    lower, upper = result.lower_bound or 0, result.upper_bound
    value = lower if lower == upper else f"{lower} or {upper}" if lower + 1 == upper else f"from {lower} to {upper}"
    verdict(result.verdict, f"chromatic index {value}; {result.reason}", label)


def show_orient(result: OrientResult) -> None:
    named = result._hypergraph
    first = [f"first hyperedge {listing(named.members_of(0), 8)}"] if result.hyperedges else []
    say("; ".join([f"read as {result.format}", *_ignored(named), *first]), "dim")
    say(f"{result.vertices:,} vertices, {counted(result.hyperedges, 'hyperedge')}, demand {result.demand}", "bold")
    premise = "holds" if result.degree_exceeds_rank else "does not hold"
    rounds = "" if result.rounds is None else f", {counted(result.rounds, 'round')}"
    say(f"δ = {result.min_degree}, r = {result.max_rank}: δ > r {premise}")
    if result.shattering:
        say(wording.shattering(result.shattering, "vertex", "vertices"))
    verdict(result.verdict, f"{result.reason} (engine: {result.engine}{rounds})")
    if result.violator:
        say(f"Hall violator: {listing(result.violator)}")
