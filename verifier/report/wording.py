"""The words about graphs and cases that the terminal and the HTML pages share."""

from typing import Any

from verifier.formats.named import counted


def size(result: Any) -> str:
    vertices = f"{result.vertices:,} {'vertex' if result.vertices == 1 else 'vertices'}"
    return f"{vertices}, {counted(result.edges, 'edge')}, Δ = {result.max_degree}"


def vertex_rows(value: Any, order: int, columns: int | None = None) -> list[list[int]]:
    """The value, if it is rows of integers whose first `columns` are vertices. A user's key may hold anything."""
    are_rows = isinstance(value, list) and all(
        isinstance(row, list) and row and {*map(type, row)} == {int} for row in value
    )
    return value if are_rows and all(0 <= vertex < order for row in value for vertex in row[:columns]) else []


def case_details(record: dict[str, Any]) -> list[tuple[str, str]]:
    """Each part of a counterexample, as a heading and a line of text."""
    names = record.get("names") or range(record["vertices"])
    parts: dict[str, Any] = {
        "edges": record["edges"],
        "hyperedges": record.get("hyperedges", []),
        "coloring": record.get("coloring", []),
    }
    parts |= {"uncolored patch": record["patch"]["edges"]} if "patch" in record else {}
    parts |= record.get("parameters", {}) | record.get("choice", {})

    def text(key: str, value: Any) -> str:
        rows = vertex_rows(value, record["vertices"], columns=2 if key == "coloring" else None)
        if rows and key == "coloring":
            return ", ".join("–".join(str(names[v]) for v in row[:2]) + f" ({row[-1]})" for row in rows)
        if rows and key in ("edges", "uncolored patch", "forest", "matching", "moved", "reopened", "routes"):
            return ", ".join("–".join(str(names[v]) for v in row) for row in rows)
        return str(value)

    return [(key, text(key, value)) for key, value in parts.items() if value != []]
