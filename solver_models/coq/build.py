"""Find Coq, compile the proofs once for each version of them, and run scripts against the result."""

import contextlib
import fcntl
import functools
import hashlib
import logging
import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from solver_models.running import Deadline

SOURCES = Path(__file__).parent
MODULES = [
    *("Statements", "Counting", "Graphs", "Colorings", "Obstruction", "Extension", "Hall", "Shattering"),
    *("Routes", "Clusters", "Reduction", "Theorems", "Numbers", "Certificate"),
]
"""In the order in which they build."""
HOW_TO_INSTALL = (
    "install Coq with MathComp and its zify; on Debian or Ubuntu, the packages are coq, libcoq-mathcomp-ssreflect "
    "and libcoq-mathcomp-zify"
)


class Rejected(Exception):
    """Coq did not accept a file."""


def find_coqc() -> str | None:
    """That named by `EDGECERT_COQ`, or the one on PATH, if it has the libraries."""
    wanted = os.environ.get("EDGECERT_COQ") or "coqc"
    coqc = None if wanted == "none" else shutil.which(wanted)
    return coqc if coqc and version(coqc) else None


@functools.cache
def version(coqc: str) -> str | None:
    try:
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "Probe.v").write_text("From mathcomp Require ssreflect.\nLocate Library mathcomp.zify.zify.\n")
            _call([coqc, "Probe.v"], folder, Deadline(120))
            return _call([coqc, "-print-version"], folder, Deadline(120)).split()[0]
    except (OSError, IndexError, Rejected):
        return None


def _call(command: list[str], folder: str | Path, deadline: Deadline) -> str:
    deadline.check()
    try:
        seconds = deadline.remaining if deadline.is_set else None
        ran = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", timeout=seconds, check=False)
    except subprocess.TimeoutExpired:
        deadline.check()
        raise
    if ran.returncode:
        raise Rejected(" ".join(ran.stderr[ran.stderr.rfind('File "') :].split())[:400] or "it was stopped")
    return ran.stdout


def _coqc(library: Path) -> list[str]:
    return [find_coqc() or "coqc", "-w", "-all", "-Q", str(library), "Edgecert"]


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
    texts = {module: (SOURCES / f"{module}.v").read_bytes() for module in MODULES}
    coqc = find_coqc() or "coqc"
    with _folder_for(hashlib.sha256(repr((coqc, version(coqc), texts)).encode()).hexdigest()[:16]) as folder:
        for mark in folder.glob("*.done") if afresh else ():
            mark.unlink()
        for module, text in texts.items():
            if not (folder / f"{module}.done").exists():
                logging.getLogger("edgecert").info("Coq is compiling %s.v; later runs reuse it", module)
                (folder / f"{module}.v").write_bytes(text)
                _call([*_coqc(folder), f"{module}.v"], folder, deadline)
                (folder / f"{module}.done").touch()
        return folder


def run_script(body: str, deadline: Deadline) -> str:
    """What Coq prints for these commands, with all of the proofs loaded."""
    header = "From Coq Require Import NArith.\nFrom mathcomp Require Import ssreflect ssrfun ssrbool eqtype seq.\n"
    header += "From Edgecert Require Import Statements Theorems Numbers.\nFrom Edgecert Require Certificate.\n"
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "Script.v").write_text(f"{header}Set Printing Depth 100000000.\n{body}", "utf-8")
        library = compiled(deadline)
        try:
            return _call([*_coqc(library), "Script.v"], folder, deadline)
        except Rejected as error:
            if not any(f'Script.v", line {line},' in str(error) for line in (3, 4)):
                raise
        # The compiled files did not load: they are damaged, or a library under them has been upgraded.
        return _call([*_coqc(compiled(deadline, afresh=True)), "Script.v"], folder, deadline)


def recheck(deadline: Deadline) -> str:
    """Have the stand-alone checker go over the compiled proofs. Returns what it says is assumed."""
    library, coqchk = compiled(deadline), str(Path(find_coqc() or "coqc").with_name("coqchk"))
    command = [coqchk, "-silent", "-o", "-Q", str(library), "Edgecert", "Edgecert.Certificate"]
    ran = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    if ran.returncode:
        raise Rejected(ran.stderr.strip()[-400:])
    return ran.stdout + ran.stderr
