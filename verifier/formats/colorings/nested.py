"""Colors in dicts and lists, whether Python passes them or a file has them printed or as JSON."""

import itertools
from collections.abc import Iterable, Mapping, Set
from dataclasses import replace
from typing import Any

from verifier.errors import InputError
from verifier.formats.colorings.columns import from_columns
from verifier.formats.colorings.headings import likely_headings, refuse_negation
from verifier.formats.colorings.matrix import from_matrix, is_a_matrix
from verifier.formats.colorings.request import Found, Request
from verifier.formats.colorings.vertices import are_integers
from verifier.formats.gate import ignore
from verifier.formats.notes import ROW_NUMBERS
from verifier.formats.readers.nested import Edge, Key
from verifier.formats.tables.words import end_columns
from verifier.model.records import LABEL, EdgeRecords, as_data

KEY = "key"
"""The attribute that tells parallel edges apart."""
_SEQUENCES = (list, tuple, Set)
_HOLDERS = ("edges", "classes", "colorclasses", "color_classes", "matchings", "colors", "solution", "data")


def from_value(request: Request, value: Any) -> Found:
    if hasattr(value, "columns") and hasattr(value, "index"):
        return _from_data_frame(request, value)
    if hasattr(value, "to_dict") and hasattr(value, "index"):
        value = value.to_dict()
    elif hasattr(value, "toarray") or hasattr(value, "__array__"):
        value = (value.toarray() if hasattr(value, "toarray") else value.__array__()).tolist()
    if hasattr(value, "items") and not isinstance(value, Set):
        return _from_mapping(request, value if isinstance(value, Mapping) else dict(value.items()))
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return _from_items(request, list(value))
    raise _not_understood(request, value)


def _not_understood(request: Request, part: Any) -> InputError:
    values = "collections of colors" if request.is_for_lists else "colors"
    forms = f"a mapping from edges to {values}, triples u, v, color, or the edges of each color"
    return request.error(None, f"expected {'' if request.source else 'a file, '}{forms}; not {part!r:.60}")


def _from_data_frame(request: Request, frame: Any) -> Found:
    names, columns = list(frame.columns), [frame.iloc[:, place].tolist() for place in range(frame.shape[1])]
    if names == list(frame.index) and is_a_matrix(columns):
        return from_matrix(request, columns, [None] * len(names), names)
    if are_integers(names):
        return _from_items(request, list(zip(*columns, strict=True)))
    if len(set(names)) < len(names):
        raise request.error(None, "two columns of the data frame have the same name")
    return from_columns(request, dict(zip(map(str, names), columns, strict=True)), [None] * len(frame))


def _edge_in(request: Request, value: Any) -> tuple[Any, ...] | None:
    """Its two ends, and perhaps its key."""
    value = value.value if isinstance(value, Key) else value
    if isinstance(value, str):
        return request.vertices.split(value)
    if not isinstance(value, _SEQUENCES) or len(value) not in (2, 3) or request.vertices.has(value):
        return None
    edge = tuple(value)
    return edge[:2] if edge[2:] == (None,) else edge  # Sage gives each edge a label.


def _is_a_class(request: Request, value: Any) -> bool:
    """Whether it is a collection of edges."""
    return isinstance(value, _SEQUENCES) and type(value) is not Edge and all(_edge_in(request, own) for own in value)


def _add(request: Request, records: EdgeRecords, edge: tuple[Any, ...], data: Mapping[Any, Any]) -> None:
    if edge[2:] and request.graph and not request.graph.is_multigraph:
        raise request.error(None, f"expected a mapping from pairs of vertices, not {edge!r:.60}: this is no multigraph")
    request.use(edge)
    records.add(None, edge[0], edge[1], {KEY: edge[2], **data} if edge[2:] else data)


def _from_classes(request: Request, classes: Iterable[tuple[Any, Any]]) -> Found:
    records = EdgeRecords()
    for color, edges in classes:
        if isinstance(color, str):
            refuse_negation(request, None, color)
        request.use(
            [color] * isinstance(color, str),
            [own for edge in edges if not isinstance(edge, str) for own in edge if own is None],
        )
        for edge in edges:
            _add(request, records, _edge_in(request, edge) or (), {LABEL: color})
    return Found(records, is_a_table=True)


def _from_mapping(request: Request, mapping: Mapping[Any, Any]) -> Found:
    keys, values = list(mapping), list(mapping.values())
    if set(map(type, keys)) <= {tuple} and set(map(len, keys)) <= {2} and are_integers(values):
        ends = list(itertools.chain.from_iterable(keys))  # The usual case, in bulk.
        return Found(EdgeRecords(ends, [None] * len(keys), {LABEL: dict(enumerate(values))}))
    if held := _held_in(request, mapping):
        return held
    if request.graph and request.graph.edge_at and are_integers(keys) and are_integers(values):
        return _by_index(request, request.graph.edge_at, mapping)

    edges = [_edge_in(request, key) for key in keys]
    are_classes = all(_is_a_class(request, own) for own in values) and any(values)
    if are_classes and not (all(edges) and request.is_for_lists):
        return _from_classes(request, mapping.items())
    if _are_columns(request, keys) and not all(isinstance(own, Mapping | list) for own in values):
        return _from_items(request, [mapping])
    if _are_columns(request, keys):
        columns = {str(key): list(own.values() if isinstance(own, Mapping) else own) for key, own in mapping.items()}
        if len(set(map(len, columns.values()))) == 1:
            request.use(keys)
            ignore(ROW_NUMBERS, [list(own) for own in values if isinstance(own, Mapping) and request.source])
            return from_columns(request, columns, [None] * len(values[0]))
    if all(isinstance(own, Mapping) for own in values) and _are_neighbors(request, mapping, all(edges)):
        return _from_neighbors(request, mapping)

    records = EdgeRecords()
    for key, edge, value in zip(keys, edges, values, strict=True):
        if edge is None:
            raise _not_understood(request, {key: value})
        request.use(value)
        _add(request, records, edge, {LABEL: None} if value is None else as_data(value))
    return Found(records)


def _held_in(request: Request, mapping: Mapping[Any, Any]) -> Found | None:
    """Of {"coloring": …}, or of one dict with the whole question."""
    holders = [key for key, own in mapping.items() if isinstance(own, Mapping | list) and isinstance(key, str)]
    holders = [key for key in holders if not request.vertices.has(key)]
    if not holders or _are_columns(request, list(mapping)):
        return None
    plain = replace(request, color_column=None)
    named = likely_headings(plain, [key for key in holders if key]) or [key for key in holders if key in _HOLDERS]
    # {"color 1": …, "round 2": …} are classes.
    named = [key for key in named if not any(map(str.isdigit, key)) and len(key) > 1]
    if len(named) != 1:
        return None
    for key in mapping:
        if key != named[0]:
            refuse_negation(request, None, str(key))
            request.warn(None, f"the key {key!r:.40} is ignored", f"key {key}")
            ignore(f"key {key}", key, mapping[key])
    request.use(named[0])
    return from_value(request, mapping[named[0]])


def _are_columns(request: Request, keys: list[Any]) -> bool:
    return (
        all(isinstance(key, str) for key in keys)
        and bool(end_columns(keys))
        and not all(map(request.vertices.has, keys))
    )


def _are_neighbors(request: Request, mapping: Mapping[Any, Any], are_keys_edges: bool) -> bool:
    """Without a graph, the key (0, 1) could be a vertex too. It is one if it is also a neighbor."""
    return not are_keys_edges or any(name in mapping for own in mapping.values() for name in own)


def _from_neighbors(request: Request, mapping: Mapping[Any, Any]) -> Found:
    """A dict of dicts, which may have an edge at both its ends."""
    records, seen = EdgeRecords(), dict[frozenset[str], Any]()
    for head, neighbors in mapping.items():
        request.use(head)
        for neighbor, data in neighbors.items():
            request.use(neighbor, data)
            pair = frozenset([str(head), str(neighbor)])
            if pair in seen and seen[pair] != data:
                raise request.error(None, f"edge {head}–{neighbor} has different data at its two ends")
            if pair not in seen:
                has_keys = isinstance(data, Mapping) and data and all(isinstance(own, Mapping) for own in data.values())
                for key, own in data.items() if has_keys else [(None, data)]:
                    records.add(None, head, neighbor, {KEY: key, **own} if has_keys else as_data(own))
            seen[pair] = data
    return Found(records)


def _by_index(request: Request, edge_at: Mapping[int, tuple[Any, Any]], colors: Mapping[int, int]) -> Found:
    """As rustworkx gives a coloring: by the edges' indices, in colors from 0."""
    records = EdgeRecords()
    for index, color in colors.items():
        if index not in edge_at:
            raise request.error(None, f"the graph has no edge with the index {index}")
        records.add(None, *edge_at[index], {LABEL: color})
    return Found(records, counts_from_0=True)


def _from_items(request: Request, items: list[Any]) -> Found:
    if items and all(isinstance(item, Mapping) for item in items):
        names = dict.fromkeys(name for item in items for name in item)
        columns = {str(name): [item.get(name) for item in items] for name in names}
        request.use(map(list, items))
        return replace(from_columns(request, columns, [None] * len(items)), is_a_table=request.is_for_lists)
    for item in items:
        if not isinstance(item, _SEQUENCES):
            raise _not_understood(request, item)
    if all(isinstance(item, list | tuple) for item in items) and is_a_matrix(items):
        return from_matrix(request, items, [None] * len(items), None)
    if items and all(_is_a_class(request, item) for item in items) and not _are_edges_with_lists(request, items):
        return _from_classes(request, enumerate(items, 1))

    records = EdgeRecords()
    for item in items:
        edge = None if isinstance(item, Set) or len(item) < 2 else _edge_in(request, item[0])
        if edge and len(item) == 2:
            _add(request, records, edge, as_data(item[1]))
        elif len(item) in (3, 4) and not isinstance(item, Set):
            _add(request, records, tuple(item[:-1]), as_data(item[-1]))
        else:
            raise _not_understood(request, item)
        request.use(item[-1])
    return Found(records, is_a_table=LABEL in records.attributes)


def _are_edges_with_lists(request: Request, items: list[Any]) -> bool:
    """In [((a, b), [1, 2]), …], each list looks like a second edge."""
    return request.is_for_lists and all(len(item) == 2 for item in items)
