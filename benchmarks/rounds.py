"""Measured rounds against n, on random cubic graphs. Writes `docs/rounds.svg`."""

from collections.abc import Iterator
from pathlib import Path

import matplotlib
import numpy as np
from matplotlib.figure import Figure

from benchmarks.measure import Row
from verifier import certify
from verifier.engines.generate import random_regular
from verifier.engines.runs import ALGORITHMS
from verifier.report.scene import hue

SIZES = np.array([1_000, 3_000, 10_000, 30_000, 100_000, 300_000, 1_000_000])
SEEDS = range(3)


def _median_rounds(algorithm: str, n: int) -> tuple[float, float]:
    """In all, and outside the oracles."""
    runs = [certify(random_regular(3, n, seed).edges, algorithm=algorithm, seed=seed, solver="none") for seed in SEEDS]
    total, own = np.median(
        [(run.rounds["total"], sum(e.rounds for e in run.ledger if not e.oracle)) for run in runs], axis=0
    )
    return total, own


def plot() -> Iterator[Row]:
    figure = Figure(figsize=(10, 4), layout="constrained")
    panels = figure.subplots(1, 2, sharex=True)
    firsts = []
    for number, (algorithm, marker) in enumerate(zip(ALGORITHMS, "os^D", strict=True), 1):
        rounds = np.array([_median_rounds(algorithm, int(n)) for n in SIZES])
        firsts.append(rounds[0])
        for panel, series in zip(panels, rounds.T, strict=True):
            panel.plot(SIZES, series, marker=marker, color=hue(number), label=algorithm)
        yield (
            f"Rounds of `{algorithm}` at 10³ … 10⁶, in all (outside oracles)",
            ", ".join(f"{a:.0f} ({b:.0f})" for a, b in rounds[::2]),
            "",
            "",
            "",
        )
    for panel, title, first in zip(
        panels, ("All rounds", "Rounds outside the oracles"), np.median(firsts, axis=0), strict=True
    ):
        for name, curve, style in (("log n", np.log2(SIZES), "--"), ("log log n", np.log2(np.log2(SIZES)), ":")):
            panel.plot(SIZES, first * curve / curve[0], style, color="black", label=f"{name}, scaled")
        panel.set(xscale="log", xlabel="vertices", ylabel="rounds", title=title, ylim=(0, None))
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside right center", frameon=False)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "rounds"}):
        figure.savefig(Path(__file__).parent.parent / "docs" / "rounds.svg", metadata={"Date": None, "Creator": None})
