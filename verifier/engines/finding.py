"""What an engine has found, as it will stand in a certificate."""

from typing import NamedTuple

from reducer.arrays import Array


class Finding(NamedTuple):
    engine: str
    evidence: str
    arrays: dict[str, Array]
    core: Array | None = None
    """Edges that cannot all be colored, even with the rest of the graph deleted."""
    minimal: bool = False
    pivot: int | None = None
    """The vertex whose edges a proof takes to have the colors 1, 2, … in order."""
    clauses: list[list[int]] | None = None
    """Those that a proof refutes, if they are at hand. They serve only to find its hints."""

    @property
    def verdict(self) -> str:
        return {"completion": "extendable", "none": "unknown"}.get(self.evidence, "blocked")

    @property
    def header(self) -> dict[str, object]:
        header: dict[str, object] = {"evidence": self.evidence}
        if self.evidence in ("drat", "parity"):
            header["encoding"] = 2
        if self.pivot is not None:
            header["pivot"] = self.pivot
        return header


def completed(engine: str, colors: Array) -> Finding:
    return Finding(engine, "completion", {"colors": colors})
