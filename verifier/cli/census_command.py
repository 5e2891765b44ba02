"""census."""

from typing import Annotated, Any

from typer import Option

from verifier.cli import options as o
from verifier.cli.running import INTERRUPTED, check_outputs, clear_of, command, emit, status_of
from verifier.errors import InputError
from verifier.options import ReadOptions


def _show(result: Any) -> None:
    from verifier.cli.terminal import say, table, verdict
    from verifier.cli.views import show_reading
    from verifier.results import on_merging

    show_reading(result)
    class_2 = result.class_2_by_order
    class_1 = {order: count - class_2[order] for order, count in result.graphs_by_order.items()}
    columns = {"graphs": result.graphs_by_order, "class 1": class_1, "class 2": class_2}
    if result.critical_by_order is not None:
        columns |= {"critical": result.critical_by_order, "critical, not overfull": result.not_overfull_by_order}
    if rows := [(order, *(column[order] for column in columns.values())) for order in result.graphs_by_order]:
        table(["order", *columns], rows)
        say()
    if result.skipped:
        say(f"Skipped, as outside the scope: {result.skipped:,} of the graphs given.")
    if result.counts_agree_with:
        say(f"The numbers of graphs agree with {result.counts_agree_with}.")
    if result._completeness_in_words:
        say(f"Completeness: {result._completeness_in_words}.")
    counts = f"{sum(class_2.values()):,} of {sum(result.graphs_by_order.values()):,} are of class 2"
    if result.critical_by_order is not None:
        counts += f", and {sum(result.critical_by_order.values()):,} critical"
    merged = on_merging(result.repeated_edges, "--max-multiplicity keeps them")
    verdict(result.verdict, f"{result.scope}: {result.reason or counts}{merged}")


@command
def census(
    *,
    max_vertices: Annotated[int | None, Option(metavar="N", help="The bound on vertices.")] = None,
    degree: Annotated[int | None, Option(metavar="D", help="Only D-regular graphs.")] = None,
    max_degree: Annotated[int | None, Option(metavar="D", help="Only graphs with no higher degree.")] = None,
    cyclic_connectivity: Annotated[
        int | None, Option(metavar="K", help="Only graphs in which no fewer edges separate two cycles.")
    ] = None,
    girth: Annotated[int | None, Option(metavar="G", help="Only graphs with no shorter cycle.")] = None,
    biconnected: Annotated[bool, Option("--biconnected", help="Only biconnected graphs.")] = False,
    planar: Annotated[bool, Option("--planar", help="Only planar graphs.")] = False,
    max_multiplicity: Annotated[int, Option(metavar="M", help="Multigraphs, with up to M parallel edges.")] = 1,
    critical: Annotated[bool, Option("--critical", help="Count the critical graphs too.")] = False,
    graphs: Annotated[str | None, o.file_option("Your own graphs; - for standard input.")] = None,
    found: Annotated[
        str | None,
        o.file_option("Write the graphs of class 2, or with --critical the critical ones; - for standard output."),
    ] = None,
    jobs: o.Jobs = None,
    journal: o.Journal = None,
    scheduler: o.Scheduler = None,
    timeout: o.Timeout = None,
    reading: ReadOptions,
    as_json: o.Json = False,
) -> int:
    """Count the connected graphs, or those of a file, by class, and check the class of each.

    Example: edgecert census --degree 3 --girth 5 --max-vertices 18 --found two.g6
    """
    from verifier.commands.census import census
    from verifier.explore.domains.graph_file import given_graphs
    from verifier.explore.domains.graphs import Graphs
    from verifier.explore.result import Interrupted

    if reading["bipartite"] and graphs is None:
        raise InputError("--bipartite says how to read the file of --graphs; all bipartite graphs are of class 1")
    check_outputs([graphs], found, journal)
    domain = Graphs(
        connected="wlog", girth=girth, biconnected=biconnected, planar=planar, max_multiplicity=max_multiplicity
    )
    means: dict[str, Any] = {
        "max_degree": max_degree,
        "cyclic_connectivity": cyclic_connectivity,
        "critical": critical,
        "found": found,
        "jobs": jobs,
        "journal": journal,
        "scheduler": scheduler,
        "timeout": timeout,
    }
    with given_graphs(graphs, reading, domain.has_parallel_edges) as file:
        try:
            result, stopped = census(domain, max_vertices=max_vertices, degree=degree, graphs=file, **means), {}
        except Interrupted as interrupt:
            result, stopped = interrupt.result, INTERRUPTED
    with clear_of(found):
        emit(result, as_json, _show, **stopped)
    return status_of([result.verdict])
