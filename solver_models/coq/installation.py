"""Find Coq, or Rocq as it is called from release 9, and say which versions these are."""

import functools
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

TESTED = "Coq 8.16 with MathComp 1.15, Coq 8.20 with MathComp 2.3, and Rocq 9.2 with MathComp 2.6"
HOW_TO_INSTALL = (
    "install Coq with MathComp and its zify; on Debian or Ubuntu, the packages are coq, libcoq-mathcomp-ssreflect "
    "and libcoq-mathcomp-zify"
)
_SECONDS_TO_ANSWER = 120


class NotCoq(Exception):
    """`EDGECERT_COQ` names something else."""


class Installation(NamedTuple):
    program: str
    """`coqc`, or `rocq`, which has the compiler and the checker as subcommands."""
    version: str

    @property
    def compiler(self) -> list[str]:
        return [self.program, "compile"] if _is_rocq(self.program) else [self.program]

    @property
    def checker(self) -> list[str]:
        return [self.program, "check"] if _is_rocq(self.program) else [str(Path(self.program).with_name("coqchk"))]

    def in_words(self) -> str:
        name = "Coq" if self.version.startswith("8.") else "Rocq"
        return f"{name} {self.version} with {_mathcomp_of(self)}"


def find_coq() -> Installation | None:
    """The one that `EDGECERT_COQ` names, or else one on PATH."""
    setting = os.environ.get("EDGECERT_COQ")
    if setting == "none":
        return None
    for name in [setting] if setting else ["coqc", "rocq"]:
        if (program := shutil.which(name)) and (version := _version_of(program)):
            return Installation(os.path.abspath(program), version)
    if setting:
        what = "neither coqc nor rocq" if shutil.which(setting) else "not a program"
        raise NotCoq(f"EDGECERT_COQ names {setting}, which is {what}; `none` goes without Coq")
    return None


def _is_rocq(program: str) -> bool:
    return Path(program).stem == "rocq"


def _printed_by(command: list[str], folder: str | None = None) -> str:
    """Nothing if it fails."""
    try:
        ran = subprocess.run(
            command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, timeout=_SECONDS_TO_ANSWER, check=True
        )
    except (OSError, subprocess.SubprocessError):
        return ""
    return ran.stdout.decode(errors="replace")


@functools.cache
def _version_of(program: str) -> str | None:
    found = re.match(r"The (?:Coq|Rocq) .*version (\S+)", _printed_by([program, "--version"]))
    return found[1] if found else None


def _file_of(coq: Installation, library: str) -> str | None:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "Probe.v").write_text(f"Locate Library {library}.\n")
        found = re.search(r"(/.*\.vo)\b", _printed_by([*coq.compiler, "Probe.v"], folder))
    return found[1] if found else None


def _mathcomp_of(coq: Installation) -> str:
    """MathComp does not record its version, so that is asked of whatever installed it."""
    path = _file_of(coq, "mathcomp.boot.ssrnat") or _file_of(coq, "mathcomp.ssreflect.ssrnat")
    if path is None:
        return "no MathComp"
    package = _printed_by(["dpkg-query", "--search", path]).partition(": ")[0]
    if package:
        version = _printed_by(["dpkg-query", "--show", "--showformat=${source:Upstream-Version}", package])
    else:
        version = _printed_by(["opam", "var", "coq-mathcomp-ssreflect:version"]) if "opam" in path else ""
    name = f"MathComp {version.strip()}" if version[:1].isdigit() else f"a MathComp in {Path(path).parent.parent}"
    return name if _file_of(coq, "mathcomp.zify.zify") else f"{name}, but no zify"
