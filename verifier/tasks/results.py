"""What the results of `certify`, `extend`, `index` and `orient` have in common."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any

import numpy as np

from reducer.graph import Array
from solver_models.running import Deadline, run, run_if_timed
from verifier.checker.certificate import Certificate, Facts, Invalid
from verifier.checker.verify import verify
from verifier.errors import InputError, InternalError
from verifier.formats.certificates import write_certificate
from verifier.formats.named import NamedGraph
from verifier.formats.source import Path

_LONG_PROOF_BYTES = 1 << 20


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


@dataclass(frozen=True, kw_only=True)
class Result:
    """The public fields of a result are the keys of the command's JSON."""

    verdict: str

    def to_json(self) -> dict[str, Any]:
        json: dict[str, Any] = plain(self)
        return json

    def draw(self, path: Path) -> None:
        """Write a picture of the result, as .svg, .png or .tex (TikZ)."""
        from verifier.report.figures import write_figure
        from verifier.report.scenes import scene_of

        if (scene := scene_of(self)) is None:
            raise InputError("this result has nothing to draw, or is too large to draw", os.fspath(path))
        write_figure(path, scene)

    def _repr_html_(self) -> str:
        from verifier.report.pages import notebook_view

        return notebook_view(self)


@dataclass(frozen=True, kw_only=True)
class CertifiedResult(Result):
    _certificate: Certificate | None = field(default=None, repr=False, compare=False)

    def save(self, path: Path) -> None:
        """Write the certificate, which `check` accepts."""
        if self._certificate is None:
            raise InputError("this result has no certificate: it is unknown, or rests on a solver's word alone")
        write_certificate(path, self._certificate)


@dataclass(frozen=True, kw_only=True)
class ColoringResult(CertifiedResult):
    _graph: NamedGraph = field(repr=False, compare=False)

    @property
    def _colors(self) -> Array | None:
        return self._certificate.arrays.get("colors") if self._certificate else None

    @cached_property
    def coloring(self) -> dict[tuple[Any, Any], int] | None:
        """Each colored edge once, by its vertex names, with its color from 1. None if there is no coloring."""
        return None if self._colors is None else self._graph.coloring(self._colors)

    def coloring_array(self) -> Array | None:
        """The same as rows u, v, color. For a large graph with integer names, this is far cheaper."""
        if self._colors is None:
            return None
        names = self._graph.names
        ends = (np.fromiter(names, object) if isinstance(names, list) else names)[self._graph.graph.edges]
        return np.column_stack([ends, self._colors]).compress(self._colors > 0, axis=0)


def one_of(name: str, value: str, allowed: Sequence[str]) -> None:
    if value not in allowed:
        raise InputError(f"{name} must be one of {', '.join(allowed)}, not {value!r}")


def within(name: str, value: Any, low: int, high: int) -> int:
    if not hasattr(value, "__index__") or not low <= value <= high:
        raise InputError(f"{name} must be a whole number from {low:,} to {high:,}, not {value!r}")
    return int(value)


def deadline_for(timeout: float | None) -> Deadline:
    if timeout is not None and not timeout >= 0:
        raise InputError(f"the timeout must be a number of seconds, 0 or more, not {timeout!r}")
    return Deadline(timeout)


def verify_own(certificate: Certificate, deadline: Deadline | None = None) -> Facts:
    """No answer leaves the toolkit before the checker has accepted it."""
    # The DRAT checker is compiled code, which Ctrl-C can stop only in a process of its own.
    has_long_proof = len(certificate.arrays.get("proof", ())) > _LONG_PROOF_BYTES
    runner = run if has_long_proof else run_if_timed
    try:
        return runner(lambda: verify(certificate), deadline or Deadline(), passing=(Invalid,))
    except Invalid as reason:
        raise InternalError(f"the checker rejected edgecert's own result: {reason}") from None
