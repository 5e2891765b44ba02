"""Sphinx's settings. It reads the pages where they are, so that their links work as plain files too."""

from importlib.metadata import version as version_of
from typing import Any

project = "edgecert"
release = version_of("edgecert")

extensions = ["myst_parser", "sphinx.ext.autodoc"]
root_doc = "README"
include_patterns = ["README.md", "docs/*.md", "docs/*.rst", "counterexamples/**.md"]
myst_heading_anchors = 3
smartquotes = False

default_role = "code"
add_module_names = False
autodoc_typehints = "none"
autodoc_member_order = "bysource"
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = "edgecert"
html_show_copyright = False
html_copy_source = False
templates_path = ["site"]
html_additional_pages = {"index": "to-the-readme.html"}

_CONTENTS = {
    "Learn": "tutorial algorithms recipes glossary",
    "Results": "findings appendix ../counterexamples/index rounds lower-bound conjectures performance",
    "Reference": "commands claims files colorings certificates python api",
    "Maintain": "upgrading development",
}


def _table_of_contents(pages: list[str], option: str) -> str:
    return "\n".join(["", "```{toctree}", ":hidden:", option, *pages, "```", ""])


def _add_navigation(app: Any, page: str, source: list[str]) -> None:
    """The pages themselves hold nothing that only Sphinx can read."""
    if page == root_doc:
        for caption, names in _CONTENTS.items():
            source[0] += _table_of_contents([f"docs/{name}" for name in names.split()], f":caption: {caption}")
    elif page == "counterexamples/index":
        source[0] += _table_of_contents(["*/counterexample"], ":glob:")


def setup(app: Any) -> None:
    app.connect("source-read", _add_navigation)
