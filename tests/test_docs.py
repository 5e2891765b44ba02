"""The examples in the README, the docs and the docstrings run as written."""

import doctest
import importlib
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import verifier
from tests.helpers import EDGECERT, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MODULES = sorted({getattr(verifier, name).__module__ for name in verifier.__all__} | {"verifier.choices"})


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page(page, tmp_path, monkeypatch):
    """`console` blocks are run, and must print the lines that they show. `pycon` blocks are doctests."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(EDGECERT).parent}{os.pathsep}{os.environ['PATH']}")
    text = page.read_text()
    for block in re.findall(r"```console\n(.*?)```", text, re.DOTALL):
        for command, *shown in (part.splitlines() for part in re.split(r"(?m)^\$ ", block)[1:]):
            ran = subprocess.run(command, shell=True, capture_output=True, text=True)
            assert ran.returncode in (0, 1, 3) and (shown or ran.returncode == 0), ran.stderr
            printed = [line.rstrip() for line in ran.stdout.splitlines()]
            assert [line for line in shown if line not in ("…", "") and line not in printed] == [], ran.stdout
    session = doctest.DocTestParser().get_doctest(
        "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.DOTALL)), {}, page.name, None, 0
    )
    assert doctest.DocTestRunner().run(session).failed == 0
    for code in re.findall(r"```python\n(.*?)```", text, re.DOTALL):
        assert any(code in path.read_text() for path in (ROOT / "examples").glob("*.py")), "it must come from examples/"
    for link in re.findall(r"\]\((?!https?:|#)([^)#]+)", text):
        assert (page.parent / link).exists()
    for path in re.findall(r"`((?:edgecert|reducer|solver_models|verifier|tests|benchmarks)/[\w/.]+)`", text):
        assert (ROOT / path).exists()


@pytest.mark.parametrize("module", MODULES)
def test_docstrings(module):
    assert doctest.testmod(importlib.import_module(module)).failed == 0
