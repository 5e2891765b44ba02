"""HTML pages that need nothing but themselves, and Markdown."""

import re
from functools import cache
from typing import Any

import jinja2
from markupsafe import Markup, escape

from verifier.report import wording
from verifier.report.figures import to_svg
from verifier.report.scene import Scene


def _svg(scene: Scene | None) -> Markup:
    return Markup(to_svg(scene) if scene else "")


def _with_code(text: str) -> Markup:
    return Markup(re.sub(r"`(.+?)`", r"<code>\1</code>", str(escape(text))))


def _markdown_text(value: object) -> str:
    return re.sub(r"[\\`*\[\]|]|<(?=\S)|&(?=\S)|(?<!\w)_|_(?!\w)", r"\\\g<0>", " ".join(str(value).split()))


@cache
def _templates(package: str) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.ChoiceLoader([jinja2.PackageLoader(package), jinja2.PackageLoader(__package__)]),
        autoescape=lambda name: ".html" in (name or ""),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.globals.update(wording=wording)
    environment.filters.update(
        svg=_svg, code=_with_code, text=_markdown_text, cell=lambda value: f"{value:,}" if type(value) is int else value
    )
    return environment


def render(package: str, template: str, **values: Any) -> str:
    """Fill in one of a package's `templates`, which may build on those of this one."""
    return _templates(package).get_template(f"{template}.jinja").render(**values)


def notebook_view(fields: dict[str, Any], scene: Scene | None) -> str:
    figures = {key: value for key, value in fields.items() if isinstance(value, str | int) and key != "verdict"}
    return render(__package__, "notebook.html", verdict=fields["verdict"], figures=figures, scene=scene)
