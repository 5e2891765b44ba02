"""Whole commands, as a user starts them."""

import contextlib
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.measure import Row

EDGECERT = str(Path(sys.executable).with_name("edgecert"))
_SECONDS_BETWEEN_PAUSES = 10
# A child of this large process would inherit its peak memory, so a small one starts the command.
_REPORTER = """
import resource, subprocess, sys
if subprocess.run(sys.argv[1:]).returncode not in (0, 1):
    sys.exit(1)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)
"""


class Usage(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    output: str


def run(*command: object, in_pauses: Callable[[], None] | None = None, **environment: str) -> Usage:
    """With `in_pauses`, the command is stopped now and then while that runs. The verdict may be yes or no."""
    arguments = [sys.executable, "-S", "-c", _REPORTER, *map(str, command)]
    started = time.perf_counter()
    with tempfile.TemporaryFile("w+") as printed:
        process = subprocess.Popen(
            arguments, env=os.environ | environment, stdout=printed, stderr=subprocess.DEVNULL, start_new_session=True
        )
        while in_pauses and not _ends_within(process, _SECONDS_BETWEEN_PAUSES):
            paused = time.perf_counter()
            os.killpg(process.pid, signal.SIGSTOP)
            try:
                in_pauses()
            finally:
                os.killpg(process.pid, signal.SIGCONT)
            started += time.perf_counter() - paused
        if process.wait():
            raise RuntimeError(f"{command} failed")
        printed.seek(0)
        *output, usage = printed.read().splitlines()
    cpu_seconds, megabytes = map(float, usage.split())
    return Usage(time.perf_counter() - started, cpu_seconds, megabytes, "\n".join(output))


def _ends_within(process: subprocess.Popen[bytes], seconds: float) -> bool:
    with contextlib.suppress(subprocess.TimeoutExpired):
        process.wait(seconds)
    return process.returncode is not None


def whole_commands() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        graph, certificate = folder / "graph.txt", folder / "certificate.npz"
        yield "`--help`", f"{min(run(EDGECERT, '--help').seconds for _ in range(5)):.2f} s", "", ""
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
