"""The paper's own constants at Δ = 40, the first degree at which its argument applies.

The instance is built in memory, and its roots and Phase 1 coloring are given. The time leaves out building it and
writing the certificate, and the memory includes both.
"""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks import commands
from benchmarks.measure import Row, in_a_fresh_process, megabytes
from verifier import certify
from verifier.engines.generate import planted
from verifier.formats.first_phase import Given
from verifier.model.named import NamedGraph


def _certify(degree: int, path: Path) -> tuple[str, float, float]:
    instance = planted(degree)
    graph = NamedGraph(np.arange(instance.graph.n), None, instance.graph)
    started = time.perf_counter()
    result = certify(
        graph, profile="paper", roots=instance.roots, precoloring=Given(instance.precoloring), solver="none"
    )
    seconds = time.perf_counter() - started
    result.save(path)
    story = (
        f"Δ = {degree} under `paper`: {result.vertices:,} vertices, {result.edges:,} edges, "
        f"{result.blocked_clusters} of "
        f"{result.clusters} clusters blocked, {result.switches} switched, {result.rounds['total']} rounds, "
        f"{result.fallback or 'no fallback'}: {result.verdict}"
    )
    return story, seconds, megabytes() / 1024


def run() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "certificate.npz"
        in_a_fresh_process(_certify, 7, path)  # To compile the kernels.
        story, seconds, gigabytes = in_a_fresh_process(_certify, 40, path)
        yield story, f"{seconds:.0f} s, {gigabytes:.1f} GiB", "", ""
        usage = commands.run(commands.EDGECERT, "check", path)
        what = (
            f"`edgecert check` on its certificate of {path.stat().st_size / 2**30:.1f} GiB: "
            f"{usage.output.splitlines()[-1].partition(':')[0]}"
        )
        yield (
            what,
            f"{usage.seconds:.0f} s, {usage.megabytes / 1024:.1f} GiB",
            "",
            "",
        )
