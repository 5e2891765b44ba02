"""The words about graphs and cases that the terminal and the HTML pages share."""

from typing import Any

from verifier.plurals import counted

_PATHS = {
    "made from",
    "edges",
    "uncolored patch",
    "forest",
    "matching",
    "moved",
    "reopened",
    "routes",
    "proposal_routes",
    "target",
}
_PATHS |= {"switched_by_others_if_kept", "switched_by_others_if_switched"}
_VERTICES = {"roots", "level", "winners", "proposers"}
_HEADINGS = {"hard": "leaves of each hard cluster", "number": "number of the level"}


def size(result: Any) -> str:
    vertices = f"{result.vertices:,} {'vertex' if result.vertices == 1 else 'vertices'}"
    return f"{vertices}, {counted(result.edges, 'edge')}, Δ = {result.max_degree}"


def vertex_rows(value: Any, order: int, columns: int | None = None) -> list[list[int]]:
    """The value, if it is rows of integers whose first `columns` are vertices. A user's key may hold anything."""
    are_rows = isinstance(value, list) and all(
        isinstance(row, list) and row and {*map(type, row)} == {int} for row in value
    )
    return value if are_rows and all(0 <= vertex < order for row in value for vertex in row[:columns]) else []


def in_words(value: Any, most: int | None = None) -> str:
    """Plain data without its brackets. Of a longer list, the first `most` entries."""
    if isinstance(value, dict):
        return _joined([f"{key} → {in_words(item)}" for key, item in value.items()], "; ", most)
    if not isinstance(value, list):
        return f"{value}"
    if any(isinstance(item, list | dict) for item in value):
        return _joined([in_words(item) for item in value], "; ", most)
    return _joined([f"{item}" for item in value], ", ", most) or "none"


def _joined(texts: list[str], separator: str, most: int | None) -> str:
    is_cut = most is not None and len(texts) > most
    return separator.join(texts[:most]) + f"{separator}… ({len(texts):,} in all)" * is_cut


def case_details(record: dict[str, Any], most: int | None = None) -> list[tuple[str, str]]:
    """Each part of a counterexample, as a heading and a line of text."""
    order, names = record["vertices"], record.get("names") or range(record["vertices"])
    parts: dict[str, Any] = {key: record.get(key, []) for key in ("edges", "hyperedges", "coloring")}
    parts |= {"uncolored patch": record["patch"]["edges"]} if "patch" in record else {}
    parts |= {"palette": record["palette"]} if "palette" in record else {}
    parts |= {"made from": [f"{u}–{v}" for u, v in record["base"]["edges"]]} if "base" in record else {}
    parts |= record.get("parameters", {}) | record.get("choice", {})

    def path(row: list[int]) -> str:
        return "–".join(str(names[vertex]) for vertex in row)

    def text(key: str, value: Any) -> str:
        rows = vertex_rows(value, order, columns=2 if key == "coloring" else None)
        if rows and key == "coloring":
            value = [f"{path(row[:2])} ({row[-1]})" for row in rows]
        elif rows and key in _PATHS:
            value = list(map(path, rows))
        elif key in _PATHS | _VERTICES and vertex_rows([value], order):
            value = path(value) if key in _PATHS else [names[vertex] for vertex in value]
        elif key == "proposals" and isinstance(value, dict) and vertex_rows(list(value.values()), order):
            value = {leaf: path(edge) for leaf, edge in value.items()}
        return in_words(value, most)

    return [(_HEADINGS.get(key, key.replace("_", " ")), text(key, v)) for key, v in parts.items() if v != []]


def shattering(summary: Any, one: str, several: str) -> str:
    waiting = f"1 {one} waits" if summary.waiting == 1 else f"{summary.waiting:,} {several} wait"
    largest = f", at most {summary.largest_component:,} in one component" * bool(summary.waiting)
    if summary.component_bound is None:
        return f"After shattering, {waiting}{largest}. No bound on the components is proved at this degree and rank."
    return f"After shattering, {waiting}{largest}. The proved bound on a component is {summary.component_bound:,}."
