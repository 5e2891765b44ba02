"""Whole commands, as a user starts them."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.measure import Row

EDGECERT = str(Path(sys.executable).with_name("edgecert"))
# A child of this large process would inherit its peak memory, so a small one starts the command.
_REPORTER = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)
"""


class Usage(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    output: str


def run(*command: object, **environment: str) -> Usage:
    started = time.perf_counter()
    arguments = [sys.executable, "-S", "-c", _REPORTER, *map(str, command)]
    *output, usage = subprocess.run(
        arguments, env=os.environ | environment, capture_output=True, text=True, check=True
    ).stdout.splitlines()
    cpu_seconds, megabytes = map(float, usage.split())
    return Usage(time.perf_counter() - started, cpu_seconds, megabytes, "\n".join(output))


def whole_commands() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        graph, certificate = folder / "graph.txt", folder / "certificate.npz"
        run(EDGECERT, "generate", "planted", "--out", graph)
        small = [EDGECERT, "certify", graph, "--precoloring", folder / "graph.precoloring.csv"]
        for what, seconds in (
            ("`--help`", min(run(EDGECERT, "--help").seconds for _ in range(5))),
            ("Certify a graph on 92 vertices", min(run(*small).seconds for _ in range(5))),
            (
                "The same on the first run, which compiles",
                run(*small, NUMBA_CACHE_DIR=str(folder / "cache")).seconds,
            ),
        ):
            yield what, f"{seconds:.2f} s", "", ""
        for what, family in (
            ("a cubic graph on 10⁶ vertices", ["regular", "--vertices", 10**6]),
            ("a star with 10⁵ leaves", ["star", 10**5]),
        ):
            run(EDGECERT, "generate", *family, "--out", graph)
            both = run(EDGECERT, "certify", graph, "--out", certificate), run(EDGECERT, "check", certificate)
            figures = "; ".join(f"{usage.seconds:.1f} s, {usage.megabytes:.0f} MiB" for usage in both)
            yield (
                f"`certify`; `check` from files: {what}",
                figures,
                "",
                "",
            )
