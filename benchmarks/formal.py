"""`check --formal` on runs of growing size.

It needs Coq, so it runs only as `python -m benchmarks formal`. The time includes Coq's, with the proofs compiled.
"""

from collections.abc import Iterator
from functools import partial

from benchmarks.measure import Row, cpu_seconds
from solver_models.coq import build
from solver_models.running import Deadline
from verifier import certify, check
from verifier.commands.certify import CertifyResult
from verifier.engines.generate import planted

_TREES = (22, 218)
"""Each has 46 vertices, so these make about 10³ and 10⁴."""


def _check_formally(run: CertifyResult) -> None:
    if not check(run, formal=True).ok:
        raise RuntimeError("not valid")


def growth() -> Iterator[Row]:
    build.compiled(Deadline())
    seconds: list[float] = []
    for trees in _TREES:
        instance = planted(3, trees)
        edges, colors = instance.graph.edges.tolist(), instance.precoloring.tolist()
        precoloring = {(u, v): color for (u, v), color in zip(edges, colors, strict=True) if color}
        run = certify(instance.graph.to_networkx(), roots=instance.roots.tolist(), precoloring=precoloring)
        assert run.hard_clusters == trees
        seconds.append(cpu_seconds(partial(_check_formally, run)))
        work = f"`check --formal`, a cubic run of {instance.graph.n:,} vertices with {trees} hard clusters"
        beside = ("the run above", f"{seconds[-1] / seconds[0]:.1f}") if len(seconds) > 1 else ("", "")
        yield work, f"{seconds[-1]:.1f} s of CPU", *beside
