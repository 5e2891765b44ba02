"""locality."""

from typing import Annotated, Any

from typer import Option

from verifier.cli import options as o
from verifier.cli.running import command, emit, numbered, status_of
from verifier.cli.solving_commands import opened


@command
def locality(
    graph: o.GraphPath,
    algorithm: o.Algorithm = "mis",
    profile: o.Profile = "tight",
    power: o.Power = 8,
    seed: o.Seed = 0,
    roots: o.Roots = None,
    precoloring: o.Precoloring = None,
    trials: Annotated[int, Option(help="Changed graphs to try for each step.")] = 4,
    timeout: o.Timeout = None,
    format: o.Format = None,
    encoding: o.Encoding = None,
    header: o.Header = None,
    as_json: o.Json = False,
) -> int:
    """Audit the round counts: a change beyond the reported distance must not alter an edge's color.

    Example: edgecert generate planted --necklace --trees 400 | edgecert locality -
    """
    from verifier import locality
    from verifier.cli.terminal import table, verdict
    from verifier.formats.graphs import read_graphs

    def show(result: Any) -> None:
        rows = [(s.step, s.tried, s.rounds, s.trials, s.compared, s.verdict) for s in result.steps]
        table(["step", "tried", "rounds", "changes", "compared", "verdict"], rows)
        verdict(result.verdict, result.reason, "\n")

    given = {"roots": opened(roots, encoding, graph), "precoloring": opened(precoloring, encoding, graph)}
    verdicts = []
    for number, named, _ in numbered(read_graphs(graph, format, encoding, header)):
        result = locality(
            named, algorithm=algorithm, profile=profile, power=power, seed=seed, trials=trials, timeout=timeout, **given
        )
        emit(result, as_json, show, graph=number)
        verdicts.append(result.verdict)
    return status_of(verdicts)
