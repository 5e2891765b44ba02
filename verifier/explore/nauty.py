"""Find nauty's geng, and run it so that a failure cannot pass for an empty family."""

import functools
import importlib.util
import logging
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator

from verifier.errors import InputError, InternalError
from verifier.explore.graph_batch import GraphBatch
from verifier.formats.graph6 import decode_block

ATLAS_VERTICES = 7
HOW_TO_GET_IT = "install edgecert's `nauty` extra (pip install passagemath-nauty), or put nauty's geng on PATH"
_GRAPHS_IN_A_BATCH = 8192


def find_geng() -> str | None:
    if setting := os.environ.get("EDGECERT_GENG"):
        if setting != "none" and not shutil.which(setting):
            raise InputError(f"EDGECERT_GENG names {setting}, which is not a program")
        return None if setting == "none" else setting
    wheel = importlib.util.find_spec("sage_wheels")
    in_wheel = [os.path.join(folder, "bin", "geng") for folder in (wheel and wheel.submodule_search_locations) or ()]
    return next(filter(None, map(shutil.which, ["geng", "nauty-geng", *in_wheel])), None)


def reachable(vertices: int) -> int:
    """A default bound, lowered to the atlas's if there is no geng."""
    if vertices <= ATLAS_VERTICES or find_geng():
        return vertices
    _warn_once()
    return ATLAS_VERTICES


@functools.cache
def _warn_once() -> None:
    logging.getLogger("edgecert").warning(
        "graphs are enumerated up to %d vertices only; for more, %s", ATLAS_VERTICES, HOW_TO_GET_IT
    )


def geng_version() -> str:
    """How geng cuts a family into `res/mod` parts may change between its releases."""
    geng = find_geng()
    return subprocess.run([geng, "--version"], capture_output=True, text=True).stdout.strip() if geng else ""


def generate(flags: list[str], order: int, part: int, parts: int) -> Iterator[GraphBatch]:
    geng = find_geng()
    if geng is None:
        raise InputError(f"enumerating graphs on {order} vertices needs nauty: {HOW_TO_GET_IT}")
    command = [geng, *flags, str(order), f"{part}/{parts}"]
    line_bytes, count, is_garbled = 2 + (order * (order - 1) // 2 + 5) // 6, 0, False
    with tempfile.TemporaryFile() as log, subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log) as process:
        assert process.stdout is not None
        try:
            while block := process.stdout.read(line_bytes * _GRAPHS_IN_A_BATCH):
                if (bits := decode_block(block, order)) is None:
                    is_garbled = True
                    break
                count += len(bits)
                yield GraphBatch.from_bits(bits, order)
            else:
                process.wait()
        finally:
            process.kill()
        log.seek(0)
        messages = log.read().decode(errors="replace")
    reported = re.search(r">Z (\d+) graphs", messages)
    if is_garbled or process.returncode or not reported or int(reported[1]) != count:
        fault = "printed a line that is not graph6" if is_garbled else "did not run to its end"
        last_words = (messages.strip().splitlines() or ["it said nothing"])[-1]
        raise InternalError(f"the generator `{' '.join(command)}` {fault}, after {count:,} graphs: {last_words}")
