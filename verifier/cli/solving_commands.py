"""certify, check, extend, index and orient."""

import contextlib
import logging
from collections.abc import Callable
from functools import partial
from typing import Annotated, Any, Literal

from typer import Argument, Option

from verifier.cli import options as o
from verifier.cli.oracle_flags import oracles_of
from verifier.cli.running import check_outputs, command, emit, numbered, status_of
from verifier.errors import InputError
from verifier.options import (
    HEADER,
    KEY,
    PATTERN,
    CertifyReadOptions,
    ColorOptions,
    OracleOptions,
    ReadOptions,
    ReductionOptions,
)


def read_for_reduction(
    path: str, reduction: ReductionOptions, reading: ReadOptions
) -> tuple[list[Any], ReductionOptions]:
    """The graphs, and the options with their files opened."""
    from verifier.formats.inputs import Inputs, require_one_pipe_at_most
    from verifier.formats.source import as_file

    given = reduction.copy()
    with contextlib.suppress(ValueError):
        given["power"] = int(given["power"])
    require_one_pipe_at_most(path, given["roots"], given["precoloring"])
    if isinstance(given["roots"], str):
        given["roots"] = as_file(given["roots"], encoding=reading["encoding"])
    colors = ColorOptions(colors_from=given["colors_from"], color_column=given["color_column"])
    inputs = Inputs(path, given["precoloring"], reading=reading, color_reading=colors, takes_squares=False).opened()
    given["precoloring"] = inputs.part("precoloring")
    return inputs.graphs(), given


def emit_reading(result: Any, as_json: bool, number: int, graphs: list[Any]) -> None:
    """Once for a file, before its first result."""
    from verifier.cli.views import show_reading

    if number == 1 and not as_json:
        loops, repeats = sum(graph.loops for graph in graphs), sum(graph.repeats for graph in graphs)
        emit(result, as_json, partial(show_reading, loops=loops, repeats=repeats))


def _for_each_graph(
    graphs: list[Any], solve: Callable[..., Any], show: Callable[..., None], as_json: bool, **paths: str | None
) -> int:
    if figure := paths.get("figure"):
        from verifier.report.figures import figure_format

        figure_format(figure)
    verdicts = []
    for number, graph, own in numbered(graphs):
        outputs = {kind: own(path) for kind, path in paths.items() if path}
        result = solve(graph, export=outputs["export"]) if "export" in outputs else solve(graph)
        try:
            _write_outputs(result, outputs)
        finally:  # A file that cannot be written must not cost the verdict.
            emit_reading(result, as_json, number, graphs)
            emit(result, as_json, partial(show, label=f"graph {number}: " * (len(graphs) > 1)), graph=number)
        verdicts.append(result.verdict)
    return status_of(verdicts)


def _write_outputs(result: Any, outputs: dict[str, str]) -> None:
    from verifier.formats.writers import write_coloring

    if "out" in outputs:
        _save(result, outputs["out"])
    if path := outputs.get("coloring"):
        if result._colors is not None and result._colors.all():
            write_coloring(path, result._graph, result._colors, result._names)
        else:
            logging.getLogger("edgecert").warning("%s is not written: there is no complete coloring", path)
    if "report" in outputs:
        from verifier.commands.certify_report import write_certify_report

        write_certify_report(outputs["report"], result)
    if "figure" in outputs and result.verdict != "unknown":
        result.draw(outputs["figure"])


def _save(result: Any, path: str) -> None:
    if result._certificate is None:
        logging.getLogger("edgecert").warning("%s is not written: there is nothing that could be checked", path)
    else:
        result.save(path)


@command
def certify(
    graph: o.GraphPath,
    *,
    reduction: ReductionOptions,
    solver: Annotated[
        Literal["auto", "sat", "smt", "both", "none"], Option(help="Who confirms each stage; auto is SAT where quick.")
    ] = "auto",
    oracles: OracleOptions,
    sampling_threshold: Annotated[
        int | None, Option(help="Let `randomized` sample down to this degree, with no bound on the rounds.")
    ] = None,
    timeout: Annotated[float | None, Option(metavar="SECONDS", help="Stop the confirming solvers after this.")] = None,
    out: o.Out = None,
    coloring: o.Coloring = None,
    report: o.Report = None,
    figure: o.Figure = None,
    reading: CertifyReadOptions,
    as_json: o.Json = False,
) -> int:
    """Color a graph with 2Δ−2 colors by the reduction, and certify every stage.

    Example: edgecert certify graph.g6 --out cert.npz --report run.html
    """
    check_outputs([graph, reduction["roots"], reduction["precoloring"]], out, coloring, report, figure)
    skipped = reading["skip"] or ()
    reading["skip"] = [name for name in skipped if name != "switch"]
    graphs, given = read_for_reduction(graph, reduction, reading)

    from verifier.formats.notes import SKIPPED

    if reading["skip"] and not any(what.startswith(SKIPPED) for what in graphs[0].reading.ignored):
        raise InputError(f"--skip takes the step `switch`, or a name in the file; not {reading['skip'][0]!r}")

    from verifier.cli.views import show_certify
    from verifier.commands.certify import certify

    solve = partial(
        certify,
        **given,
        skip=["switch"] * ("switch" in skipped),
        solver=solver,
        timeout=timeout,
        oracles=oracles_of(oracles),
        sampling_threshold=sampling_threshold,
    )
    return _for_each_graph(
        graphs, solve, show_certify, as_json, out=out, coloring=coloring, report=report, figure=figure
    )


@command
def extend(
    graph: o.GraphPath,
    *,
    precoloring: o.Precoloring = None,
    colors: Annotated[int | None, Option(metavar="K", help="The size of the palette; by default 2Δ−2.")] = None,
    lists: Annotated[str | None, o.file_option("The colors that edges may take, as rows u,v,allowed.")] = None,
    color_reading: ColorOptions,
    multigraph: o.Multigraph = False,
    engine: Annotated[Literal["auto", "structure", "sat", "smt"], Option(help="Who decides.")] = "auto",
    timeout: o.Timeout = None,
    out: o.Out = None,
    coloring: o.Coloring = None,
    export: o.Export = None,
    figure: o.Figure = None,
    reading: ReadOptions,
    as_json: o.Json = False,
) -> int:
    """Decide whether a partial edge coloring or Latin square can be completed, with evidence either way.

    Example: edgecert extend graph.txt --precoloring partial.csv --colors 4
    """
    from verifier.cli.views import show_extend
    from verifier.commands.extend import extend_inputs
    from verifier.formats.inputs import Inputs

    check_outputs([graph, precoloring, lists], out, coloring, figure)
    inputs = Inputs(graph, precoloring, lists, colors, multigraph, reading, color_reading).opened()
    solve = partial(extend_inputs, inputs, engine=engine, timeout=timeout)
    return _for_each_graph(
        inputs.graphs(), solve, show_extend, as_json, out=out, coloring=coloring, export=export, figure=figure
    )


@command
def index(
    graph: o.GraphPath,
    *,
    multigraph: o.Multigraph = False,
    timeout: o.Timeout = None,
    out: o.Out = None,
    coloring: o.Coloring = None,
    export: o.Export = None,
    figure: o.Figure = None,
    reading: ReadOptions,
    as_json: o.Json = False,
) -> int:
    """Find the chromatic index, with a coloring and the reason that one color fewer fails.

    Example: edgecert generate petersen | edgecert index -
    """
    from verifier.cli.views import show_index
    from verifier.commands.index import index
    from verifier.formats.graphs import read_graphs

    check_outputs([graph], out, coloring, figure)
    graphs = read_graphs(graph, **reading, multigraph=multigraph)
    solve = partial(index, timeout=timeout)
    return _for_each_graph(graphs, solve, show_index, as_json, out=out, coloring=coloring, export=export, figure=figure)


@command
def orient(
    hypergraph: Annotated[str, Argument(metavar="HYPERGRAPH", help="A file of hyperedges, or - for standard input.")],
    demand: Annotated[int, Option(help="Outgoing hyperedges that each vertex needs.")] = 1,
    engine: Annotated[Literal["hall", "randomized", "matching", "sat", "smt"], Option(help="Who decides.")] = "hall",
    seed: o.Seed = 0,
    timeout: o.Timeout = None,
    out: o.Out = None,
    orientation: Annotated[str | None, o.file_option("Write the orientation as rows hyperedge,vertex.")] = None,
    export: o.Export = None,
    format: Annotated[
        Literal["hmetis", "pace", "hif", "rows", "printed"] | None, Option(help="Override detection.")
    ] = None,
    encoding: o.Encoding = None,
    header: Annotated[bool | None, o.option_for(HEADER)] = None,
    columns: Annotated[str | None, Option(metavar="E,V", help="Each row has a hyperedge and one vertex, here.")] = None,
    pattern: Annotated[list[str] | None, o.option_for(PATTERN)] = None,
    key: Annotated[str | None, o.option_for(KEY)] = None,
    as_json: o.Json = False,
) -> int:
    """Find a sinkless orientation of a hypergraph, or a Hall violator.

    Example: edgecert orient circuit.hgr --demand 2 --out cert.npz
    """
    from verifier.cli.views import show_orient
    from verifier.commands.orient import orient
    from verifier.formats.hypergraphs import read_hypergraph
    from verifier.formats.output import csv_lines, write_text

    check_outputs([hypergraph], out, orientation)
    named = read_hypergraph(
        hypergraph, format=format, encoding=encoding, header=header, columns=columns, pattern=pattern, key=key
    )
    result = orient(named, demand, engine=engine, seed=seed, timeout=timeout, export=export)
    try:
        if out:
            _save(result, out)
        if orientation and result.orientation is not None:
            write_text(orientation, csv_lines("hyperedge,vertex", enumerate(result.orientation, 1)))
        elif orientation:
            logging.getLogger("edgecert").warning("%s is not written: there is no orientation", orientation)
    finally:
        emit(result, as_json, show_orient)
    return status_of([result.verdict])


@command
def check(
    certificate: Annotated[str, Argument(metavar="FILE", help="A certificate, a counterexample, or a coloring.")],
    *,
    graph: Annotated[str | None, o.file_option("It must be about this graph, or one in this file.", "GRAPH")] = None,
    colors: Annotated[int | None, Option(metavar="K", help="It must be about a palette of this size.")] = None,
    precoloring: Annotated[str | None, o.file_option("It must be about this precoloring.")] = None,
    lists: Annotated[str | None, o.file_option("It must be about these lists.")] = None,
    color_reading: ColorOptions,
    claims: Annotated[
        str | None, o.file_option("Your own claims, to replay a counterexample to one.", "FILE.py")
    ] = None,
    multigraph: o.Multigraph = False,
    formal: Annotated[bool, Option("--formal", help="Have Coq check that the theorem applies to this run.")] = False,
    timeout: o.Timeout = None,
    reading: ReadOptions,
    as_json: o.Json = False,
) -> int:
    """Say whether a coloring is proper, re-check a certificate, or replay a counterexample.

    Example: edgecert check cert.npz --graph graph.g6
    """
    from verifier.cli.views import show_check
    from verifier.commands.check import check_against
    from verifier.formats.inputs import Inputs

    inputs = Inputs(graph, precoloring, lists, colors, multigraph, reading, color_reading)
    result = check_against(certificate, inputs, claims, formal, timeout)
    emit(result, as_json, show_check)
    return status_of([result.verdict])
