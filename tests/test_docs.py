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
from docs.tools import DOCS, pictures, terms
from tests.helpers import ROOT

PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
MODULES = {getattr(verifier, name).__module__ for name in verifier.__all__}
MODULES |= {"verifier.choices", "verifier.explore.counterexample"}
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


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


@pytest.mark.parametrize("page", terms.pages(), ids=lambda page: str(page.relative_to(ROOT)))
def test_a_page_links_each_term_to_the_glossary_where_it_first_uses_it(page):
    text = page.read_text()
    assert "glossary.md#" in text and text == terms.linked(text, page), "run `make pages`"


def test_a_term_that_moves_ahead_of_its_link_is_noticed():
    page = DOCS / "tutorial.md"
    text = terms.linked("`snark` and [a snark](x.md). A **patch**, or patches. Hard\nclusters, then a cluster.", page)
    assert re.findall(r"\[([^\]]*)\]\(glossary", text) == ["Hard\nclusters", "cluster"]
    assert terms.linked(text, page) == text and terms.linked(f"Clusters. {text}", page) != f"Clusters. {text}"


def test_the_pictures_and_captions_are_the_reports():
    page = " ".join((DOCS / "algorithms.md").read_text().split())
    for picture in pictures.pictures():
        assert picture.path.read_text() == picture.svg, "run `make pages`"
        assert f"(pictures/{picture.path.name}) *{picture.caption}*" in page


def test_the_manual_stays_short():
    words = {page.name: len(page.read_text().split()) for page in [*PAGES, DOCS / "api.rst"]}
    assert sum(words.values()) <= 21_400 and words["findings.md"] + words["appendix.md"] <= 6_000


def test_the_api_reference_has_every_public_name():
    assert set(verifier.__all__) <= set(re.findall(r"auto\w+:: (\w+)", (DOCS / "api.rst").read_text()))


def test_the_citation_is_of_this_version():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    assert f"\nversion: {version}\n" in (ROOT / "CITATION.cff").read_text()


@pytest.mark.parametrize("module", sorted(MODULES))
def test_docstrings(module):
    assert doctest.testmod(importlib.import_module(module)).failed == 0


@pytest.mark.long
def test_a_broken_link_fails_the_site(tmp_path):
    for folder in ("docs", "counterexamples"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    broken = "[a](docs/no-page.md) [b](docs/glossary.md#no-term) [c](#no-heading) ![d](docs/no-picture.svg)\n"
    (tmp_path / "README.md").write_text(f"{(ROOT / 'README.md').read_text()}\n{broken}")
    command = [sys.executable, "-m", "sphinx", "-qW", "-b", "html", "-c", "docs", ".", "site"]
    ran = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert ran.returncode and all(f"no-{what}" in ran.stderr for what in ("page", "term", "heading", "picture"))
