"""Measured rounds beside their bounds. `plot` writes `docs/rounds.svg`."""

import itertools
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path

import matplotlib
import numpy as np
from matplotlib.figure import Figure

from benchmarks.measure import Row
from reducer.local.network import Network
from verifier import Oracles, certify, orient
from verifier.engines.generate import ladder, planted, random_regular, renamed
from verifier.engines.round_bound import bound_for_all_identifiers, orientation_rounds
from verifier.formats.named import NamedGraph, hypergraph_from_pins
from verifier.paper.claims.rounds import NAMES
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
        panel.plot(sizes, bound, "--", color="black", label="proved bound")
        panel.plot(sizes, measured, marker="o", color=hue(1), label="measured")
        panel.set(xscale="log", xlabel="vertices", ylabel="rounds", title=title, ylim=(0, None))
        panel.legend(frameon=False)
        yield title, ", ".join(f"{r:.0f}" for r in measured), f"bound: {', '.join(map(str, bound))}", ""
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "rounds"}):
        figure.savefig(Path(__file__).parent.parent / "docs" / "rounds.svg", metadata={"Date": None, "Creator": None})


def necklaces() -> Iterator[Row]:
    few, many = (_on_planted(12, trees, necklace=True)[1] for trees in (8, 128))
    yield (
        "Rounds of the orientation on a necklace at Δ = 12, 128 trees",
        str(many),
        f"8 trees: {few}",
        f"{many / few:.2f}",
    )


def all_identifiers() -> Iterator[Row]:
    oracles = Oracles(coloring="panconesi-rizzi")
    for n, family in itertools.product((10**3, 10**4, 10**5, 10**6), ("ladder", "cubic graph")):
        graph = ladder(n // 2) if family == "ladder" else random_regular(3, n)
        runs = [
            certify(renamed(graph, names).edges, algorithm="ruling", oracles=oracles, solver="none") for names in NAMES
        ]
        rounds, bound = [run.rounds["total"] for run in runs], bound_for_all_identifiers(Network.of(graph))
        what = f"All rounds of `ruling` with Panconesi–Rizzi: a {family} on {n:,} vertices"
        yield what, ", ".join(map(str, rounds)), f"bound: {bound:,}", f"{max(rounds) / bound:.3f}"
