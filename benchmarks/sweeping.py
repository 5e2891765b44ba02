"""Sweeps, beside geng alone and beside a plain script.

The sweep's CPU time includes geng's and the check of completeness. It is paused every 10 s to time geng alone, and the
mean of those times counts. The plain script for the lemmas is handed its patches, and makes one PySAT call for each.
"""

import itertools
import json
import statistics
import time
from collections.abc import Iterator

import networkx as nx
from pysat.solvers import Solver

from benchmarks.commands import EDGECERT, run
from benchmarks.measure import Row
from verifier import sweep
from verifier.explore.domains.nauty import find_geng
from verifier.explore.domains.patch import Patch, all_patches


def ten_vertices() -> Iterator[Row]:
    """A shared machine's speed changes within minutes, so geng is timed all along the sweep."""
    of_geng: list[float] = []
    command = [EDGECERT, "sweep", "reduction", "--max-vertices", 10, "--json", "--jobs"]
    one = run(*command, 1, in_pauses=lambda: of_geng.append(run(find_geng(), "-c", "-u", 10).cpu_seconds))
    two = run(*command, 2)
    geng = statistics.mean(of_geng)
    result = json.loads(one.output)
    if result != json.loads(two.output):
        raise RuntimeError("the two sweeps differ")
    what = f"Sweep `reduction` to 10 vertices ({result['graphs_by_order']['10']:,} graphs on 10): {result['verdict']}"
    ratio, speedup = one.cpu_seconds / geng, one.seconds / two.seconds
    yield (
        what,
        f"{one.cpu_seconds:.0f} s of CPU, {one.megabytes:.0f} MiB",
        f"`geng -c 10 -u`: {geng:.2f} s, from {min(of_geng):.2f} to {max(of_geng):.2f}",
        f"{ratio:.1f}",
    )
    yield (
        "The same on two cores",
        f"{two.seconds:.0f} s",
        f"one core: {one.seconds:.0f} s",
        f"{speedup:.2f} times faster",
    )


def _plain_check(patch: Patch) -> bool:
    number = {frozenset(edge): index * patch.palette for index, edge in enumerate(patch.shape.edges)}
    colors = range(1, patch.palette + 1)
    with Solver(name="cadical195") as solver:
        for u, v in patch.shape.edges:
            solver.add_clause([number[frozenset((u, v))] + color for color in colors])
        for vertex in patch.shape:
            own = [number[frozenset(edge)] for edge in patch.shape.edges(vertex)]
            for base, color in itertools.product(own, patch.colors[vertex]):
                solver.add_clause([-base - color])
            for (a, b), color in itertools.product(itertools.combinations(own, 2), colors):
                solver.add_clause([-a - color, -b - color])
        return bool(solver.solve())


def lemmas() -> Iterator[Row]:
    """The plain loop is handed its patches for nothing, and only has to solve them."""
    sweep("obstruction", max_vertices=3, jobs=1)
    started = time.perf_counter()
    cases = sum(sweep(name, jobs=1).cases for name in ("colorful-leaves", "easy-component", "obstruction"))
    ours = cases / (time.perf_counter() - started)
    batches = [next(all_patches(nx.path_graph(order), degree)) for degree, order in ((3, 8), (4, 6), (5, 5))]
    patches = [batch[index] for batch in batches for index in range(0, len(batch), 20)]
    started = time.perf_counter()
    for patch in patches:
        _plain_check(patch)
    peer = len(patches) / (time.perf_counter() - started)
    yield (
        "Sweep the lemmas on extension, one core",
        f"{ours:,.0f} cases/s",
        f"networkx and PySAT: {peer:,.0f} cases/s",
        f"{ours / peer:,.0f} times faster",
    )
