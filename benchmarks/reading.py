"""Reading large files, beside NumPy and pandas.

The files of 10⁶ edges all hold one graph on 10⁵ vertices, in random order. pandas gets the CSV of names each time, and
its time is that of `read_csv` and `factorize`. Our lead shrinks with more distinct names, and is gone at 5·10⁵.
"""

import logging
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.commands import EDGECERT, run
from benchmarks.measure import Row, best_seconds


def beside_loadtxt() -> Iterator[Row]:
    from verifier.formats.graphs import read_graphs

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "edges.txt"
        run(EDGECERT, "generate", "regular", "--degree", 10, "--vertices", 2 * 10**6, "--out", path)
        ours, peer = best_seconds(lambda: read_graphs(path)), best_seconds(lambda: np.loadtxt(path, np.int64))
    yield (
        "Read an edge list of 10⁷ lines",
        f"{ours:.2f} s",
        f"`numpy.loadtxt`: {peer:.2f} s",
        f"{ours / peer:.2f}",
    )


def beside_pandas() -> Iterator[Row]:
    """Each file has the same 10⁶ edges on 10⁵ vertices, in random order. pandas always gets the first."""
    import pandas as pd

    from verifier.engines.generate import random_regular
    from verifier.formats.graphs import read_graphs

    def read_and_number(path: Path) -> object:
        table = pd.read_csv(path)
        return pd.factorize(pd.concat([table["source"], table["target"]]))

    n, rng = 100_000, np.random.default_rng(0)
    edges = rng.permutation(random_regular(20, n).edges) + 1
    rows = list(zip(*edges.T.tolist(), rng.random(len(edges)).tolist(), strict=True))
    files = {
        "a CSV of names": ("source,target\n", "user{0},user{1}\n"),
        "quoted names with weights": ('"source","target","weight"\n', '"Doe, {0}","Doe, {1}",{2:.3f}\n'),
        "integers with weights": ("", "{0} {1} {2:.6f}\n"),
        "names with networkx's attributes": ("", "v{0} v{1} {{'weight': {2:.3f}}}\n"),
        "DIMACS": (f"c made up\np edge {n} {len(rows)}\n", "e {0} {1}\n"),
        "Matrix Market": (f"%%MatrixMarket matrix coordinate real general\n{n} {n} {len(rows)}\n", "{0} {1} {2:.6e}\n"),
    }
    logging.getLogger("edgecert").setLevel(logging.ERROR)
    with tempfile.TemporaryDirectory() as folder:
        path, peer = Path(folder) / "graph.txt", None
        for what, (header, row) in files.items():
            path.write_text(header + "".join(row.format(*values) for values in rows))
            peer = peer or best_seconds(lambda: read_and_number(path), 5)
            assert read_graphs(path)[0].graph.m == len(rows)
            ours = best_seconds(lambda: read_graphs(path), 5)
            figures = f"{ours:.2f} s", f"pandas: {peer:.2f} s", f"{ours / peer:.2f}"
            yield f"Read 10⁶ edges: {what}", *figures
