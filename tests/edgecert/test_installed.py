"""The manual's commands work as written: from an empty folder, with the wheel, its dependencies and nothing else."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import venv
from importlib.metadata import distribution
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support.helpers import ROOT, each_page
from verifier.explore.domains.nauty import find_geng

pytestmark = pytest.mark.long


def dependencies_of(name, found):
    """Those that pip would install with it, given no extra."""
    for requirement in map(Requirement, distribution(name).requires or ()):
        needed = canonicalize_name(requirement.name)
        if needed not in found and (not requirement.marker or requirement.marker.evaluate({"extra": ""})):
            found.add(needed)
            dependencies_of(needed, found)
    return found


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """The folder of commands of a new environment. Its dependencies are links to ours, which saves fetching them."""
    folder = tmp_path_factory.mktemp("installed")
    source, environment = folder / "source", folder / "environment"
    left_out = shutil.ignore_patterns(".*", "build", "*.egg-info", "__pycache__", "tests")
    shutil.copytree(ROOT, source, symlinks=True, ignore=left_out)
    venv.create(environment, symlinks=True)
    pip = [sys.executable, "-m", "pip", "--quiet"]
    subprocess.run([*pip, "wheel", "--no-deps", "--wheel-dir", folder, source], check=True)
    shutil.rmtree(source)
    install = ["--python", environment / "bin" / "python", "install", "--no-deps", *folder.glob("*.whl")]
    subprocess.run([*pip, *install], check=True)

    packages = Path(sysconfig.get_path("purelib", "venv", {"base": str(environment)}))
    for own in map(distribution, dependencies_of("edgecert", set())):
        for entry in {file.parts[0] for file in own.files} - {"..", "__pycache__"}:
            if not (packages / entry).exists():
                (packages / entry).symlink_to(own.locate_file(entry))
    return environment / "bin"


def run_in(folder, installed, command, stdin=None):
    """There is no Coq, and no nauty unless the command says that it needs that."""
    settings = {key: value for key, value in os.environ.items() if not key.startswith(("PYTHON", "EDGECERT", "NUMBA"))}
    settings["PATH"] = f"{installed}{os.pathsep}{os.defpath}"
    settings["EDGECERT_COQ"] = "none"
    settings["EDGECERT_GENG"] = find_geng() if command.endswith("# needs nauty") else "none"
    return subprocess.run(command, shell=True, cwd=folder, env=settings, input=stdin, capture_output=True, text=True)


def test_it_has_neither_the_clone_nor_an_extra(installed, tmp_path):
    assert str(installed.parent) in run_in(tmp_path, installed, "python -c 'import verifier; print(verifier)'").stdout
    for extra in ("pandas", "scipy", "cvc5", "distributed", "pytest"):
        assert run_in(tmp_path, installed, f"python -c 'import {extra}'").returncode == 1
    assert "need nauty" in run_in(tmp_path, installed, "edgecert census --max-vertices 8").stderr


@each_page
def test_a_page(page, installed, tmp_path):
    """A `console` block must print the lines that it shows, and a `pycon` block is a doctest. Recipes stand alone."""
    text = page.read_text()
    for number, part in enumerate(text.split("\n## ") if page.name == "recipes.md" else [text]):
        (folder := tmp_path / str(number)).mkdir()
        for block in re.findall(r"```console\n(.*?)```", part.replace("\\\n", ""), re.DOTALL):
            for command, *shown in (step.splitlines() for step in re.split(r"(?m)^\$ ", block)[1:]):
                ran = run_in(folder, installed, command)
                is_a_refusal = bool(shown) and shown[0].startswith("error: ")
                assert ran.returncode in ((2,) if is_a_refusal else (0, 1) if shown else (0,)), (
                    command,
                    ran.stdout,
                    ran.stderr,
                )
                printed = [line.rstrip() for line in (ran.stderr if is_a_refusal else ran.stdout).splitlines()]
                assert [line for line in shown if line != "…" and line not in printed] == [], (command, ran.stdout)
        if session := "\n".join(re.findall(r"```pycon\n(.*?)```", part, re.DOTALL)):
            ran = run_in(folder, installed, "python -m doctest /dev/stdin", session)
            assert ran.returncode == 0, ran.stdout + ran.stderr
