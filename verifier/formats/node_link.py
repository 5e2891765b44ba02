"""Node-link JSON, as networkx and D3 write it."""

import json
import re
from typing import Any

from verifier.checker.limits import MAX_NESTING
from verifier.formats.declared import DeclaredGraph
from verifier.formats.named import NamedGraph
from verifier.formats.source import Source


def load_json(source: Source, **options: Any) -> Any:
    depth = 0
    for match in re.finditer(r'"(?:[^"\\]|\\.)*+"?|[\[\]{}]', source.text):
        depth += {"[": 1, "{": 1, "]": -1, "}": -1}.get(match.group(), 0)
        if depth > MAX_NESTING:
            raise source.error(source.line_at(match.start()), f"it is nested past the limit of {MAX_NESTING} levels")
    try:
        return json.loads(source.text, **options)
    except ValueError as error:
        raise source.error(getattr(error, "lineno", None), f"malformed or cut short: {error}") from None


class _Number(str):
    """A JSON number, as it was typed."""


def read_node_link(source: Source) -> NamedGraph:
    document = load_json(source, parse_int=_Number, parse_float=_Number)
    fields = {key.lower(): value for key, value in document.items()} if isinstance(document, dict) else {}
    nodes, links = fields.get("nodes"), fields.get("edges", fields.get("links"))
    if not (isinstance(nodes, list) and isinstance(links, list) and all(isinstance(link, dict) for link in links)):
        raise source.error(1, 'expected an object with a list "nodes", and a list of objects "edges" or "links"')
    if "edges" in fields and "links" in fields:
        raise source.error(1, 'it has both "edges" and "links"')
    graph = DeclaredGraph(source, directed=fields.get("directed") is True)
    ends = [link.get(key) for link in links for key in ("source", "target")]
    # D3's older files have nodes without ids, and refer to them by position.
    by_position = (
        not any(isinstance(node, dict) and "id" in node for node in nodes)
        and all(isinstance(node, dict) for node in nodes)
        and all(isinstance(end, _Number) for end in ends)
    )
    for position, node in enumerate(nodes):
        name = _text(node.get("id", node.get("name")) if isinstance(node, dict) else node)
        graph.add_node(None, str(position) if by_position else name, name)
    for link in links:
        graph.add_edge(None, _text(link.get("source")), _text(link.get("target")))
        graph.has_attributes |= len(link) > 2
    return graph.build()


def _text(value: Any) -> str | None:
    """networkx writes a tuple as a list."""
    if isinstance(value, list):
        return f"({', '.join(str(_text(item)) for item in value)})"
    return None if value is None or isinstance(value, dict) else str(value).encode(errors="backslashreplace").decode()
