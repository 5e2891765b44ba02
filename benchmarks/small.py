"""Small questions, beside a script of networkx and PySAT: as whole commands, and as calls in Python.

The two sides take turns, and the least CPU time of each counts. The commands have their bytecode, as after an install,
and run first with an empty cache of kernels and then with a warm one. The calls in Python have compiled kernels.
"""

import compileall
import random
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import networkx as nx

from benchmarks.commands import EDGECERT, run
from benchmarks.deciding import Coloring, flower_snark, plain_sat, random_square
from benchmarks.measure import Row, best_in_turns, cpu_seconds
from reducer.graph import Graph
from solver_models import extension
from solver_models.extension import Edge, Extension
from verifier import extend, index
from verifier.checker.verify import verify

_SCRIPT = """
import itertools
import networkx as nx
from pysat.solvers import Solver

graph = nx.petersen_graph()
base = {frozenset(edge): 3 * number for number, edge in enumerate(graph.edges)}
with Solver(name="cadical195") as solver:
    for own in base.values():
        solver.add_clause([own + 1, own + 2, own + 3])
    for vertex, color in itertools.product(graph, (1, 2, 3)):
        for pair in itertools.combinations(graph.edges(vertex), 2):
            solver.add_clause([-base[frozenset(edge)] - color for edge in pair])
    print(solver.solve())
"""
_CUBE = nx.convert_node_labels_to_integers(nx.hypercube_graph(4))
_BLOCKING = {(0, 1): 1, (0, 2): 2, (0, 4): 3, (8, 9): 4}
_GRAPHS = {
    "petersen": nx.petersen_graph(),
    "cube": _CUBE,
    "cubic": nx.random_regular_graph(3, 66, 0),
    "k13": nx.complete_graph(13),
    "k14": nx.complete_graph(14),
    "j5": flower_snark(5),
    "j15": flower_snark(15),
}
_COMMANDS = {
    "`index`: Petersen, J₅, K₁₃, K₁₄, a cubic graph": [
        f"index {name}" for name in ("petersen", "j5", "k13", "k14", "cubic")
    ],
    "`extend`: the blocked 4-cube, Petersen with 3 colors, a Latin square of order 10": [
        "extend cube --precoloring blocking --colors 4",
        "extend petersen --colors 3",
        "extend square --format latin",
    ],
    "`certify`: Petersen, K₁₄, a cubic graph": [f"certify {name}" for name in ("petersen", "k14", "cubic")],
    "`index`: the flower snark J₁₅, whose 90 edges need compiled kernels": ["index j15"],
}


def _write_inputs(folder: Path) -> None:
    for name, graph in _GRAPHS.items():
        nx.write_edgelist(graph, folder / name, data=False)
    (folder / "blocking").write_text("u,v,color\n" + "".join(f"{u},{v},{c}\n" for (u, v), c in _BLOCKING.items()))
    rng = random.Random(0)
    rows = ([str(symbol) if rng.random() < 0.42 else "." for symbol in row] for row in random_square(10, rng))
    (folder / "square").write_text("".join(" ".join(row) + "\n" for row in rows))


def commands() -> Iterator[Row]:
    """Each row has the slowest of its commands."""
    # An installer writes the bytecode of the peer's packages, and not that of an editable one.
    for package in ("reducer", "solver_models", "verifier"):
        compileall.compile_dir(Path(__file__).parent.parent / package, quiet=1)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        _write_inputs(folder)

        def ours(line: str, is_cold: bool) -> float:
            words = [folder / word if (folder / word).exists() else word for word in line.split()]
            cache = tempfile.mkdtemp(dir=folder) if is_cold else str(folder / "warm cache")
            return run(EDGECERT, *words, NUMBA_CACHE_DIR=cache).cpu_seconds

        def script() -> float:
            return run(sys.executable, "-c", _SCRIPT).cpu_seconds

        for what, lines in _COMMANDS.items():
            times = [
                best_in_turns([partial(ours, line, True), partial(ours, line, False), script], 5) for line in lines
            ]
            cold, warm, peer = max(times, key=lambda own: own[0] / own[2])
            yield (
                f"{what}; with an empty kernel cache, and a warm one",
                f"{cold:.2f} s; {warm:.2f} s of CPU",
                f"a script that decides Petersen: {peer:.2f} s",
                f"{cold / peer:.1f}; {warm / peer:.1f}",
            )


def _call_row(what: str, ours: Callable[[], object], graph: nx.Graph, precoloring: Coloring, palette: int) -> Row:
    peer = partial(plain_sat, list(graph.edges), precoloring, palette)
    own, peers = best_in_turns([partial(cpu_seconds, work, 5) for work in (ours, peer)], 200)
    return what, f"{1000 * own:.2f} ms of CPU", f"a fresh PySAT solver: {1000 * peers:.2f} ms", f"{own / peers:.1f}"


def calls() -> Iterator[Row]:
    edges = list(_CUBE.edges)
    for what, precoloring in (
        ("3 edges precolored", {edges[0]: 1, edges[15]: 2, edges[31]: 3}),
        ("4 that block it", _BLOCKING),
    ):
        work = partial(extend, _CUBE, precoloring, 4)
        yield _call_row(f"`extend` on the 4-cube with 4 colors, {what}", work, _CUBE, precoloring, 4)

    petersen = _GRAPHS["petersen"]
    yield _call_row("`extend` on Petersen with 3 colors", partial(extend, petersen, colors=3), petersen, {}, 3)
    yield _call_row("`index` of Petersen", partial(index, petersen), petersen, {}, 3)

    # What no `index` with a checked DRAT proof can do without. The edges at vertex 0 have the colors 1, 2 and 3.
    rows = Graph.from_pairs(10, list(petersen.edges)).edges.tolist()
    problem = Extension([Edge(number, u, v, number + 1 if u == 0 else 0) for number, (u, v) in enumerate(rows)], 3)
    certificate = index(petersen)._certificate
    assert certificate is not None

    def solve_and_check() -> None:
        extension.solve_sat(problem, with_proof=True)
        verify(certificate)

    yield _call_row("Of that, only the solver with its proof, and the checker", solve_and_check, petersen, {}, 3)
