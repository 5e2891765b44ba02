"""Measured rounds beside their bounds. `plot` writes `docs/rounds.svg`."""

from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

import matplotlib
import numpy as np
from matplotlib.figure import Figure

from benchmarks.measure import Row
from verifier import Oracles, certify, orient
from verifier.engines.generate import ladder, planted, random_regular, renamed
from verifier.engines.round_bound import orientation_rounds
from verifier.formats.named import hypergraph_from_pins
from verifier.model.named import NamedGraph
from verifier.paper.claims.networks import NAMES
from verifier.report.scene import hue

SIZES = [10, 30, 100, 300, 1_000, 3_000, 10_000, 30_000, 100_000, 300_000]
TREES = [2**power for power in range(1, 14, 2)]


def _sinkless(n: int, seed: int) -> int:
    edges = random_regular(3, n, seed).edges
    pins = np.column_stack([edges.ravel(), np.arange(len(edges)).repeat(2)])
    return orient(hypergraph_from_pins(np.arange(n), len(edges), pins, None)).rounds or 0


def _on_planted(degree: int, trees: int, **options: bool) -> tuple[int, int, int, int]:
    """The vertices, the orientation's rounds, the reduction's own, and their bound."""
    instance = planted(degree, trees, seed=0, **options)
    run = certify(NamedGraph(np.arange(instance.graph.n), None, instance.graph), roots=instance.roots, solver="none")
    return run.vertices, run.rounds["orientation"], run.own_rounds, run.round_bound or 0


def plot() -> Iterator[Row]:
    figure = Figure(figsize=(10, 4), layout="constrained")
    sinkless = [np.median([_sinkless(n, seed) for seed in range(3)]) for n in SIZES]
    vertices, _, own, bounds = zip(*(_on_planted(3, trees) for trees in TREES), strict=True)
    series = {
        "Sinkless orientation of random cubic graphs": (
            SIZES,
            sinkless,
            [orientation_rounds(Fraction(3, 2), n) for n in SIZES],
        ),
        "The reduction's own rounds on planted cubic graphs": (vertices, own, bounds),
    }
    for panel, (title, (sizes, measured, bound)) in zip(figure.subplots(1, 2), series.items(), strict=True):
        panel.plot(sizes, bound, "--", color="black", label="argued bound")
        panel.plot(sizes, measured, marker="o", color=hue(1), label="measured")
        panel.set(xscale="log", xlabel="vertices", ylabel="rounds", title=title, ylim=(0, None))
        panel.legend(frameon=False)
        yield title, ", ".join(f"{r:.0f}" for r in measured), f"bound: {', '.join(map(str, bound))}", ""
    save_to_the_docs(figure, "rounds")


def save_to_the_docs(figure: Figure, name: str) -> None:
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": name}):
        figure.savefig(Path(__file__).parent.parent / "docs" / f"{name}.svg", metadata={"Date": None, "Creator": None})


def necklaces() -> Iterator[Row]:
    few, many = (_on_planted(12, trees, necklace=True)[1] for trees in (8, 128))
    yield (
        "Rounds of the orientation on a necklace at Δ = 12, 128 trees",
        str(many),
        f"8 trees: {few}",
        f"{many / few:.2f}",
    )


_BOUNDED_RUNS = {
    "Theorem 1": {"algorithm": "ruling", "oracles": Oracles(coloring="panconesi-rizzi")},
    "Theorem 2": {"algorithm": "mis", "oracles": Oracles(mis="rounding", matching="rounding", coloring="rounding")},
    "Theorem 4": {"algorithm": "randomized", "power": "auto", "oracles": Oracles(coloring="trials-then-rounding")},
}


def all_identifiers() -> Iterator[Row]:
    for theorem, options in _BOUNDED_RUNS.items():
        # The MIS by rounding builds G⁸.
        for n in (10**3, 10**4) if theorem == "Theorem 2" else (10**3, 10**6):
            for family, graph in (("ladder", ladder(n // 2)), ("cubic graph", random_regular(3, n))):
                runs = [certify(renamed(graph, names).edges, solver="none", **options) for names in NAMES]
                rounds, bound = [run.rounds["total"] for run in runs], runs[0].total_round_bound
                what = f"All rounds of the run for {theorem}: a {family} on {n:,} vertices"
                yield what, ", ".join(map(str, rounds)), f"bound: {bound:,}", f"{max(rounds) / bound:.4f}"
