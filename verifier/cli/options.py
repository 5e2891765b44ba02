"""Arguments and flags that several commands share."""

import inspect
from collections.abc import Callable
from typing import Annotated, Any

from typer import Argument, Option

import verifier.options as options


def option_for(flag: options.Flag) -> Any:
    return Option(*filter(None, [flag.spelled]), metavar=flag.metavar, help=flag.help, show_default=flag.default != ())


def with_flags(function: Callable[..., Any]) -> Callable[..., Any]:
    """Make flags of each set of options that a command takes."""
    spread = options.with_options(function, lambda kind, flag: Annotated[flag.typed_as or kind, option_for(flag)])
    spread.__annotations__ = {name: each.annotation for name, each in inspect.signature(spread).parameters.items()}
    return spread


def file_option(help: str, metavar: str = "FILE") -> Any:
    return Option(metavar=metavar, help=help, show_default=False)


GraphPath = Annotated[str, Argument(metavar="GRAPH", help="A graph file, or - for standard input.")]
Encoding = Annotated[str | None, option_for(options.ENCODING)]
Json = Annotated[bool, Option("--json", help="Print one JSON object a line.")]
Timeout = Annotated[float | None, option_for(options.TIMEOUT)]
Out = Annotated[str | None, file_option("Write the certificate.", "CERT")]
Coloring = Annotated[str | None, file_option("Write the coloring as rows u,v,color.")]
Figure = Annotated[str | None, file_option("Draw the result, as .svg, .png or .tex (TikZ).")]
Report = Annotated[str | None, file_option("Write a self-contained HTML page.", "FILE.html")]
Export = Annotated[
    str | None, file_option("Write the CNF, its variable map, SMT-LIB and any proof, as DRAT and LRAT.", "DIR")
]
Seed = Annotated[int, option_for(options.SEED)]
Precoloring = Annotated[str | None, option_for(options.PRECOLORING)]
Multigraph = Annotated[bool, Option("--multigraph", help="Repeated edges are parallel edges, and are not merged.")]
Journal = Annotated[str | None, file_option("Record finished shards here, and resume from them.")]
Scheduler = Annotated[str | None, Option(metavar="ADDRESS", help="Run the shards on this Dask cluster.")]
Jobs = Annotated[int | None, option_for(options.JOBS)]
Drop = Annotated[list[str] | None, option_for(options.DROP)]
