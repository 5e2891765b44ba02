"""These readers take the hypergraph formats that have a grammar: hMETIS, PACE and the Interchange Format."""

from array import array

import numpy as np

from verifier.checker.limits import MAX_EDGES, MAX_VERTICES
from verifier.formats import notes
from verifier.formats.json_text import load_json
from verifier.formats.named import hypergraph_from_pins, names_of_text
from verifier.formats.readers.lines import lines_of
from verifier.formats.source import Source
from verifier.formats.table import is_number
from verifier.model.named import NamedHypergraph


def _add_hyperedge(source: Source, line: int, words: list[str], n: int, number: int, pins: "array[int]") -> None:
    members = [source.natural(line, word, "a vertex", n, low=1) for word in words]
    if not members:
        raise source.error(line, "the hyperedge has no vertex")
    if len(set(members)) < len(members):
        source.warn(line, "a vertex is listed twice in this hyperedge, and counts once")
    pins.extend(value for vertex in members for value in (vertex - 1, number))


def read_hmetis(source: Source) -> NamedHypergraph:
    lines = lines_of(source, "%#")
    first, sizes = next(lines, (1, []))
    has_counts = len(sizes) in (2, 3) and all(map(str.isdecimal, sizes))
    if not has_counts or sizes[2:] not in ([], ["0"], ["1"], ["10"], ["11"]):
        expected_first = "expected `HYPEREDGES VERTICES`, then at most a format of 0, 1, 10 or 11"
        raise source.error(first, expected_first, {"format": "rows"})
    m = source.natural(first, sizes[0], "the number of hyperedges", MAX_EDGES)
    n = source.natural(first, sizes[1], "the number of vertices", MAX_VERTICES)
    weighted_edges, weighted_vertices = sizes[2:] in (["1"], ["11"]), sizes[2:] in (["10"], ["11"])
    expected = m + n * weighted_vertices
    listed = 0
    pins = array("i")
    for listed, (line, words) in enumerate(lines, 1):
        if listed > expected:
            raise source.error(line, f"there are more than the {m:,} hyperedges declared")
        if ((weighted_edges or listed > m) and not is_number(words[0])) or (listed > m and len(words) > 1):
            raise source.error(line, f"expected a weight, not {' '.join(words)!r:.60}")
        if listed <= m:
            _add_hyperedge(source, line, words[weighted_edges:], n, listed - 1, pins)
    if listed < expected:
        raise source.error(first, f"it declares {expected:,} more lines but has {listed:,}; is the file cut short?")
    if weighted_edges or weighted_vertices:
        source.warn(None, "weights are ignored", notes.WEIGHTS)
    return hypergraph_from_pins(np.arange(1, n + 1), m, np.array(pins, np.int32), source.name)


def read_pace(source: Source) -> NamedHypergraph:
    """Under `p htd`, each row begins with its hyperedge's number. A graph's edges are hyperedges too."""
    lines = lines_of(source, "c#%")
    first, words = next(lines, (1, []))
    if len(words) != 4 or words[0] != "p" or words[1] not in ("hs", "htd", "tw", "td", "ds", "vc", "cep", "tww"):
        raise source.error(first, "expected `p hs VERTICES HYPEREDGES`")
    n = source.natural(first, words[2], "the number of vertices", MAX_VERTICES)
    m = source.natural(first, words[3], "the number of hyperedges", MAX_EDGES)
    listed, pins = 0, array("i")
    for listed, (line, members) in enumerate(lines, 1):
        _add_hyperedge(source, line, members[words[1] == "htd" :], n, listed - 1, pins)
    if listed != m:
        raise source.error(
            first, f"it declares {m:,} hyperedges but lists {listed:,}" + "; is the file cut short?" * (listed < m)
        )
    return hypergraph_from_pins(np.arange(1, n + 1), m, np.array(pins, np.int32), source.name)


def read_hif(source: Source) -> NamedHypergraph:
    """Hyperedges are numbered in the order in which `edges`, and then `incidences`, mention them."""
    document = load_json(source)
    if not isinstance(document, dict) or "incidences" not in document:
        raise source.error(1, 'expected the Hypergraph Interchange Format: an object with a list "incidences"')

    def identifiers(section: str, key: str) -> list[int | str]:
        items = document.get(section, [])
        if not isinstance(items, list) or not all(
            isinstance(i, dict) and type(i.get(key)) in (int, str) for i in items
        ):
            raise source.error(None, f'each item of "{section}" needs an integer or a string as its "{key}"')
        return [item[key] for item in items]

    members, owners = identifiers("incidences", "node"), identifiers("incidences", "edge")
    nodes = list(dict.fromkeys(identifiers("nodes", "node") + members))
    numbers = {edge: number for number, edge in enumerate(dict.fromkeys(identifiers("edges", "edge") + owners))}
    spelled = [str(node).encode(errors="backslashreplace").decode() for node in nodes]
    if len(set(spelled)) < len(nodes):
        raise source.error(None, "two nodes have ids that print alike, one as a number and one as a string")
    for empty in set(numbers) - set(owners):
        raise source.error(None, f"the hyperedge {empty!r:.40} has no vertex")
    if document.get("network-type") == "asc":
        source.warn(None, "only the faces that this simplicial complex lists are hyperedges")
    if any(item.keys() & {"weight", "direction"} for item in document["incidences"]):
        source.warn(None, "weights and directions are ignored", notes.WEIGHTS_AND_DIRECTIONS)
    names, order = names_of_text(spelled, source.name)
    position = dict(zip(nodes, order.tolist(), strict=True))
    pins = np.array([(position[node], numbers[edge]) for node, edge in zip(members, owners, strict=True)], np.int32)
    return hypergraph_from_pins(names, len(numbers), pins, source.name)
