"""Find nauty's geng and its siblings, and run them so that a failure cannot pass for an empty family."""

import contextlib
import functools
import hashlib
import importlib.util
import itertools
import logging
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from typing import IO, NamedTuple

from solver_models.children import starting_a_process
from verifier.errors import InputError, InternalError
from verifier.explore.domains.graph_batch import GraphBatch
from verifier.formats.graph6 import decode_block

ATLAS_VERTICES = 7
HOW_TO_GET_IT = (
    "install your system's package, which is a few MB (apt install nauty, or brew install nauty), "
    "or edgecert's `nauty` extra, which is 400 MB (pip install passagemath-nauty)"
)
_GRAPHS_IN_A_BATCH = 8192


def find_geng() -> str | None:
    if setting := os.environ.get("EDGECERT_GENG"):
        if setting != "none" and not shutil.which(setting):
            raise InputError(f"EDGECERT_GENG names {setting}, which is not a program")
        return None if setting == "none" else setting
    return _find("geng")


def _find(tool: str) -> str | None:
    wheel = importlib.util.find_spec("sage_wheels")
    in_wheel = [os.path.join(folder, "bin", tool) for folder in (wheel and wheel.submodule_search_locations) or ()]
    return next(filter(None, map(shutil.which, [tool, f"nauty-{tool}", *in_wheel])), None)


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


def _start(command: list[str], log: IO[bytes] | int, source: IO[bytes] | None = None) -> "subprocess.Popen[bytes]":
    with starting_a_process():
        return subprocess.Popen(command, stdin=source or subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=log)


def _sibling(geng: str, tool: str) -> str:
    folder, name = os.path.split(shutil.which(geng) or geng)
    found = "geng" in name and shutil.which(os.path.join(folder, name.replace("geng", tool)))
    if not (found := found or _find(tool)):
        raise InputError(f"this domain needs nauty's {tool}: {HOW_TO_GET_IT}")
    return found


def _batches(stream: IO[bytes], order: int, is_text: bool) -> Iterator[GraphBatch | None]:
    """None for lines that are no graphs of that order."""
    while is_text and (lines := list(itertools.islice(stream, _GRAPHS_IN_A_BATCH))):
        yield GraphBatch.from_text(lines, order)
    while block := stream.read((2 + (order * (order - 1) // 2 + 5) // 6) * _GRAPHS_IN_A_BATCH):
        yield None if (bits := decode_block(block, order)) is None else GraphBatch.from_bits(bits, order)


def generate(
    flags: list[str], order: int, part: int, parts: int, then: Sequence[Sequence[str]] = ()
) -> Iterator[GraphBatch]:
    """`then` lists the tools that geng is piped through. Each must have read as many graphs as the one before wrote."""
    geng = find_geng()
    if geng is None:
        raise InputError(f"enumerating graphs on {order} vertices needs nauty: {HOW_TO_GET_IT}")
    commands = [[geng, *flags, str(order), f"{part}/{parts}"], *([_sibling(geng, tool), *own] for tool, *own in then)]
    count = 0
    is_garbled = False
    stream = None
    processes = []
    with contextlib.ExitStack() as stack:
        logs = [stack.enter_context(tempfile.TemporaryFile()) for _ in commands]
        for command, log in zip(commands, logs, strict=True):
            processes.append(stack.enter_context(_start(command, log, stream)))
            stack.callback(processes[-1].kill)
            if stream:
                stream.close()
            stream = processes[-1].stdout
        assert stream is not None
        for batch in _batches(stream, order, is_text=bool(then) and then[-1][0] == "multig"):
            if batch is None:
                is_garbled = True
                break
            count += len(batch)
            yield batch
        statuses = [None if is_garbled else process.wait() for process in processes]
        messages = [os.pread(log.fileno(), 1 << 20, 0).decode(errors="replace") for log in logs]
    # With these flags, geng's own bounds on the edges can show that a family is empty.
    if not count and {"-t", "-f", "-b", "-C"} & set(flags) and ">E geng: impossible" in messages[0]:
        return
    reports = [re.search(r">Z +(\d+) graphs(?:[^\n]*?(\d+) (?:\w+ )?written)?", text) for text in messages]
    numbers = [int(number) for report in reports if report for number in report.groups() if number] + [count]
    if is_garbled or any(statuses) or len(numbers) != 2 * len(commands) or numbers[::2] != numbers[1::2]:
        fault = "printed a line that is not graph6" if is_garbled else "did not run to its end"
        last_words = "; ".join((text.strip().splitlines() or ["it said nothing"])[-1] for text in messages)
        pipe = " | ".join(map(" ".join, commands))
        raise InternalError(f"the generator `{pipe}` {fault}, after {count:,} graphs: {last_words}")
