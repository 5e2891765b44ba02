"""locality."""

from typing import Annotated, Any

from typer import Option

from verifier.cli import options as o
from verifier.cli.oracle_flags import oracles_of
from verifier.cli.running import command, emit, numbered, status_of
from verifier.cli.solving_commands import emit_reading, read_for_reduction
from verifier.options import TRIALS, OracleOptions, ReadOptions, ReductionOptions


@command
def locality(
    graph: o.GraphPath,
    *,
    reduction: ReductionOptions,
    oracles: OracleOptions,
    trials: Annotated[int, Option(help="Changed inputs to try for each step.")] = TRIALS,
    timeout: o.Timeout = None,
    reading: ReadOptions,
    as_json: o.Json = False,
) -> int:
    """Audit the round counts: a change beyond the reported distance must not alter a step's output.

    Example: edgecert locality ring.txt --algorithm ruling --trials 8
    """
    from verifier.cli.terminal import table, verdict
    from verifier.commands.locality import locality

    def show(result: Any) -> None:
        rows = [
            (s.step, s.tried, s.rounds, "" if s.reach is None else s.reach, s.trials, s.compared, s.verdict)
            for s in result.steps
        ]
        table(["step", "tried", "rounds", "reach", "changes", "compared", "verdict"], rows)
        verdict(result.verdict, result.reason, "\n")

    graphs, given = read_for_reduction(graph, reduction, reading)
    chosen, verdicts = oracles_of(oracles), []
    for number, named, _ in numbered(graphs):
        result = locality(named, oracles=chosen, trials=trials, timeout=timeout, **given)
        emit_reading(result, as_json, number, graphs)
        emit(result, as_json, show, graph=number)
        verdicts.append(result.verdict)
    return status_of(verdicts)
