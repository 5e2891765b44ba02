"""generate."""

import json
import os
import sys
from typing import Annotated, Literal

from typer import Argument, Option

from verifier.cli import options as o
from verifier.cli.running import YES, check_outputs, command
from verifier.cli.text import fitted
from verifier.errors import InputError

_PLANTED = "For planted: "


@command
def generate(
    family: Annotated[str, Argument(metavar="FAMILY", help="planted, regular, or one of the named families above.")],
    sizes: Annotated[list[int] | None, Argument(metavar="[SIZE]...", help="The sizes of a named family.")] = None,
    degree: Annotated[int, Option(help="Δ, for planted and regular.")] = 3,
    vertices: Annotated[int | None, Option(help="The number of vertices, for regular.")] = None,
    trees: Annotated[int, Option(help=_PLANTED + "the number of trees, which is even.")] = 2,
    depth: Annotated[int, Option(help=_PLANTED + "their depth.")] = 4,
    necklace: Annotated[bool, Option("--necklace", help=_PLANTED + "join them in a ring of large diameter.")] = False,
    uneven: Annotated[int, Option(help=_PLANTED + "leaves on each side that grow one level more.")] = 0,
    chords: Annotated[int, Option(help=_PLANTED + "pairs of edges to cross over, closing cycles.")] = 0,
    removed: Annotated[int, Option(help=_PLANTED + "edges to delete, lowering degrees.")] = 0,
    seed: Annotated[int | None, Option(min=0, help="Fixes the random choices.")] = None,
    out: Annotated[str | None, o.file_option("Write here, and not to standard output.")] = None,
    roots: Annotated[str | None, o.file_option(_PLANTED + "the roots; by default next to --out.")] = None,
    precoloring: Annotated[str | None, o.file_option(_PLANTED + "the coloring; by default next to --out.")] = None,
    format: Annotated[
        Literal["edgelist", "csv", "graph6", "sparse6", "dimacs"] | None, Option(help="By default, from the name.")
    ] = None,
    as_json: o.Json = False,
) -> int:
    """Write a planted instance, a random regular graph or a named graph.

    Named families: petersen, complete N, complete-bipartite A B, cycle N, path N, star LEAVES, wheel N,
    grid ROWS COLUMNS, hypercube DIMENSION, power-law N EDGES_PER_VERTEX.

    Example: edgecert generate planted --degree 4 --out planted.txt
    """
    import numpy as np

    from verifier.engines import generate
    from verifier.formats.output import write_text
    from verifier.formats.writers import format_for, graph_lines, write_coloring, write_roots
    from verifier.model.named import NamedGraph

    is_planted, written_as = family == "planted", format or format_for(out)
    if family not in (families := ["planted", "regular", *generate.FAMILIES]):
        raise InputError(f"there is no family {family!r}; choose from {', '.join(families)}")
    if not is_planted and (roots or precoloring or necklace or uneven or chords or removed):
        raise InputError("only a planted instance has roots, a precoloring and their options")
    if (family == "regular") != (vertices is not None) or (sizes and family not in generate.FAMILIES):
        raise InputError("planted takes --degree, regular takes --degree and --vertices, and the others take sizes")
    if is_planted and out:
        stem = os.path.splitext(out)[0]
        roots, precoloring = roots or f"{stem}.roots.txt", precoloring or f"{stem}.precoloring.csv"
    check_outputs([], out, roots, precoloring)

    if is_planted:
        planted = generate.planted(
            degree, trees, depth, necklace=necklace, uneven=uneven, chords=chords, removed=removed, seed=seed
        )
        graph, first_name = planted.graph, int(written_as == "dimacs")
        if roots:
            write_roots(roots, (planted.roots + first_name).tolist())
        if precoloring:
            write_coloring(precoloring, NamedGraph(np.arange(graph.n) + first_name, None, graph), planted.precoloring)
    elif vertices is not None:
        graph = generate.random_regular(degree, vertices, seed or 0)
    else:
        graph = generate.family(family, sizes or [], seed or 0)

    written = {name: path for name, path in {"graph": out, "roots": roots, "precoloring": precoloring}.items() if path}
    summary = {"vertices": graph.n, "edges": graph.m, "max_degree": graph.max_degree, "files": written}
    if out:
        write_text(out, graph_lines(graph, written_as))
    if as_json:
        print(json.dumps(summary if out else summary | {"text": "".join(graph_lines(graph, written_as))}))
    elif out:
        line = f"{graph.n:,} vertices, {graph.m:,} edges, Δ = {graph.max_degree}: wrote {', '.join(written.values())}"
        print(fitted(line, sys.stdout))
    else:
        sys.stdout.writelines(graph_lines(graph, written_as))
    return YES
