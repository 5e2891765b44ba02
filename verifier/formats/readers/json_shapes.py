"""Graphs in JSON: node-link and adjacency data, Cytoscape's elements, the JSON Graph Format, and plain lists."""

import itertools
import re
from collections.abc import Iterator
from typing import Any

from verifier.checker.limits import MAX_VERTICES
from verifier.formats import notes
from verifier.formats.declared import DeclaredGraph
from verifier.formats.gate import ignore, use
from verifier.formats.json_text import load_json, with_lines_as_a_list
from verifier.formats.keys import under_the_key
from verifier.formats.named import with_vertices
from verifier.formats.readers.nested import account_for_the_form, ends_and_data, graphs_of, name_of
from verifier.formats.source import Source
from verifier.formats.tables.neighbors import from_lists_with_data
from verifier.model.named import NamedGraph


class _Number(str):
    """A JSON number, as it was typed."""


def parse_json(source: Source, **options: Any) -> Any:
    """Numbers stay text, as they were typed."""
    return load_json(source, parse_int=_Number, parse_float=_Number, **options)


def read_json(source: Source) -> Iterator[NamedGraph]:
    # A dict of lists on each line is a graph on each line, which is read as if it were printed.
    if re.match(r'\{"[^"\n]*": *+[^\[{]', source.text):
        source = with_lines_as_a_list(source)
    return _graphs(source, under_the_key(source, parse_json(source)))


def _graphs(source: Source, document: Any) -> Iterator[NamedGraph]:
    fields = {key.lower(): value for key, value in document.items()} if isinstance(document, dict) else {}
    nodes, links = fields.get("nodes", fields.get("vertices")), fields.get("edges", fields.get("links"))
    if "incidences" in fields:
        raise source.error(None, "this is a hypergraph, which `edgecert orient` reads")
    if "edges" in fields and "links" in fields:
        raise source.error(1, 'it has both "edges" and "links"')
    if isinstance(nodes, list) and isinstance(fields.get("adjacency"), list):
        _account_for_keys(document, "nodes", "vertices", "adjacency")
        yield _from_adjacency(source, nodes, fields["adjacency"])
    elif isinstance(links, list) and isinstance(nodes, list | dict):
        _account_for_keys(document, "nodes", "vertices", "edges", "links")
        yield _from_links(source, nodes, links, fields.get("directed") is True)
    elif isinstance(links, list):
        count = nodes or fields.get("n")
        n = source.natural(1, count, "the number of vertices", MAX_VERTICES) if isinstance(count, _Number) else None
        _account_for_keys(document, "edges", "links", *["nodes", "vertices", "n"] * (n is not None))
        use([count] * (n is not None))
        for graph in graphs_of(source, links, False, []):
            yield graph if n is None or n == graph.graph.n else with_vertices(graph, n, [0, 1])
    elif isinstance(fields.get("elements"), list | dict):
        _account_for_keys(document, "elements")
        yield _from_elements(source, fields["elements"], fields.get("directed") is True)
    elif parts := _parts(document, fields):
        _account_for_keys(document if fields else {}, "graphs", "graph")
        for part in parts:
            yield from _graphs(source, part)
    elif nodes is not None:
        raise source.error(1, 'it has "nodes", but no list "edges" or "links"')
    else:
        yield from graphs_of(source, document, False)


def _account_for_keys(document: dict[str, Any], *read: str) -> None:
    """The caller accounts for the values of the keys that it reads. networkx writes a few keys that say nothing."""
    for key, value in document.items():
        if key.lower() in read:
            use(key)
        elif key in ("directed", "multigraph") or (key in ("graph", "data") and not value):
            use(key, value)
        else:
            ignore(notes.OTHER_KEYS, key, value)


def _account_for_nodes(nodes: Any) -> None:
    keys = list(map(_key_of_the_name, nodes))
    use((key, node[key]) if key else node for key, node in zip(keys, nodes, strict=True))
    with_more = ((key, node) for key, node in zip(keys, nodes, strict=True) if key and len(node) > 1)
    ignore(notes.OF_VERTICES, (item for key, node in with_more for item in node.items() if item[0] != key))


def _key_of_the_name(node: Any) -> str | None:
    for key in ("id", "name", "key") if isinstance(node, dict) else ():
        if key in node:
            return key
    return None


def _parts(document: Any, fields: dict[str, Any]) -> list[Any]:
    parts = fields.get("graphs", [fields.get("graph")]) if fields else document
    are_graphs = isinstance(parts, list) and all(
        isinstance(part, dict) and {"edges", "links"} & set(part) for part in parts
    )
    return parts if are_graphs else []


def _identifier(node: Any) -> str | None:
    return name_of(node[key] if (key := _key_of_the_name(node)) else node)


def _from_links(source: Source, nodes: Any, links: list[Any], directed: bool) -> NamedGraph:
    graph, edges = DeclaredGraph(source, directed=directed), list(map(ends_and_data, links))
    # D3 may put a whole node where its id would stand.
    ends = [end.get("id") if isinstance(end, dict) else end for edge in edges for end in edge[:2]]
    names = list(map(_identifier, nodes))
    _account_for_nodes(nodes)
    account_for_the_form(links)
    ignore(notes.OF_VERTICES, nodes.values() if isinstance(nodes, dict) else ())
    ignore(notes.OF_VERTICES, [end for edge in edges for end in edge[:2] if isinstance(end, dict)])
    # The older files of D3 and networkx refer to nodes by position.
    has_ids = any(not isinstance(node, dict) or "id" in node for node in nodes)
    is_by_id = has_ids and (not ends or any(name_of(end) in known for known in [set(names)] for end in ends))
    by_position = not is_by_id and all(isinstance(end, _Number) for end in ends)
    for position, name in enumerate(names):
        graph.add_node(None, str(position) if by_position else name, name)
    for first, second, (*_, data) in zip(ends[::2], ends[1::2], edges, strict=True):
        graph.add_edge(None, name_of(first), name_of(second), data)
    return graph.build()


def _from_adjacency(source: Source, nodes: list[Any], lists: list[Any]) -> NamedGraph:
    if len(nodes) != len(lists) or not all(isinstance(own, list) for own in lists):
        raise source.error(1, 'expected a list in "adjacency" for each node')
    rows = [(_identifier(node), list(map(_identifier, own))) for node, own in zip(nodes, lists, strict=True)]
    heads = {head for head, _ in rows}
    use(map(_key_of_the_name, itertools.chain(nodes, *lists)))
    ignore(notes.OF_VERTICES, map(_data_beside_id, nodes))
    if None in heads or len(heads) < len(rows) or not all(heads.issuperset(names) for _, names in rows):
        raise source.error(1, "each node needs an id of its own, and each neighbor must be a node")
    if any(isinstance(neighbor, dict) and len(neighbor) > 1 for own in lists for neighbor in own):
        source.warn(None, "weights and other attributes of edges are ignored", notes.ATTRIBUTES)
    return from_lists_with_data(
        source,
        (
            (str(head), [(str(name), _data_beside_id(entry)) for name, entry in zip(names, own, strict=True)])
            for (head, names), own in zip(rows, lists, strict=True)
        ),
    )


def _data_beside_id(neighbor: Any) -> dict[str, Any]:
    return {key: value for key, value in neighbor.items() if key != "id"} if isinstance(neighbor, dict) else {}


def _from_elements(source: Source, elements: Any, directed: bool) -> NamedGraph:
    groups = [elements] if isinstance(elements, list) else [elements.get("nodes", []), elements.get("edges", [])]
    if not all(isinstance(group, list) and all(isinstance(item, dict) for item in group) for group in groups):
        raise source.error(1, 'expected lists of objects in "elements"')
    _account_for_keys(elements if isinstance(elements, dict) else {}, "nodes", "edges")
    for item in itertools.chain(*groups):
        _account_for_keys(item, "data")
    data = [item.get("data") for group in groups for item in group]
    links = [item for item in data if isinstance(item, dict) and "source" in item and "target" in item]
    nodes = [item for item in data if not (isinstance(item, dict) and "source" in item and "target" in item)]
    return _from_links(source, nodes, links, directed)
