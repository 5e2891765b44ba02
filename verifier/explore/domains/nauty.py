"""Find nauty's geng, and run it so that a failure cannot pass for an empty family."""

import functools
import hashlib
import importlib.util
import logging
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from typing import IO, NamedTuple

from solver_models.children import starting_a_process
from verifier.errors import InputError, InternalError
from verifier.explore.domains.graph_batch import GraphBatch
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


class Generator(NamedTuple):
    """The `res/mod` parts of a family fit together only if one kind of geng made them all."""

    version: str
    split: str
    """How it cuts up a small family. Some builds and wrappers differ in that alone."""

    def __str__(self) -> str:
        return f"{self.version or 'of no stated version'} [{self.split}]"


def generator() -> Generator | None:
    if (geng := find_geng()) is None:
        return None
    file = os.stat(shutil.which(geng) or geng)
    return _identify(geng, (file.st_ino, file.st_size, file.st_mtime_ns))


@functools.cache
def _identify(geng: str, _file: object) -> Generator:
    def ask(*arguments: str) -> tuple[bytes, bytes]:
        with _start([geng, *arguments], subprocess.PIPE) as process:
            return process.communicate()

    graphs, messages = ask("-c", "-d3", "-D3", "12", "1/3")
    # geng repeats its options -X and -x, which say where it cuts, on the line that begins with >A.
    options = b"".join(re.findall(rb"X-?\d+x\d+", messages)[-1:]).decode()
    split = f"{options} {hashlib.sha256(graphs).hexdigest()[:8]}".strip()
    return Generator(ask("--version")[0].decode(errors="replace").strip(), split)


def _start(command: list[str], log: IO[bytes] | int) -> "subprocess.Popen[bytes]":
    with starting_a_process():
        return subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=log)


def generate(flags: list[str], order: int, part: int, parts: int) -> Iterator[GraphBatch]:
    geng = find_geng()
    if geng is None:
        raise InputError(f"enumerating graphs on {order} vertices needs nauty: {HOW_TO_GET_IT}")
    command = [geng, *flags, str(order), f"{part}/{parts}"]
    line_bytes, count, is_garbled = 2 + (order * (order - 1) // 2 + 5) // 6, 0, False
    with tempfile.TemporaryFile() as log, _start(command, log) as process:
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
