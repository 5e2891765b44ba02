"""The graph in nested lists and dicts, as JSON and printed values give them. Every name and number is text."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from verifier.formats import notes
from verifier.formats.gate import ignore, use, use_the_ends
from verifier.formats.keys import EACH
from verifier.formats.named import from_records
from verifier.formats.refusal import Refusal
from verifier.formats.source import Source
from verifier.formats.table import Row, is_number
from verifier.formats.tables.choose import read_table
from verifier.formats.tables.ends import Table
from verifier.formats.tables.neighbors import from_lists_with_data
from verifier.formats.tables.sheet import Sheet
from verifier.formats.tables.words import end_columns
from verifier.model.named import NamedGraph
from verifier.model.readings import Reading
from verifier.model.records import EdgeRecords, as_data

_AS_PRINTED = {"format": "printed"}
_BOTH_ENDS = ("nodes", "vertices", "edge", "ends", "endpoints", "pair", "qubits", "teams", "players")


class Edge(tuple[Any, Any]):
    """A pair that was written with an arrow."""


class Braced(list[Any]):
    """A set, or a list of Mathematica's."""


class Key(str):
    """A printed dict's key as a name, which remembers whether it was an edge."""

    value: Any


def name_of(value: Any) -> str | None:
    """A vertex may be a tuple, which JSON writes as a list."""
    if isinstance(value, list | tuple):
        return f"({', '.join(str(name_of(item)) for item in value)})"
    return None if value is None or isinstance(value, dict) else str(value).encode(errors="backslashreplace").decode()


def graphs_of(source: Source, value: Any, is_told: bool, vertices: list[Any] | None = None) -> Iterator[NamedGraph]:
    if isinstance(value, dict):
        yield _from_dict(source, value, is_told)
    elif not isinstance(value, list | tuple):
        raise source.error(None, f"expected a list of edges, not {value!r:.40}")
    elif value and all(map(_is_a_vertex_with_its_list, value)):
        yield _from_dict(source, dict(value), is_told)
    elif not is_told and _could_be_layers(value):
        cause = "its items look like the rounds or layers of one graph, and not like edges or graphs"
        raise source.error(None, cause, {"key": _each_item(source)}, last_resorts=[_AS_PRINTED])
    elif _are_graphs(value):
        for item in value:
            yield from graphs_of(source, item, is_told)
    elif not is_told and vertices is None and _is_a_table(value):
        yield from _table(source, value)
    elif value and all(isinstance(item, dict) for item in value):
        yield _from_records(source, list(value), vertices or [])
    else:
        yield _from_edges(source, value, vertices or [])


def _is_a_vertex_with_its_list(item: Any) -> bool:
    return type(item) in (list, tuple) and len(item) == 2 and isinstance(item[0], str) and isinstance(item[1], list)


def _is_a_graph(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, list | tuple | dict) for item in value)


def _are_edges_between_pairs(value: Any) -> bool:
    return all(len(item) == 2 and all(isinstance(end, list) for end in item) for item in value)


def _is_a_table(value: Any) -> bool:
    """Lists of numbers could be a matrix, or each vertex's neighbors. Pairs in parentheses are edges."""
    return bool(value) and all(
        (isinstance(row, list) or (type(row) is tuple and len(row) > 2))
        and row
        and all(isinstance(cell, str) and is_number(cell) for cell in row)
        for row in value
    )


def _could_be_layers(value: Any) -> bool:
    """In a layer, no vertex stands twice. Two pairs that are an edge's ends share a part, or stand in other edges."""
    pairs = (pair for item in value for pair in (item if isinstance(item, list | tuple) else [None]))
    if not all(isinstance(pair, list | tuple) and len(pair) == 2 and isinstance(pair[0], str) for pair in pairs):
        return False
    if len(value) < 2 or not all(
        len({name_of(end) for pair in item for end in pair}) == 2 * len(item) for item in value
    ):
        return False
    if all(len(item) == 2 for item in value) and not _are_graphs(value):
        distinct = {tuple(map(name_of, item)) for item in value}
        return len({pair for item in distinct for pair in item}) == 2 * len(distinct)
    return any(len(item) > 1 for item in value)


def _are_graphs(value: Any) -> bool:
    return any(value) and all(map(_is_a_graph, value)) and not _are_edges_between_pairs(value)


def _each_item(source: Source) -> str:
    return ".".join(filter(None, [source.flags.key, EACH]))


def _table(source: Source, value: Any) -> list[NamedGraph]:
    rows = [Row(1, list(map(str, row))) for row in value]
    widths = {len(row.fields) for row in rows}
    try:
        graphs = read_table(Sheet.of_rows(source, rows))
    except Refusal as refusal:
        cause = f"its inner lists need not be edges ({refusal.cause})"
        ways = [way for way in refusal.ways if "columns" in way]
        raise source.error(None, cause, *ways, *[_AS_PRINTED] * (widths == {2}), last_resorts=[_AS_PRINTED]) from None
    if graphs[0].reading.format == "csv" and (max(widths) > 3 or (widths != {2} and isinstance(value[0], Braced))):
        raise source.error(None, "its inner lists have more than two vertices", last_resorts=[_AS_PRINTED])
    return graphs


def _from_records(source: Source, items: list[dict[str, Any]], vertices: list[Any]) -> NamedGraph:
    """Records are a table whose headings are their keys."""
    keys = list(dict.fromkeys(key for item in items for key in item))
    table = Table(keys, lambda place: [item.get(keys[place]) for item in items])
    wanted = source.flags.end_columns
    if columns := table.positions_of(wanted) if wanted else table.ends():
        ends = [keys[place] for place in columns]
    elif wanted or len(ends := [key for key in keys if key.lower() in _BOTH_ENDS]) != 1:
        cause = (
            f"it has no keys {' and '.join(map(str, wanted))}" if wanted else "nothing shows which keys are the ends"
        )
        ways = [{"columns": f"{keys[u]},{keys[v]}"} for u, v in table.likely_ends()]
        raise source.error(None, f"{cause}; its records have {', '.join(keys):.200}", *ways)

    records = EdgeRecords()
    for number, item in enumerate(items, 1):
        pair: Any = [item.get(key) for key in ends] if len(ends) == 2 else item.get(ends[0])
        names = [name_of(end) or "" for end in pair] if isinstance(pair, list | tuple) else []
        if len(names) != 2 or (not all(names) and "" not in source.flags.skip):
            may_be_a_bye = len(names) == 2 and any(names) and all(key in item for key in ends)
            raise source.error(None, f"item {number} is no edge: {item!s:.60}", *[{"skip": [""]}] * may_be_a_bye)
        records.add(None, names[0], names[1], {key: own for key, own in item.items() if key not in ends})
    use(ends * len(items), (None for item in items for key in ends if item.get(key, "") is None))
    graph = _graph_of(source, records, vertices)
    return replace(graph, reading=Reading(columns=tuple(ends))) if wanted else graph


class EdgeItem(NamedTuple):
    first: Any
    second: Any
    data: dict[str, Any]


def ends_and_data(edge: Any) -> EdgeItem:
    """Of a record such as {"source": …}, or of a sequence. An end that it does not have is None."""
    if isinstance(edge, dict):
        ends = _keys_of_the_ends(edge)
        first, second = map(edge.get, ends) if ends else (None, None)
        return EdgeItem(first, second, {key: value for key, value in edge.items() if key not in ends})
    if not isinstance(edge, list | tuple) or len(edge) < 2:
        return EdgeItem(None, None, {})
    *others, last = edge[2:] or [None]
    unnamed = {f"item {place}": other for place, other in enumerate(others, 3)}
    return EdgeItem(edge[0], edge[1], {**unnamed, **as_data(last)})


def account_for_the_form(edges: Any) -> None:
    """Tell the gate of what `ends_and_data` does not return: the keys of the ends, and a label that is null."""
    use(_keys_of_the_ends(edge) for edge in edges if isinstance(edge, dict))
    use(None for edge in edges if isinstance(edge, list) and len(edge) > 2 and edge[-1] is None)


def _keys_of_the_ends(edge: dict[str, Any]) -> list[str]:
    keys = list(edge)
    return ["source", "target"] if "source" in edge else [keys[place] for place in end_columns(keys) or ()]


def _from_edges(source: Source, edges: Any, vertices: list[Any]) -> NamedGraph:
    records = EdgeRecords()
    account_for_the_form(edges)
    for number, edge in enumerate(edges, 1):
        if isinstance(edge, list) and len(edge) == 2 and isinstance(edge[0], Braced) and isinstance(edge[1], str):
            edge = [*edge[0], edge[1]]  # Maple puts an edge and its weight in a list.
        *ends, data = ends_and_data(edge)
        first, second = map(name_of, ends)
        if first is None or second is None or (not isinstance(edge, dict) and Bare in map(type, edge[2:3])):
            raise source.error(None, f"item {number} is no edge: {name_of(edge) or edge!s:.60}")
        records.add(None, first, second, data)
    return _graph_of(source, records, vertices)


def _graph_of(source: Source, records: EdgeRecords, vertices: list[Any]) -> NamedGraph:
    use_the_ends(records)
    use(vertices)
    if any(value not in (None, []) for values in records.attributes.values() for value in values.values()):
        source.warn(None, "weights and other attributes of edges are ignored", notes.ATTRIBUTES)
    return from_records(records, source, (str(name_of(vertex)) for vertex in vertices))


class Bare(str):
    """A word outside quotes. After an edge's two ends, it is more likely the rest of a name than a label."""


def _from_dict(source: Source, value: dict[str, Any], is_told: bool) -> NamedGraph:
    if not all(isinstance(item, list | tuple | dict) for item in value.values()):
        raise source.error(
            None, 'expected "nodes" and "edges", a list of edges, or a list of neighbors for each vertex'
        )
    lists = [(str(name_of(head)), [name_of(name) for name in names]) for head, names in value.items()]
    listed = {name for _, names in lists for name in names}
    if not listed <= set(dict(lists)) and (columns := end_columns(list(value))):
        first, second = (
            list(own.values() if isinstance(own, dict) else own)
            for own in map(list(value.values()).__getitem__, columns)
        )
        if len(first) == len(second):
            for place, (key, own) in enumerate(value.items()):
                ignore(notes.ROW_NUMBERS, list(own) if isinstance(own, dict) else [])
                if place in columns:
                    use(key)
                else:
                    ignore(notes.OTHER_COLUMNS, key, own.values() if isinstance(own, dict) else own)
            return _from_edges(source, list(zip(first, second, strict=True)), [])
    arcs = {(head, name) for head, names in lists for name in names}
    # Where an edge is listed at both its ends, all should be, so a name with no list of its own is a slip.
    is_doubtful = not listed <= value.keys() and (not listed & value.keys() or any((v, u) in arcs for u, v in arcs))
    if None in listed or (is_doubtful and not is_told):
        cause = "its keys and their lists name different things, as in a hypergraph or a table"
        raise source.error(None, cause, last_resorts=[_AS_PRINTED])
    return from_lists_with_data(source, [(str(name_of(head)), _with_data(source, own)) for head, own in value.items()])


def _with_data(source: Source, neighbors: Any) -> list[tuple[str, Any]]:
    if not isinstance(neighbors, dict):
        return [(str(name_of(name)), None) for name in neighbors]
    return [(str(name_of(name)), own) for name, data in neighbors.items() for own in _of_each_edge(source, data)]


def _of_each_edge(source: Source, data: Any) -> list[Any]:
    """A multigraph has the data of each parallel edge under its key. A printed {} is parsed as an empty set."""
    if isinstance(data, dict) and data and all(isinstance(own, dict) or own == [] for own in data.values()):
        ignore(notes.ATTRIBUTES, list(data))
        return [own or {} for own in data.values()]
    if data is None:
        use(None)
    # Sage lists the labels of parallel edges.
    return list(data) if source.flags.multigraph and type(data) is list and data else [data]
