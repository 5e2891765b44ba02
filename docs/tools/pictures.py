"""Draw the pictures of `docs/algorithms.md`. They are those of the report of the run that the page shows."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from docs.tools import DOCS
from verifier.commands.certify import certify
from verifier.engines.generate import planted
from verifier.formats.output import write_text
from verifier.report.figures import to_svg
from verifier.report.steps import steps_of, views_of

_SHOWN = ("Forest", "Blocked", "Proposals", "Won edges", "Switch", "Finished")


class Picture(NamedTuple):
    path: Path
    svg: str
    caption: str


def pictures() -> Iterator[Picture]:
    instance = planted(degree=3, trees=2, depth=3)
    triples = np.column_stack([instance.graph.edges, instance.precoloring])[instance.precoloring > 0]
    result = certify(instance.graph.edges, roots=instance.roots.tolist(), precoloring=triples.tolist(), power=6)
    assert result._certificate is not None
    ((_, view),) = views_of(result._graph, result._certificate)
    for step in steps_of(result._graph, result._certificate, result.palette):
        if step.title in _SHOWN:
            name = step.title.lower().replace(" ", "-")
            yield Picture(DOCS / "pictures" / f"{name}.svg", to_svg(step.on(view)), step.caption)


if __name__ == "__main__":
    for picture in pictures():
        write_text(picture.path, picture.svg)
