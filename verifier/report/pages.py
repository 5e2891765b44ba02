"""HTML pages that need nothing but themselves, and Markdown."""

import os
import re
from functools import cache
from typing import Any

import jinja2
from markupsafe import Markup

from verifier.formats.output import write_text
from verifier.formats.source import Path
from verifier.report import wording
from verifier.report.figures import to_svg
from verifier.report.scene import Scene
from verifier.report.scenes import scene_of


def _svg(scene: Scene | None) -> Markup:
    return Markup(to_svg(scene) if scene else "")


def _markdown_text(value: object) -> str:
    return re.sub(r"[\\`*\[\]|]|<(?=\S)|&(?=\S)|(?<!\w)_|_(?!\w)", r"\\\g<0>", " ".join(str(value).split()))


@cache
def _templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("verifier.report"),
        autoescape=lambda name: ".html" in (name or ""),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.globals.update(wording=wording, scene_of=scene_of)
    environment.filters.update(
        svg=_svg, text=_markdown_text, cell=lambda value: f"{value:,}" if type(value) is int else value
    )
    return environment


def render(template: str, **values: Any) -> str:
    return _templates().get_template(f"{template}.jinja").render(**values)


def write_certify_report(path: Path, result: Any) -> None:
    from verifier.report.steps import steps_of, views_of

    named, certificate = result._graph, result._certificate
    steps = list(steps_of(named, certificate, result.palette))
    write_text(
        path,
        render(
            "certify.html",
            result=result,
            source=os.path.basename(named.source or ""),
            steps=steps,
            views=views_of(named, certificate),
        ),
    )


def _audit(template: str, findings: list[Any]) -> str:
    from verifier.claims import SLIPS
    from verifier.explore.audit import NOT_MACHINE_CHECKED

    return render(template, findings=findings, slips=SLIPS, not_checked=NOT_MACHINE_CHECKED)


def write_audit_report(path: Path, findings: list[Any]) -> None:
    write_text(path, _audit("audit.html", findings))


def audit_markdown(findings: list[Any]) -> str:
    return _audit("audit.md", findings)


def notebook_view(result: Any) -> str:
    figures = {
        key: value for key, value in result.to_json().items() if isinstance(value, str | int) and key != "verdict"
    }
    return render("notebook.html", result=result, figures=figures)
