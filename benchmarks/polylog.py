"""`certify` with the oracle `polylog`, beside the same run with `panconesi-rizzi`, in CPU time."""

from collections.abc import Iterator

import networkx as nx
import numpy as np

from benchmarks.measure import Row, cpu_seconds
from reducer.arrays import Array
from verifier import Oracles, certify
from verifier.engines.generate import random_regular


def _run(edges: Array, algorithm: str, oracle: str) -> tuple[float, int]:
    """Return the seconds and the rounds of a run that is certified within its bound."""
    results = []
    options = {"algorithm": algorithm, "power": "auto" if algorithm == "randomized" else 8}
    seconds = cpu_seconds(lambda: results.append(certify(edges, oracles=Oracles(coloring=oracle), **options)))
    (result,) = results
    assert result.verdict == "certified" and result.rounds["total"] <= result.total_round_bound
    return seconds, result.rounds["total"]


def beside_panconesi_rizzi() -> Iterator[Row]:
    graphs = {
        "K(256,256)": np.array(nx.complete_bipartite_graph(256, 256).edges),
        "a random 256-regular graph on 1,000 vertices": random_regular(256, 1_000).edges,
    }
    for oracle in ("polylog", "panconesi-rizzi"):
        _run(np.array(nx.complete_bipartite_graph(128, 128).edges), "randomized", oracle)  # To compile the kernels.
    for name, edges in graphs.items():
        for algorithm in ("ruling", "randomized"):
            (ours, rounds), (theirs, fewer) = (_run(edges, algorithm, own) for own in ("polylog", "panconesi-rizzi"))
            yield (
                f"`{algorithm}` with `polylog` on {name}",
                f"{ours:.1f} s, {rounds:.1e} rounds",
                f"with `panconesi-rizzi`: {theirs:.2f} s, {fewer:,} rounds",
                f"{ours / theirs:.1f}",
            )
