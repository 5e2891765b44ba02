"""The domains build their descriptions of a case from these parts.

The keys of a choice are the claim's own, and a user's may hold anything. Those that are listed here are shown as what
their names say, if their values fit. Any other is shown as plain data, and is not drawn.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from verifier.explore.domains.records import Record
from verifier.report.case import Case, Detail, Marks, Rows

_KEYS_OF_PATHS = {
    "edges",
    "forest",
    "matching",
    "moved",
    "proposal_routes",
    "reopened",
    "routes",
    "switched_by_others_if_kept",
    "switched_by_others_if_switched",
    "target",
}
_KEYS_OF_VERTICES = {"level", "proposers", "roots", "winners"}
_HEADINGS = {"hard": "leaves of each hard cluster", "number": "number of the level"}


def describe_graph(record: Record) -> Case:
    """Describe the graph that every record has."""
    order = record["vertices"]
    case = Case(
        names=record.get("names") or range(order), edges=record["edges"], size=f"on {order:,} vertices", details={}
    )
    # The two empty details keep their place at the top, whoever fills them in.
    return with_details(case, {"edges": record["edges"], "hyperedges": [], "coloring": []})


def with_details(case: Case, values: Mapping[str, Any]) -> Case:
    """Return the case with a line for each of these values."""
    details = {
        key: Detail(_HEADINGS.get(key, key.replace("_", " ")), _by_name(case, key, value))
        for key, value in values.items()
    }
    return replace(case, details={**case.details, **details})


def with_coloring(case: Case, coloring: Rows) -> Case:
    return replace(with_details(case, {"coloring": coloring}), coloring=coloring)


def with_choice(case: Case, choice: Mapping[str, Any]) -> Case:
    """Return the case with a structure that was chosen on it. A coloring that the case has already is the one drawn."""
    case = replace(with_details(case, choice), marks=_marks(case, choice) if choice else None)
    if case.coloring is None and choice.get("coloring") is not None:
        return replace(case, coloring=vertex_rows(choice["coloring"], len(case.names), columns=2))
    return case


def as_path(case: Case, vertices: list[int]) -> str:
    return "–".join(str(case.names[vertex]) for vertex in vertices)


def vertex_rows(value: Any, order: int, columns: int | None = None) -> list[list[int]]:
    """Return the value if it is rows of integers whose first `columns` are vertices, and otherwise no rows."""
    are_rows = isinstance(value, list) and all(
        isinstance(row, list) and row and {*map(type, row)} == {int} for row in value
    )
    return value if are_rows and all(0 <= vertex < order for row in value for vertex in row[:columns]) else []


def _by_name(case: Case, key: str, value: Any) -> Any:
    """Return the value with the vertices' names in it, if its key says where the vertices are."""
    order = len(case.names)
    if key == "coloring" and (rows := vertex_rows(value, order, columns=2)):
        return [f"{as_path(case, row[:2])} ({row[-1]})" for row in rows]
    if key in _KEYS_OF_PATHS and (rows := vertex_rows(value, order)):
        return [as_path(case, row) for row in rows]
    if key in _KEYS_OF_PATHS and vertex_rows([value], order):
        return as_path(case, value)
    if key in _KEYS_OF_VERTICES and vertex_rows([value], order):
        return [case.names[vertex] for vertex in value]
    if key == "proposals" and isinstance(value, dict) and vertex_rows(list(value.values()), order):
        return {leaf: as_path(case, edge) for leaf, edge in value.items()}
    return value


def _marks(case: Case, choice: Mapping[str, Any]) -> Marks:
    def rows(key: str) -> list[list[int]]:
        return vertex_rows(choice.get(key), len(case.names))

    def vertices(key: str) -> list[int]:
        return [vertex for row in vertex_rows([choice.get(key)], len(case.names)) for vertex in row]

    groups = {
        "the level": vertices("level"),
        "wins an edge": [route[0] for route in rows("routes")] + vertices("winners"),
        "may propose to the one edge": vertices("proposers"),
        **{f"leaf of hard cluster {number}": leaves for number, leaves in enumerate(rows("hard"), 1)},
    }
    return Marks(
        roots=vertices("roots"),
        forest=rows("forest"),
        matching=rows("matching"),
        moved=rows("moved"),
        routes=rows("routes") + rows("proposal_routes") + _first_hops(case.edges, choice.get("proposals")),
        groups={text: members for text, members in groups.items() if members},
    )


def _first_hops(edges: Rows, proposals: Any) -> list[list[int]]:
    """Return the arcs from a leaf to the edge that it proposes to. `proposals` has each leaf as a JSON key."""
    if not isinstance(proposals, dict):
        return []

    def leads_to_its_edge(leaf: int, neighbor: int) -> bool:
        edge = proposals.get(str(leaf))
        return isinstance(edge, list) and neighbor in edge and leaf not in edge

    return [arc for u, v in edges for arc in ([u, v], [v, u]) if leads_to_its_edge(*arc)]
