"""Arguments and flags that several commands share."""

from typing import Annotated, Any, Literal

from typer import Argument, Option


def file_option(help: str, metavar: str = "FILE") -> Any:
    return Option(metavar=metavar, help=help, show_default=False)


GraphPath = Annotated[str, Argument(metavar="GRAPH", help="A graph file, or - for standard input.")]
Format = Annotated[
    str | None,
    Option(
        "--format",
        metavar="NAME",
        help="Override detection: edgelist, csv, tsv, snap, konect, graph6, sparse6, "
        "dimacs, mtx, graphml, gml, dot, json.",
    ),
]
Encoding = Annotated[str | None, Option(metavar="NAME", help="The input's text encoding, if it is not detected.")]
Header = Annotated[bool | None, Option("--header/--no-header", help="Whether an edge list's first row is a header.")]
Json = Annotated[bool, Option("--json", help="Print one JSON object a line.")]
Timeout = Annotated[float | None, Option(metavar="SECONDS", help="Give up with `unknown` after this long.")]
Out = Annotated[str | None, file_option("Write the certificate.", "CERT")]
Coloring = Annotated[str | None, file_option("Write the coloring as rows u,v,color.")]
Figure = Annotated[str | None, file_option("Draw the result, as .svg, .png or .tex (TikZ).")]
Report = Annotated[str | None, file_option("Write a self-contained HTML page.", "FILE.html")]
Export = Annotated[str | None, file_option("Write the CNF, its variable map, SMT-LIB and any DRAT proof.", "DIR")]
Seed = Annotated[int, Option(help="Fixes every random bit and priority.")]
Power = Annotated[int, Option(help="The roots are independent in this power of G.")]
Roots = Annotated[str | None, file_option("The clusters' roots, one name a line.")]
Precoloring = Annotated[str | None, file_option("Edges that have their color already, as rows u,v,color.")]

AlgorithmName = Literal["mis", "ruling", "randomized", "three-halves"]
Algorithm = Annotated[AlgorithmName, Option(help="The paper's Algorithm 1, 3 or 4, or its fallback.")]
ProfileName = Literal["tight", "paper"]
Profile = Annotated[ProfileName, Option(help="`paper` keeps the text's constants; `tight` works from Δ = 3.")]
