"""The sets of options that several functions and commands share, each declared once for both.

It imports nothing heavy, as `--help` needs it.
"""

import functools
import inspect
import os
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Literal, TypedDict, TypeVar, cast, get_args, is_typeddict

_Function = TypeVar("_Function", bound=Callable[..., Any])

Precoloring = Any
"""A precoloring is a path, or any of the forms that `docs/python.md` lists."""
Roots = Iterable[Hashable] | str | os.PathLike[str]
Repeatable = str | Sequence[str] | None
AlgorithmName = Literal["mis", "ruling", "randomized", "three-halves"]
ProfileName = Literal["tight", "paper"]
SAMPLES = 200
TRIALS = 24


@dataclass(frozen=True)
class Flag:
    """An option's default, and how it looks on the command line."""

    help: str
    metavar: str | None = None
    default: Any = None
    typed_as: Any = None
    """What the command line takes, where that is narrower than what Python does."""
    spelled: str | None = None


def file_flag(help: str) -> Flag:
    return Flag(help, "FILE", typed_as=str | None)


TIMEOUT = Flag("Give up with `unknown` after this long.", "SECONDS")
JOBS = Flag("Processes; by default one for each core.", "N")
DROP = Flag("Remove a named hypothesis.", "HYPOTHESIS", default=(), typed_as=list[str])
SEED = Flag("Fixes every random bit and priority.", default=0)
PRECOLORING = file_flag("Edges that have their color already, as rows u,v,color or in another layout.")
ENCODING = Flag("The input's text encoding, if it is not detected.", "NAME")
PATTERN = Flag("The form of a row, such as '{u} vs {v}: {color}'; repeatable.", "TEXT", typed_as=list[str] | None)
KEY = Flag("Where the data stands inside JSON, such as device.coupling_map.", "PATH")
HEADER = Flag("Whether a table's first row is a header.", spelled="--header/--no-header")
_SKIP = "A row with this end, such as BYE, is no edge; repeatable."


class ReadOptions(TypedDict, total=False):
    """How to read a graph file."""

    format: Annotated[
        str | None, Flag("Override detection, as with edgelist, adjlist or matrix; `help` lists all.", "NAME")
    ]
    encoding: Annotated[str | None, ENCODING]
    header: Annotated[bool | None, HEADER]
    columns: Annotated[str | None, Flag("The columns of an edge's two ends, by name or by number from 1.", "A,B")]
    bipartite: Annotated[
        bool, Flag("The two columns name separate sides: L1, … and R1, …", default=False, spelled="--bipartite")
    ]
    pattern: Annotated[Repeatable, PATTERN]
    key: Annotated[str | None, KEY]
    skip: Annotated[Repeatable, Flag(_SKIP, "NAME", typed_as=list[str] | None)]


class CertifyReadOptions(ReadOptions, total=False):
    """For `certify`, the flag `--skip` may also name a step."""

    skip: Annotated[
        Repeatable,
        Flag(f"{_SKIP} `switch` leaves out that step, to see what it is for.", "NAME", typed_as=list[str] | None),
    ]


class ColorOptions(TypedDict, total=False):
    """How to read a coloring or lists."""

    colors_from: Annotated[int | None, Flag("With 0, the number 0 is a color. With 1, it means uncolored.", "0|1")]
    color_column: Annotated[str | None, Flag("The column or attribute that has the colors.", "NAME")]


class ReductionOptions(ColorOptions, total=False):
    """How to run the reduction."""

    algorithm: Annotated[
        str, Flag("The paper's Algorithm 1, 3 or 4, or its fallback.", default="mis", typed_as=AlgorithmName)
    ]
    profile: Annotated[
        str,
        Flag("`paper` keeps the text's constants; `tight` works from Δ = 3.", default="tight", typed_as=ProfileName),
    ]
    power: Annotated[
        int | str,
        Flag(
            "The roots are independent in this power of G; `auto` gives `randomized` its bound.",
            "N|auto",
            default=8,
            typed_as=str,
        ),
    ]
    seed: Annotated[int, SEED]
    roots: Annotated[Roots | None, file_flag("The clusters' roots, one name a line.")]
    precoloring: Annotated[Precoloring | None, PRECOLORING]


class OracleOptions(TypedDict, total=False):
    """The command line's way to `Oracles`."""

    coloring_oracle: Annotated[
        Literal["greedy", "trials", "luby", "panconesi-rizzi", "rounding", "trials-then-rounding", "polylog"] | None,
        Flag("The (2Δ−1)-coloring that Phase 1 calls."),
    ]
    oracle: Annotated[
        list[str] | None,
        Flag("A built-in oracle, as mis=rounding, or a program for one node, as mis=luby.py.", "ROLE=NAME"),
    ]
    max_rounds: Annotated[int, Flag("The limit for such a program.", "N", default=10_000)]


class SweepOptions(TypedDict, total=False):
    """What a claim is judged on, and with what means."""

    max_vertices: Annotated[int | None, Flag("The bound on vertices; each claim has a default.", "N")]
    degree: Annotated[int | None, Flag("Only D-regular graphs, or patches at Δ = D.", "D")]
    power: Annotated[int | None, Flag("The power of G, for claims about clusters.", "N")]
    algorithm: Annotated[str | None, Flag("For claims that run the reducer.", typed_as=AlgorithmName | None)]
    profile: Annotated[str | None, Flag("For claims that run the reducer.", typed_as=ProfileName | None)]
    seed: Annotated[int | None, Flag("For the reducer, and for sampling.")]
    graphs: Annotated[Any, file_flag("Your own graphs, or shapes of patches; - for standard input.")]
    drop: Annotated[Collection[str], DROP]
    jobs: Annotated[int | None, JOBS]
    timeout: Annotated[float | None, TIMEOUT]


def with_options(function: _Function, annotate: Callable[[Any, Flag], Any] = lambda kind, _: kind) -> _Function:
    """Give callers one keyword for each option in a set, and give `function` the set, with its defaults filled in.

    A set is a parameter whose type is one of the classes above, or `**options: Unpack[...]` of one.
    """
    signature, parameters = inspect.signature(function), list[inspect.Parameter]()
    members: dict[str, list[str]] = {}
    for name, parameter in signature.parameters.items():
        is_unpacked = parameter.kind is parameter.VAR_KEYWORD
        options = get_args(parameter.annotation)[0] if is_unpacked else parameter.annotation
        if not is_typeddict(options):
            parameters.append(parameter)
            continue
        for key, declared in options.__annotations__.items():
            kind, flag = get_args(declared)
            annotation = annotate(kind, flag)
            parameters.append(
                inspect.Parameter(key, parameter.KEYWORD_ONLY, default=flag.default, annotation=annotation)
            )
        if not is_unpacked:
            members[name] = list(options.__annotations__)
    spread = signature.replace(parameters=parameters)

    @functools.wraps(function)
    def collecting(*args: Any, **kwargs: Any) -> Any:
        given = spread.bind(*args, **kwargs)
        given.apply_defaults()
        sets = {name: {key: given.arguments.pop(key) for key in keys} for name, keys in members.items()}
        return function(**given.arguments, **sets)

    collecting.__signature__ = spread  # type: ignore[attr-defined]
    return cast(_Function, collecting)
