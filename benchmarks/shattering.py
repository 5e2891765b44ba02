"""The largest component of waiting vertices, against n. `plot` writes `docs/shattering.svg`."""

from collections.abc import Iterator

from matplotlib.figure import Figure

from benchmarks.measure import Row
from benchmarks.rounds import save_to_the_docs
from reducer.local.shattering import shatter
from reducer.quota import Quota
from verifier.engines.generate import random_proposals
from verifier.report.scene import hue

SIZES = [10**3, 10**4, 10**5, 10**6]
EXPANSIONS = [4, 8, 10, 12, 16]
WITH_THE_PREMISE = 128


def _largest_component(halves: int, expansion: int, seed: int) -> int:
    return shatter(random_proposals(halves, expansion, seed)).largest_component


def plot() -> Iterator[Row]:
    figure = Figure(figsize=(8, 4.5), layout="constrained")
    panel = figure.subplots()
    bounds = [Quota(6 * WITH_THE_PREMISE, 6, n).component_bound for n in SIZES]
    panel.plot(SIZES, bounds, "--", color="black", label=f"argued bound, λ = {WITH_THE_PREMISE}")
    panel.plot(SIZES, SIZES, ":", color="gray", label="all vertices")
    for number, expansion in enumerate([*EXPANSIONS, WITH_THE_PREMISE], 1):
        sizes = [n for n in SIZES if n * expansion <= 2 * 10**7]
        largest = [max(_largest_component(n, expansion, seed) for seed in range(3)) for n in sizes]
        panel.plot(sizes, largest, marker="o", color=hue(number), label=f"λ = {expansion}", clip_on=False)
        work = f"The largest waiting component at λ = {expansion}, from 1,000 to {sizes[-1]:,} vertices"
        yield work, ", ".join(f"{size:,}" for size in largest), "", ""
    panel.set_yscale("symlog", linthresh=1, linscale=0.5)
    panel.set(xscale="log", xlabel="vertices", ylabel="the largest component of waiting vertices", ylim=(0, 2e9))
    figure.legend(frameon=False, loc="outside right center")
    save_to_the_docs(figure, "shattering")
