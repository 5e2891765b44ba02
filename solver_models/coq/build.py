"""Compile the proofs once for each version of them, and run scripts against the result."""

import contextlib
import fcntl
import functools
import hashlib
import logging
import os
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from solver_models.coq.installation import HOW_TO_INSTALL, TESTED, Installation, find_coq
from solver_models.running import Deadline

SOURCES = Path(__file__).parent
MODULES = [
    *("Statements", "LowerBound", "Rounds", "Hypergraphs", "Numbers", "Controls", "Polylog", "Certificate"),
    *("Counting", "Graphs", "Colorings", "Obstruction", "Extension", "Hall", "Shattering"),
    *("Routes", "Clusters", "Reduction", "HighGirth", "Sinkless", "Algorithms"),
    *("Locality", "Orientation", "Finishing", "Core", "Symmetry", "Roots", "Matching", "Greedy", "UpperBound"),
    *("Hosts", "AllSizes", "Balancing", "Slack", "Theorems", "Sparse", "Checker"),
]
"""In the order in which they build. Those of the first row say what is claimed, so they depend on no proof."""
_SECONDS_BETWEEN_LOOKS = 0.2

Watcher = Callable[[str], None]
"""Is shown all that Coq has printed so far."""


class Rejected(Exception):
    """Coq did not accept a file."""


class Unusable(Rejected):
    """There is no Coq, or the proofs do not build with it. The message says what to do."""


_failed_builds: dict[str, str] = {}
"""By the key of the build, so that a process tries each just once."""


def _installed() -> Installation:
    if coq := find_coq():
        return coq
    raise Unusable(HOW_TO_INSTALL)


def _call(command: list[str], folder: str | Path, deadline: Deadline, watch: Watcher | None = None) -> str:
    deadline.check()
    with tempfile.NamedTemporaryFile() as printed, tempfile.NamedTemporaryFile() as complaints:
        process = subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=printed, stderr=complaints)
        try:
            while not _has_ended(process):
                deadline.check()
                if watch:
                    watch(_text_in(printed.name))
        finally:
            process.kill()
            process.wait()
        if process.returncode:
            complaint = _text_in(complaints.name)
            last_one = complaint[max(complaint.rfind('File "'), 0) :]
            raise Rejected(" ".join(last_one.split())[:400] or "it was stopped")
        return _text_in(printed.name)


def _has_ended(process: subprocess.Popen[bytes]) -> bool:
    with contextlib.suppress(subprocess.TimeoutExpired):
        process.wait(_SECONDS_BETWEEN_LOOKS)
    return process.returncode is not None


def _text_in(path: str) -> str:
    return Path(path).read_text("utf-8", errors="replace")


def _compile(file: str, library: Path) -> list[str]:
    return [*_installed().compiler, "-w", "-all", "-Q", str(library), "Edgecert", file]


@functools.cache
def _scratch() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix="edgecert-coq-")


@contextlib.contextmanager
def _folder_for(key: str) -> Iterator[Path]:
    """In the user's cache, or if that cannot be written, for this process alone. Others wait for their turn."""
    try:
        folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "edgecert", f"coq-{key}")
        folder.mkdir(parents=True, exist_ok=True)
        lock = (folder / "lock").open("w")
    except (OSError, RuntimeError):
        (folder := Path(_scratch().name, key)).mkdir(exist_ok=True)
        lock = (folder / "lock").open("w")
    with lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield folder


def compiled(deadline: Deadline, afresh: bool = False) -> Path:
    """The folder of the compiled proofs. A build that runs out of time goes on from there in the next run."""
    coq = _installed()
    texts = {module: (SOURCES / f"{module}.v").read_bytes() for module in MODULES}
    key = hashlib.sha256(repr((*coq, texts)).encode()).hexdigest()[:16]
    if key not in _failed_builds:
        try:
            return _build(key, texts, deadline, afresh)
        except Rejected as rejection:
            if "inconsistent assumptions" in str(rejection) and not afresh:
                # A library has changed under a build that was not finished.
                return compiled(deadline, afresh=True)
            failure = f"the proofs do not build with {coq.in_words()}"
            _failed_builds[key] = f"{HOW_TO_INSTALL}. Here, {failure}: {rejection}"
            logging.getLogger("edgecert").warning("%s, so Coq is not used. They are tested with %s", failure, TESTED)
    raise Unusable(_failed_builds[key])


def _build(key: str, texts: dict[str, bytes], deadline: Deadline, afresh: bool) -> Path:
    with _folder_for(key) as folder:
        for mark in folder.glob("*.done") if afresh else ():
            mark.unlink()
        for module, text in texts.items():
            if not (folder / f"{module}.done").exists():
                logging.getLogger("edgecert").info("Coq is compiling %s.v; later runs reuse it", module)
                (folder / f"{module}.v").write_bytes(text)
                _call(_compile(f"{module}.v", folder), folder, deadline)
                (folder / f"{module}.done").touch()
        return folder


def run_script(script: str, deadline: Deadline, watch: Watcher | None = None) -> str:
    """What Coq prints for these commands. They load what they need of the library `Edgecert`."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "Script.v").write_text(script, "utf-8")
        library = compiled(deadline)
        try:
            return _call(_compile("Script.v", library), folder, deadline, watch)
        except Rejected as error:
            loading = [number for number, line in enumerate(script.splitlines(), 1) if line.startswith("From Edgecert")]
            if not any(f'Script.v", line {number},' in str(error) for number in loading):
                raise
        # The compiled files did not load: they are damaged, or a library under them has been upgraded.
        return _call(_compile("Script.v", compiled(deadline, afresh=True)), folder, deadline, watch)


def recheck(deadline: Deadline) -> str:
    """Have the stand-alone checker go over the compiled proofs. Returns what it says is assumed."""
    library = ["-Q", str(compiled(deadline)), "Edgecert"]
    command = [*_installed().checker, "-silent", "-o", *library, "Edgecert.Theorems", "Edgecert.Checker"]
    ran = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    if ran.returncode:
        raise Rejected(ran.stderr.strip()[-400:])
    return ran.stdout + ran.stderr
