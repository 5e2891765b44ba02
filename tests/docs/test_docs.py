"""What the manual says of the project is so. `test_installed.py` runs its commands."""

import doctest
import importlib
import re
import shutil
import subprocess
import sys
import tomllib

import pytest

import verifier
from docs.tools import DOCS, pictures
from tests.support.helpers import ROOT, each_page

SOURCES = [
    path for package in ("reducer", "solver_models", "verifier") for path in sorted((ROOT / package).rglob("*.py"))
]
WITH_EXAMPLES = [path.relative_to(ROOT) for path in SOURCES if ">>> " in path.read_text()]


@each_page
def test_a_pages_code_and_paths_are_the_projects(page):
    text = page.read_text()
    for code in re.findall(r"```python\n(.*?)```", text, re.DOTALL):
        assert any(code in path.read_text() for path in (ROOT / "examples").glob("*.py")), "it must come from examples/"
    for path in re.findall(r"`((?:edgecert|reducer|solver_models|verifier|tests|benchmarks|docs)/[\w/.]+)`", text):
        assert (ROOT / path).exists()
    for target in re.findall(r"`make ([\w-]+)`", text):
        assert f"\n{target}:" in (ROOT / "Makefile").read_text()


def test_the_code_names_no_page_that_is_gone():
    for package in ("edgecert", "reducer", "solver_models", "verifier", "benchmarks"):
        for source in (ROOT / package).rglob("*.py"):
            assert all((ROOT / page).exists() for page in re.findall(r"docs/[\w-]+\.\w+", source.read_text())), source


def test_the_pictures_and_captions_are_the_reports():
    page = " ".join((DOCS / "algorithms.md").read_text().split())
    for picture in pictures.pictures():
        assert picture.path.read_text() == picture.svg, "run `make pages`"
        assert f"(pictures/{picture.path.name}) *{picture.caption}*" in page


def test_the_api_reference_has_every_public_name():
    assert set(verifier.__all__) <= set(re.findall(r"auto\w+:: (\w+)", (DOCS / "api.rst").read_text()))


def test_the_citation_is_of_this_version():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    assert f"\nversion: {version}\n" in (ROOT / "CITATION.cff").read_text()


@pytest.mark.parametrize("path", WITH_EXAMPLES, ids=str)
def test_the_examples_in_docstrings_print_what_they_show(path):
    failed, attempted = doctest.testmod(importlib.import_module(".".join(path.with_suffix("").parts)))
    assert attempted and not failed


@pytest.mark.long
def test_a_broken_link_fails_the_site(tmp_path):
    for folder in ("docs", "counterexamples"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    broken = "[a](docs/no-page.md) [b](docs/glossary.md#no-term) [c](#no-heading) ![d](docs/no-picture.svg)\n"
    (tmp_path / "README.md").write_text(f"{(ROOT / 'README.md').read_text()}\n{broken}")
    command = [sys.executable, "-m", "sphinx", "-qW", "-b", "html", "-c", "docs", ".", "site"]
    ran = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert ran.returncode and all(f"no-{what}" in ran.stderr for what in ("page", "term", "heading", "picture"))
