"""`certify` and `extend`, from an edge array in memory, with warm kernels.

`certify` is the algorithm `mis` with its witnesses and the checker, and no solver. Its peers are Misra–Gries colorings,
whose time leaves out building the graph. Beside C++ the two sides take turns, and the least CPU time counts. Beside
rustworkx, and for memory, each runs in a process of its own, and the best of five counts. Peak memory is that of the
whole process, but in the scaling rows it is what the run adds.
"""

import itertools
import logging
import subprocess
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.measure import Row, best_in_turns, best_seconds, cpu_seconds, in_a_fresh_process, megabytes
from reducer.arrays import Array


class _Cost(NamedTuple):
    seconds: float
    peak: float
    added: float
    """The peak memory in MiB, and how much of that the run added."""


def _regular(degree: int, n: int) -> Array:
    from verifier.engines.generate import random_regular

    return np.array(random_regular(degree, n).edges)


def _power_law(m: int) -> Array:
    """Chung and Lu's model, with exponent 2.5."""
    from reducer.graph import Graph

    weights = np.arange(1, m // 3 + 1) ** (-2 / 3)
    return np.array(
        Graph.from_pairs(m // 3, np.random.default_rng(0).choice(m // 3, (m, 2), p=weights / weights.sum())).edges
    )


def _grid(m: int) -> Array:
    side = round((m / 2) ** 0.5)
    at = np.arange(side * side).reshape(side, side)
    return np.concatenate([np.stack([part[:-1].ravel(), part[1:].ravel()], axis=1) for part in (at, at.T)])


FAMILIES: dict[str, Callable[[int], Array]] = {
    "random cubic": lambda m: _regular(3, 2 * m // 3),
    "power-law": _power_law,
    "star": lambda m: np.column_stack([np.zeros(m, int), np.arange(1, m + 1)]),
    "path with sorted names": lambda m: np.column_stack([np.arange(m), np.arange(1, m + 1)]),
    # Without the pendant edge, Δ = 2 and the reduction would not run.
    "the same with one pendant edge": lambda m: np.column_stack([[*range(m), 1], np.arange(1, m + 2)]),
    "grid": _grid,
}


def _certify(edges: Array) -> None:
    from verifier import certify

    if certify(edges, solver="none").verdict != "certified":
        raise RuntimeError("not certified")


def _ours(path: Path) -> _Cost:
    _certify(_regular(3, 5000))
    edges, before = np.load(path), megabytes("VmRSS")
    return _Cost(best_seconds(lambda: _certify(edges), 5), megabytes(), megabytes() - before)


def _rustworkx(path: Path) -> _Cost:
    import rustworkx

    edges, graph = np.load(path), rustworkx.PyGraph()
    for piece in np.array_split(edges, 100):
        graph.extend_from_edge_list(list(map(tuple, piece.tolist())))
    return _Cost(best_seconds(lambda: rustworkx.graph_misra_gries_edge_color(graph), 5), megabytes(), 0)


def _measure(edges: Array, *contestants: Callable[[Path], _Cost]) -> list[_Cost]:
    _certify(_regular(3, 5000))  # Compiling in a measured process would count toward its memory.
    with tempfile.TemporaryDirectory() as folder:
        np.save(path := Path(folder) / "edges.npy", edges)
        return [in_a_fresh_process(contestant, path) for contestant in contestants]


def _in_turns_with_compiled(edges: Array) -> list[float]:
    """Our seconds of CPU, and those of Misra–Gries in C++."""
    with tempfile.TemporaryDirectory() as folder:
        program, pairs = Path(folder) / "misra_gries", Path(folder) / "edges.bin"
        subprocess.run(["c++", "-O2", "-o", program, Path(__file__).with_name("misra_gries.cpp")], check=True)
        edges.astype(np.int32).tofile(pairs)
        ours = partial(cpu_seconds, partial(_certify, edges))
        return best_in_turns([ours, lambda: float(subprocess.check_output([program, pairs]))], 15)


def beside_misra_gries() -> Iterator[Row]:
    for name, edges in (("cubic graph, 10⁶", _regular(3, 10**6)), ("16-regular graph, 10⁵", _regular(16, 10**5))):
        ours, library = _measure(edges, _ours, _rustworkx)
        seconds, plain = _in_turns_with_compiled(edges)
        yield (
            f"Certify a random {name} vertices",
            f"{seconds:.2f} s of CPU",
            f"Misra–Gries in C++: {plain:.3f} s; in rustworkx: {library.seconds:.2f} s",
            f"{seconds / plain:.1f}; {seconds / library.seconds:.2f}",
        )
        yield (
            "Its peak memory",
            f"{ours.peak:.0f} MiB",
            f"rustworkx: {library.peak:.0f} MiB",
            f"{ours.peak / library.peak:.2f}",
        )


def scaling() -> Iterator[Row]:
    for name, family in FAMILIES.items():
        (small,), (large,) = (_measure(family(m), _ours) for m in (150_000, 1_500_000))
        time, memory = large.seconds / small.seconds, large.added / small.added
        yield (
            f"1.5·10⁶ edges: {name}",
            f"{large.seconds:.2f} s, +{large.added:.0f} MiB",
            f"a tenth of them: {small.seconds:.3f} s, +{small.added:.0f} MiB",
            f"{time:.1f}, {memory:.1f}",
        )


class PhaseTimer(logging.Handler):
    """Reads the time of each phase off the progress messages."""

    def __init__(self) -> None:
        super().__init__()
        self.records: list[logging.LogRecord] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.records.append(record)

    def time(self, work: Callable[[], object]) -> str:
        logger = logging.getLogger("edgecert")
        logger.setLevel(logging.INFO)
        logger.addHandler(self)
        logger.info("start")
        work()
        logger.removeHandler(self)
        seconds: Counter[str] = Counter()
        for earlier, later in itertools.pairwise(self.records):
            seconds[later.getMessage().removeprefix("finished: ")] += later.created - earlier.created  # type: ignore[assignment]
        return ", ".join(f"{phase} {spent:.2f} s" for phase, spent in seconds.items())


def phases() -> Iterator[Row]:
    edges = _regular(3, 10**6)
    _certify(edges)
    yield "The phases on that cubic graph", PhaseTimer().time(lambda: _certify(edges)), "", ""


def extend_beside_cadical() -> Iterator[Row]:
    """Half of the edges keep their color from a proper coloring, so there is a completion."""
    from pysat.solvers import Solver

    from verifier import certify, extend

    edges = _regular(3, 10**5)
    full = certify(edges, solver="none").coloring or {}
    partial = {
        edge: color
        for (edge, color), coin in zip(full.items(), np.random.default_rng(0).random(len(full)), strict=True)
        if coin < 0.5
    }

    def plain_cnf() -> None:
        with Solver(name="cadical195") as solver:
            at_vertex: dict[int, list[int]] = {}
            for number, edge in enumerate(full):
                solver.add_clause(
                    [4 * number + color for color in ([partial[edge]] if edge in partial else range(1, 5))]
                )
                for end in edge:
                    at_vertex.setdefault(end, []).append(number)
            for numbers in at_vertex.values():
                for (a, b), color in itertools.product(itertools.combinations(numbers, 2), range(1, 5)):
                    solver.add_clause([-4 * a - color, -4 * b - color])
            if not solver.solve():
                raise RuntimeError("not satisfiable")

    ours, peer = best_seconds(lambda: extend(edges, partial, 4), 5), best_seconds(plain_cnf)
    yield (
        "`extend` a half-colored cubic graph, 10⁵ vertices",
        f"{ours:.3f} s",
        f"one CNF in CaDiCaL: {peer:.2f} s",
        f"{peer / ours:.1f} times faster",
    )
