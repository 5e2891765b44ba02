"""Render a scene as SVG, PNG or TikZ. In each, the name of a vertex or a color is text and nothing more."""

import html
import io
import os
import re
import warnings

from verifier.errors import InputError
from verifier.formats.output import atomic_file
from verifier.formats.source import Path
from verifier.report.scene import HALO, HALO_RADIUS, INK, RADIUS, Scene

_NUMBER_RADIUS = 7.5
_TEX = {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}
_TEX |= {mark: "\\" + mark for mark in "#$%&_{}"} | {"-": "{-}"}


def figure_format(path: Path) -> str:
    suffix = os.path.splitext(path)[1].lower()
    if suffix not in (".svg", ".png", ".tex", ".tikz"):
        raise InputError("a figure's name must end in .svg, .png or .tex", os.fspath(path))
    return suffix


def write_figure(path: Path, scene: Scene) -> None:
    suffix = figure_format(path)
    content = to_png(scene) if suffix == ".png" else (to_svg if suffix == ".svg" else to_tikz)(scene).encode()
    with atomic_file(path) as stream:
        stream.write(content)


def _visible(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]", lambda match: ascii(match.group())[1:-1], text)


def _in_tex(text: str) -> str:
    return "".join(_TEX.get(character, character) for character in _visible(text))


def to_svg(scene: Scene) -> str:
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{scene.width}" height="{scene.height}" '
        f'viewBox="0 0 {scene.width} {scene.height}" font-family="sans-serif" role="img">',
        '<rect width="100%" height="100%" fill="white"/>',
    ]
    parts += [f'<circle cx="{x}" cy="{y}" r="{HALO_RADIUS}" fill="{HALO.color}"/>' for x, y in scene.halos()]
    for (x1, y1), (x2, y2), pen in scene.lines():
        dashes = ' stroke-dasharray="6 4"' * pen.dashed
        parts.append(f'<path d="M{x1} {y1}L{x2} {y2}" stroke="{pen.color}" stroke-width="{pen.width}"{dashes}/>')
    parts += [f'<polygon points="{" ".join(map(str, head.ravel()))}" fill="{INK}"/>' for head in scene.arrowheads()]
    for (x, y), mark in scene.nodes():
        box = f'x="{x - RADIUS:.1f}" y="{y - RADIUS:.1f}" width="{2 * RADIUS}" height="{2 * RADIUS}"'
        parts.append(f'<rect {box} rx="{2 if mark.square else RADIUS}" fill="{mark.fill}" stroke="{INK}"/>')
    for (x, y), pen in scene.numbers():
        parts.append(f'<circle cx="{x}" cy="{y}" r="{_NUMBER_RADIUS}" fill="white"/>')
        style = 'font-size="11" font-weight="bold" text-anchor="middle"'
        parts.append(f'<text x="{x}" y="{y + 4:.1f}" {style}>{html.escape(_visible(pen.label))}</text>')
    for (x, y), text, centered in scene.texts():
        style = 'font-size="10" text-anchor="middle"' if centered else 'font-size="12"'
        style += ' stroke="white" stroke-width="3" paint-order="stroke"' * (len(text) > 3)
        parts.append(f'<text x="{x:.1f}" y="{y + 3.5:.1f}" {style}>{html.escape(_visible(text))}</text>')
    return "\n".join([*parts, "</svg>\n"])


def to_png(scene: Scene) -> bytes:
    from matplotlib.figure import Figure
    from matplotlib.patches import Circle, Polygon, Rectangle

    # At 72 units to the inch, a pixel of the scene is one typographic point.
    figure = Figure(figsize=(scene.width / 72, scene.height / 72))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, scene.width), ylim=(scene.height, 0))
    axes.set_axis_off()
    for point in scene.halos():
        axes.add_patch(Circle((point[0], point[1]), HALO_RADIUS, color=HALO.color, zorder=-1))
    for start, end, pen in scene.lines():
        axes.plot(
            *zip(start, end, strict=True), color=pen.color, lw=pen.width, ls="--" if pen.dashed else "-", zorder=0
        )
    for head in scene.arrowheads():
        axes.add_patch(Polygon(head, color=INK))
    for (x, y), mark in scene.nodes():
        shape = Rectangle((x - RADIUS, y - RADIUS), 2 * RADIUS, 2 * RADIUS) if mark.square else Circle((x, y), RADIUS)
        axes.add_patch(shape).set(facecolor=mark.fill, edgecolor=INK)
    for (x, y), pen in scene.numbers():
        axes.add_patch(Circle((x, y), _NUMBER_RADIUS, color="white"))
        axes.text(
            x, y, _visible(pen.label), size=11, weight="bold", ha="center", va="center_baseline", parse_math=False
        )
    for (x, y), text, centered in scene.texts():
        alignment = "center" if centered else "left"
        axes.text(
            x, y, _visible(text), size=10 if centered else 12, ha=alignment, va="center_baseline", parse_math=False
        )
    png = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # A script that the font lacks is drawn as boxes.
        figure.savefig(
            png, format="png", dpi=min(144, 72 * 4000 / max(scene.width, scene.height)), metadata={"Software": None}
        )
    return png.getvalue()


def to_tikz(scene: Scene) -> str:
    def paint(color: str) -> str:
        red, green, blue = bytes.fromhex(color[1:])
        return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"

    lines = [
        r"% Needs \usepackage{tikz}.",
        r"\begin{tikzpicture}[x=0.75pt,y=-0.75pt,font=\sffamily\scriptsize,inner sep=0pt]",
    ]
    lines += [rf"\path[fill={paint(HALO.color)}] ({x},{y}) circle ({0.75 * HALO_RADIUS}pt);" for x, y in scene.halos()]
    for (x1, y1), (x2, y2), pen in scene.lines():
        style = f"draw={paint(pen.color)},line width={0.75 * pen.width:.2f}pt" + ",dashed" * pen.dashed
        lines.append(rf"\path[{style}] ({x1},{y1}) -- ({x2},{y2});")
    lines += [r"\fill " + " -- ".join(f"({x},{y})" for x, y in head) + " -- cycle;" for head in scene.arrowheads()]
    for (x, y), mark in scene.nodes():
        style = f"draw,{'rectangle' if mark.square else 'circle'},fill={paint(mark.fill)},minimum size={1.5 * RADIUS}pt"
        lines.append(rf"\node[{style}] at ({x},{y}) {{}};")
    for (x, y), pen in scene.numbers():
        lines.append(rf"\node[circle,fill=white,inner sep=1pt] at ({x},{y}) {{\textbf{{{_in_tex(pen.label)}}}}};")
    for (x, y), text, centered in scene.texts():
        lines.append(rf"\node[anchor={'center' if centered else 'west'}] at ({x:.1f},{y:.1f}) {{{_in_tex(text)}}};")
    return "\n".join([*lines, "\\end{tikzpicture}\n"])
