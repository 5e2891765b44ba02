"""`census` beside nauty's own pipe, and a conjecture beside a script of geng, networkx and PySAT.

The census is the whole command, with its start and its checker. `countg` is from nauty 2.9.3, and gives no evidence.
"""

import itertools
import json
import runpy
import subprocess
import sys
import sysconfig
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import networkx as nx
from pysat.solvers import Solver

from benchmarks.commands import EDGECERT, Usage, run
from benchmarks.measure import Row, best_seconds
from verifier import sweep
from verifier.explore.domains import nauty

_ROOT = Path(__file__).parent.parent
_WITHOUT_COMPLETENESS = "c0f0fed"


def beside_countg() -> Iterator[Row]:
    """Both sides use the nauty of the extra, as a system's countg may be too old to have --A."""
    geng, countg = (Path(sysconfig.get_path("platlib"), "sage_wheels", "bin", tool) for tool in ("geng", "countg"))
    run(EDGECERT, "census", "--degree", 3, "--max-vertices", 16)  # To compile the kernels.
    for what, flags, own, orders in (
        ("the connected graphs up to 10 vertices", "-c", [], range(2, 11)),
        (
            "the cubic graphs of girth 5 up to 20 vertices",
            "-ctf -d3 -D3",
            ["--degree", 3, "--girth", 5],
            range(10, 21, 2),
        ),
    ):
        ours = run(EDGECERT, "census", "--max-vertices", orders[-1], *own, EDGECERT_GENG=str(geng)).cpu_seconds
        peer = run("sh", "-c", "; ".join(f"{geng} -q {flags} {n} | {countg} -q --A" for n in orders)).cpu_seconds
        yield (
            f"`census` of {what}",
            f"{ours:.1f} s of CPU",
            f"`geng` into `countg --A`: {peer:.1f} s",
            f"{ours / peer:.2f}",
        )


def critical_graphs() -> Iterator[Row]:
    flags = ["--max-degree", 3, "--biconnected", "--critical", "--json"]
    run(EDGECERT, "census", *flags, "--max-vertices", 13)  # To compile the kernels.
    ours = run(EDGECERT, "census", *flags, "--max-vertices", 17)
    peer = sum(run(nauty.find_geng(), "-q", "-C", "-D3", order).cpu_seconds for order in range(3, 18))
    counts = {order: count for order, count in json.loads(ours.output)["not_overfull_by_order"].items() if count}
    yield (
        f"`census` of the critical subcubic graphs up to 17 vertices; not overfull: {counts}",
        f"{ours.cpu_seconds:.0f} s of CPU",
        f"geng alone: {peer:.0f} s",
        f"{ours.cpu_seconds / peer:.2f}",
    )


def completeness() -> Iterator[Row]:
    """The baseline is the last release that trusted geng, so this needs the project's history."""
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", _WITHOUT_COMPLETENESS], cwd=_ROOT)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)

        def census(source: object, order: int) -> Usage:
            command = [sys.executable, "-P", "-m", "edgecert", "census", "--max-vertices", order, "--json"]
            return run(*command, PYTHONPATH=str(source))

        for source in (_ROOT, folder):
            census(source, 8)  # To compile the kernels.
        # In turns, as the machine's speed drifts.
        turns = [(census(_ROOT, 10), census(folder, 10)) for _ in range(3)]
    ours, before = (min(usages, key=lambda usage: usage.cpu_seconds) for usages in zip(*turns, strict=True))
    if json.loads(ours.output)["completeness"] != "certified" or "completeness" in json.loads(before.output):
        raise RuntimeError("the two runs are not with and without the check of completeness")
    yield (
        "That census to 10 vertices, with its check of completeness",
        f"{ours.cpu_seconds:.1f} s of CPU, {ours.megabytes:.0f} MiB",
        f"release {_WITHOUT_COMPLETENESS}, which only counts: {before.cpu_seconds:.1f} s, {before.megabytes:.0f} MiB",
        f"{ours.cpu_seconds / before.cpu_seconds:.2f}",
    )


def _patterns(length: int, palette: int) -> list[tuple[int, ...]]:
    patterns: list[tuple[int, ...]] = [()]
    for _ in range(length):
        patterns = [(*own, c) for own in patterns for c in range(1, min(max(own, default=0) + 1, palette) + 1)]
    return patterns


def _plain_script(most_vertices: int) -> int:
    """One incremental solver for each graph. Returns the number of cases."""
    cases = 0
    for order in range(2, most_vertices + 1):
        for line in subprocess.check_output([nauty.find_geng() or "geng", "-cq", str(order)]).split():
            graph = nx.from_graph6_bytes(line)
            edges, palette = list(graph.edges), max(degree for _, degree in graph.degree) + 1
            near = [{*graph[u], *graph[v]} for u, v in edges]
            apart = nx.empty_graph(len(edges))
            apart.add_edges_from((i, j) for i, j in itertools.combinations(apart, 2) if near[i].isdisjoint(edges[j]))
            with Solver(name="cadical195") as solver:
                for i in apart:
                    solver.add_clause([palette * i + color for color in range(1, palette + 1)])
                for vertex, color in itertools.product(graph, range(1, palette + 1)):
                    for i, j in itertools.combinations([i for i in apart if vertex in edges[i]], 2):
                        solver.add_clause([-palette * i - color, -palette * j - color])
                for matching in nx.find_cliques(apart):
                    for pattern in _patterns(len(matching), palette):
                        cases += solver.solve([palette * i + c for i, c in zip(matching, pattern, strict=True)])
    return cases


def induced_matchings() -> Iterator[Row]:
    claim = runpy.run_path(str(_ROOT / "examples" / "induced_matching.py"))["simple"]
    cases = sweep(claim, max_vertices=8, jobs=1).cases
    ours, started = best_seconds(lambda: sweep(claim, max_vertices=8, jobs=1)) / cases, time.perf_counter()
    if _plain_script(8) != cases - 1:  # It leaves out the graph with no edge.
        raise RuntimeError("the script has other cases")
    peer = (time.perf_counter() - started) / cases
    what = "The induced-matching conjecture up to 8 vertices, one core"
    yield what, f"{ours * 1e6:.1f} µs a case", f"geng, networkx and PySAT: {peer * 1e6:.0f} µs", f"{ours / peer:.3f}"
