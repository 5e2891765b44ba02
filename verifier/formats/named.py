"""These functions build named graphs and hypergraphs from the names and pairs that a reader has found."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from reducer.arrays import Array, distinct, renumbered
from reducer.graph import Graph
from reducer.hypergraph import Hypergraph
from reducer.local.network import seeded_bits
from verifier.checker.limits import MAX_EDGES, MAX_VERTICES
from verifier.errors import InputError, located
from verifier.formats.notes import SKIPPED, Note, tell
from verifier.formats.source import Source
from verifier.model.named import NamedGraph, NamedHypergraph, Names
from verifier.model.readings import Reading
from verifier.model.records import EdgeRecords
from verifier.plurals import counted

_PLAIN_INTEGER = re.compile(r"0|[1-9][0-9]{0,17}")
_NUMBER = r"\d{1,15}(?:\.0*)?(?:e\+?\d\d?)?"
_MISSING = ("nan", "n/a", "null", "-")


def named_graph(names: Names, pairs: Array, source: str | None = None, line: int | None = None) -> NamedGraph:
    """Build the simple graph from pairs of positions in `names`, and report what that drops."""
    if len(names) > MAX_VERTICES or len(pairs) > MAX_EDGES:
        raise InputError(f"past the limit of {MAX_VERTICES:,} vertices and {MAX_EDGES:,} edges", source, line)
    if isinstance(names, list) and "" in names:
        raise InputError("a vertex has an empty name, which no output could show", source, line)
    pairs = pairs.reshape(-1, 2)
    graph = Graph.from_pairs(len(names), pairs)
    loops = int(np.count_nonzero(pairs[:, 0] == pairs[:, 1]))
    repeats = len(pairs) - loops - graph.m
    if loops or repeats:
        if_kept = located(source, line, simplifications(loops, 0)) if loops else ""
        tell([Note(located(source, line, simplifications(loops, repeats)), for_a_multigraph=if_kept)])
    counts = None
    if repeats:
        rows = Graph.from_pairs(len(names), pairs, keep_repeats=True).edges.view(np.int64).ravel()
        counts = np.diff(np.flatnonzero(rows[1:] != rows[:-1]), prepend=-1, append=len(rows) - 1)
    first = (names[pairs[0, 0]], names[pairs[0, 1]]) if len(pairs) else None
    return NamedGraph(names, source, graph, loops, repeats, multiplicities=counts, first_pair=first)


def simplifications(loops: int, repeats: int) -> str:
    changes = [f"dropped {counted(loops, 'loop')}"] * bool(loops)
    return " and ".join(changes + [f"merged {counted(repeats, 'repeated edge')}"] * bool(repeats))


def all_within_limits(source: str, graphs: Iterable[NamedGraph]) -> list[NamedGraph]:
    collected, vertices = [], 0
    for graph in graphs:
        collected.append(graph)
        # A few bytes can declare millions of isolated vertices, again and again.
        if (vertices := vertices + graph.graph.n) > MAX_VERTICES:
            raise InputError(f"its graphs together are past the limit of {MAX_VERTICES:,} vertices; split it", source)
    return collected


def read_as(format: str, graphs: list[NamedGraph]) -> list[NamedGraph]:
    @cache  # A file may have millions of graphs.
    def reading(is_bipartite: bool, columns: tuple[str | int, ...], *attributes: str) -> Reading:
        return Reading(format, columns, bipartite=is_bipartite, unused=attributes)

    return [
        replace(
            graph,
            reading=reading(
                graph.reading.bipartite,
                graph.reading.columns if graph.records else (),
                *(graph.records.attributes if graph.records else ()),
            ),
        )
        for graph in graphs
    ]


def with_vertices(named: NamedGraph, n: int, firsts: Iterable[int]) -> NamedGraph:
    """With all of n vertices that are numbered in a row, from the first of `firsts` that fits."""
    names = named.names
    for first in () if isinstance(names, list) else firsts:
        if not len(names) or (first <= names[0] and names[-1] < first + n):
            edges = (np.asarray(names) - first).astype(np.int32)[named.graph.edges]
            return replace(named, names=np.arange(n) + first, graph=Graph(n, edges))
    raise InputError(f"it declares {n:,} vertices, and its edges name others", named.source)


def two_sided(rows: Iterable[object], columns: Iterable[object], pairs: Array, source: str) -> NamedGraph:
    """Each pair is a position among the rows and one among the columns."""
    left = [f"L{name}" for name in rows]
    graph = named_graph(left + [f"R{name}" for name in columns], pairs + np.array([0, len(left)]), source)
    return replace(graph, reading=Reading(bipartite=True))


def on_two_sides(ends: Iterable[str]) -> list[str]:
    """Return the ends of each edge in turn, with L before the first and R before the second."""
    return ["LR"[place % 2] + name for place, name in enumerate(ends)]


def from_integers(values: Array, source: str | None = None) -> NamedGraph:
    """The vertices are the integers that occur, however large."""
    return named_graph(*numbered_integers(values), source)


def numbered_integers(values: Array) -> tuple[Array, Array]:
    """The integers that occur, in increasing order, and the position of each value among them."""
    top = int(values.max(initial=-1))
    if values.min(initial=0) < 0 or top > 4 * values.size:
        names = distinct(values).astype(np.int64)
        return names, np.searchsorted(names, values)
    return renumbered(values, top + 1)


def from_text(ends: Sequence[str], source: str, declared: Iterable[str] = ()) -> NamedGraph:
    """`ends` lists the two names of each edge in turn."""
    return from_positions(*number_names(ends, declared), source)


def from_records(records: EdgeRecords, source: Source, declared: Iterable[str] = ()) -> NamedGraph:
    records = without_skipped(records, source)
    vertices = (name for name in declared if name not in source.flags.skip)
    return replace(from_text(records.ends, source.name, vertices), records=records)


def without_skipped(records: EdgeRecords, source: Source) -> EdgeRecords:
    """Return the records without those that have an end which `--skip` names."""
    if not source.flags.skip:
        return records
    pairs = zip(records.ends[0::2], records.ends[1::2], strict=True)
    kept = [row for row, ends in enumerate(pairs) if not any(end in source.flags.skip for end in ends)]
    tell_of_skipped(source, len(records.lines) - len(kept))
    return records.only(kept)


def tell_of_skipped(source: Source, rows: int) -> None:
    if rows:
        names = " or ".join(name or "a blank end" for name in source.flags.skip)
        source.warn(None, f"skipped {counted(rows, 'row')} with {names}", f"{SKIPPED} {names}")


def number_names(ends: Sequence[str], declared: Iterable[str] = ()) -> tuple[list[str], Array]:
    """The distinct names in the order of their first use, and the position of each end among them."""
    position = {name: index for index, name in enumerate(dict.fromkeys([*declared, *ends]))}
    return list(position), np.fromiter(map(position.__getitem__, ends), np.int32, len(ends))


def from_positions(spelled: list[str], pairs: Array, source: str) -> NamedGraph:
    names, position = names_of_text(spelled, source)
    return named_graph(names, pairs if isinstance(names, list) else position.take(pairs), source)


def are_plain_integers(names: list[str]) -> bool:
    return all(map(_PLAIN_INTEGER.fullmatch, names))


def names_of_text(spelled: list[str], source: str) -> tuple[Names, Array]:
    """Names that are all plain integers are sorted. With the position that each name gets."""
    if are_plain_integers(spelled):
        values = np.array(spelled, dtype=np.int64)
        return (ordered := np.sort(values)), np.searchsorted(ordered, values)
    if _may_look_alike(spelled) and (doubt := _doubt_about(spelled)):
        tell([Note(located(source, None, doubt))])
    return spelled, np.arange(len(spelled))


def _may_look_alike(names: list[str]) -> bool:
    """What `_doubt_about` looks for, in all names at once, which is many times faster."""
    typed = "\0".join(["", *names, ""])
    text = unicodedata.normalize("NFKC", typed).casefold()
    if any(mark in text and (f"\0{mark}" in text or f"{mark}\0" in text) for mark in " ."):
        text = "\0".join([name.strip(" .") for name in text.split("\0")])
    numbers = re.findall(rf"\0({_NUMBER})(?=\0)", text)
    if len(set(map(float, numbers))) < len(numbers) or re.search(f"\0(?:{'|'.join(_MISSING)})\0", text):
        return True
    return text != typed and len(set(text.split("\0"))) <= len(names)


def _doubt_about(names: list[str]) -> str | None:
    """Names are kept as typed. This points out the first that was probably meant as something else."""
    seen: dict[object, str] = {}
    for name in names:
        plain = unicodedata.normalize("NFKC", name).casefold().strip(" .")
        if plain in _MISSING:
            return f"{name!r} looks like a missing value, and is read as a vertex"
        key = float(plain) if re.fullmatch(_NUMBER, plain) else plain
        if seen.setdefault(key, name) != name:
            return f"{seen[key]!a:.40} and {name!a:.40} look alike, and are read as two vertices"
    return None


def hypergraph_from_pins(
    names: Names, hyperedges: int, pins: Array | tuple[Array, Array], source: str | None
) -> NamedHypergraph:
    """`pins` has the rows (vertex, hyperedge), or is those two columns."""
    vertices, owners = pins if isinstance(pins, tuple) else pins.reshape(-1, 2).T
    bits = seeded_bits(np.arange(hyperedges), seed=0, purpose=6)
    return NamedHypergraph(names, source, Hypergraph.from_pins(len(names), vertices, owners, bits))
