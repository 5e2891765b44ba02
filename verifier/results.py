"""What results have in common."""

import os
import reprlib
import warnings
from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from reducer.arrays import Array
from verifier.checker.certificate import Certificate
from verifier.errors import InputError
from verifier.formats.certificates import write_certificate
from verifier.formats.source import Path
from verifier.model.color_names import ColorNames
from verifier.model.named import NamedGraph
from verifier.model.readings import FileReading, Reading
from verifier.plurals import counted
from verifier.verdicts import YES

if TYPE_CHECKING:
    from verifier.report.scene import Scene

_BRIEFLY = reprlib.Repr()
_BRIEFLY.maxstring = 200
_BRIEFLY.maxdict = 24


def plain(value: Any) -> Any:
    """A value as JSON can hold it."""
    if hasattr(value, "__dataclass_fields__"):
        return {f.name: plain(getattr(value, f.name)) for f in fields(value) if not f.name.startswith("_")}
    if isinstance(value, dict):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, np.generic | np.ndarray):
        return plain(value.tolist())
    if isinstance(value, set | frozenset):
        return sorted(map(plain, value), key=str)
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return value if value is None or isinstance(value, str | int | float) else str(value)


@dataclass(frozen=True, kw_only=True, repr=False)
class Result:
    """What every result has. Its public fields are the keys of the command's JSON.

    `verdict` is the answer in one word. Write `if result.ok:`, because `if result:` is always true.
    """

    _IN_BRIEF: ClassVar[tuple[str, ...]] = ()
    """The fields that the repr shows, unless they are empty. They include any that qualifies the verdict."""

    verdict: str

    def __repr__(self) -> str:
        values = {name: getattr(self, name) for name in self._IN_BRIEF}
        shown = [f"{name}={_BRIEFLY.repr(value)}" for name, value in values.items() if value not in (None, [], {})]
        if merged := getattr(self, "repeated_edges", 0):
            shown.append(f"repeated_edges={merged}")
        return f"<{type(self).__name__} {self.verdict}: {', '.join(shown)}>"

    @property
    def ok(self) -> bool:
        """Whether the verdict is a yes. It is false for a no, and for `unknown` and `vacuous` too."""
        return self.verdict in YES

    def __bool__(self) -> bool:
        if not self.ok:
            message = (
                f"a result is true whatever its verdict, and this one is {self.verdict!r}: test `.ok` or `.verdict`"
            )
            warnings.warn(message, stacklevel=2)
        return True

    def to_json(self) -> dict[str, Any]:
        """The object that the command prints with `--json`."""
        json: dict[str, Any] = plain(self)
        return json

    def _scene(self) -> "Scene | None":
        """The one picture that stands for the result."""
        return None

    def draw(self, path: Path) -> None:
        """Write a picture of the result, as .svg, .png or .tex (TikZ)."""
        from verifier.report.figures import write_figure

        if (scene := self._scene()) is None:
            raise InputError("this result has nothing to draw, or is too large to draw", os.fspath(path))
        write_figure(path, scene)

    def _repr_html_(self) -> str:
        from verifier.report.pages import notebook_view

        return notebook_view(self.to_json(), self._scene())


@dataclass(frozen=True, kw_only=True, repr=False)
class ReadResult(Result):
    """A result that says how its graph was read.

    - `format` is the file's format. It is None for a graph that was given in Python.
    - `columns` names the two columns of a table that held the ends of the edges.
    - `ignored` lists what else the file had, such as weights.
    - `self_loops` counts the loops that were dropped, and `repeated_edges` the repeats that were merged.
    """

    format: str | None = None
    columns: list[str | int] | None = None
    ignored: list[str] = field(default_factory=list)
    self_loops: int = 0
    repeated_edges: int = 0
    _first_edge: str | None = field(default=None, compare=False)


def how_read(reading: Reading, loops: int, repeats: int) -> dict[str, Any]:
    """The fields of a `ReadResult`."""
    return {
        "format": reading.format,
        "columns": list(reading.columns) or None,
        "ignored": [*reading.ignored, *reading.passed_over],
        "self_loops": loops,
        "repeated_edges": repeats,
        "_first_edge": reading.first_edge,
    }


def on_merging(repeats: int, advice: str = "--multigraph keeps them") -> str:
    """For the verdict's own line, as merging can change the answer."""
    return f"; this is after merging {counted(repeats, 'repeated edge')} ({advice})" * bool(repeats)


def about(named: NamedGraph) -> dict[str, Any]:
    return how_read(named.reading, named.loops, named.repeats)


@dataclass(frozen=True, kw_only=True, repr=False)
class ColorsRead(ReadResult):
    """A result that also says how the colors that came with its graph were read.

    - `other_files` has an entry for each file of colors, with its `role`, `file`, `format`, `columns` and
      `color_column`, what was `ignored`, and the number of `edges` that got a color or a list.
    - Certificates and exported formulas number the colors from 1. If your colors were words, `color_names` lists them
      in that order. If they were numbers, `colors_from` is your first one, 0 or 1.
    """

    other_files: list[FileReading] = field(default_factory=list)
    colors_from: int = 1
    color_names: list[Any] | None = None


def about_colors(names: ColorNames, files: Iterable[FileReading]) -> dict[str, Any]:
    """Return the fields of a `ColorsRead`."""
    return {"other_files": list(files), "colors_from": names.first, "color_names": list(names.words) or None}


@dataclass(frozen=True, kw_only=True, repr=False)
class CertifiedResult(Result):
    """A result whose evidence the checker has accepted."""

    _certificate: Certificate | None = field(default=None, repr=False, compare=False)

    def save(self, path: Path) -> None:
        """Write the certificate, which `check` accepts."""
        if self._certificate is None:
            raise InputError("this result has no certificate: it is unknown, or rests on a solver's word alone")
        write_certificate(path, self._certificate)


@dataclass(frozen=True, kw_only=True, repr=False)
class ColoringResult(ReadResult, CertifiedResult):
    """A result that may have an edge coloring."""

    _graph: NamedGraph = field(repr=False, compare=False)
    _names: ColorNames = field(default_factory=ColorNames, repr=False, compare=False)

    @property
    def _colors(self) -> Array | None:
        return self._certificate.arrays.get("colors") if self._certificate else None

    def _scene(self) -> "Scene | None":
        from verifier.report.scenes import coloring_scene

        return None if self._colors is None else coloring_scene(self._graph, self._colors, self._names)

    @cached_property
    def coloring(self) -> dict[tuple[Any, ...], Any] | None:
        """Each colored edge once, as networkx names it, with its color. None if there is no coloring.

        The colors count from 1, unless those that were given are words or count from 0.
        """
        return None if self._colors is None else self._graph.coloring(self._colors, self._names.name_of)

    def coloring_array(self) -> Array | None:
        """The coloring as rows u, v, color. For a large graph with integer names, this is far cheaper."""
        if self._colors is None:
            return None
        names = self._graph.names
        ends = (np.fromiter(names, object) if isinstance(names, list) else names)[self._graph.graph.edges]
        if self._names.words:
            colors = np.fromiter(map(self._names.name_of, self._colors.tolist()), object)
        else:
            colors = self._colors + (self._names.first - 1)
        return np.column_stack([ends, colors]).compress(self._colors > 0, axis=0)
