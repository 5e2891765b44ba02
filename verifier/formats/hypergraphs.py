"""This module reads a hypergraph from a file of any supported format. Repeated hyperedges stay apart."""

import contextlib
import re
from dataclasses import replace
from typing import Any

from verifier.errors import InputError
from verifier.formats import notes
from verifier.formats.advice import advising
from verifier.formats.gate import through_the_gate
from verifier.formats.readers.hyperedges import read_hyperedge_patterns, read_hyperedge_rows, read_hyperedge_values
from verifier.formats.readers.hypergraphs import read_hif, read_hmetis, read_pace
from verifier.formats.source import Path, Source, as_file
from verifier.formats.table import SPACES
from verifier.formats.tables.neighbors import read_metis
from verifier.formats.tables.sheet import Sheet
from verifier.model.named import NamedHypergraph
from verifier.plurals import counted


def read_hypergraph(path: Path, **flags: Any) -> NamedHypergraph:
    file = as_file(path, **flags)
    with advising([file], lambda way: _described(hypergraph_in(file.plus(way).source))):
        return hypergraph_in(file.source)


def _described(named: NamedHypergraph) -> str:
    if not named.hypergraph.m:
        raise InputError("it gives no hyperedge")
    size = f"{counted(named.hypergraph.m, 'hyperedge')} on {counted(named.hypergraph.n, 'vertex', 'vertices')}"
    return f"{size}, the first {', '.join(map(str, named.members_of(0))):.60}"


def hypergraph_in(source: Source) -> NamedHypergraph:
    flags = source.flags
    is_a_table = flags.columns or flags.header is not None
    format = "pattern" if flags.pattern else flags.format or ("rows" if is_a_table else _detect(source))
    with_a_grammar = {"hmetis": read_hmetis, "pace": read_pace, "hif": read_hif}
    others = {"rows": read_hyperedge_rows, "printed": read_hyperedge_values, "pattern": read_hyperedge_patterns}
    if format not in with_a_grammar | others:
        raise InputError(f"a hypergraph has no format {format!r}", source.name)
    if (flags.key and format != "printed") or (is_a_table and format != "rows") or flags.skip or flags.bipartite:
        raise InputError(f"these flags are not for a hypergraph that is read as {format}", source.name)
    with notes.overhearing() as told:
        if format in with_a_grammar:
            named = with_a_grammar[format](source)
        else:
            named = through_the_gate(source, lambda: others[format](source))
    return replace(named, format=format, ignored=tuple(dict.fromkeys(note.ignored for note in told if note.ignored)))


def _detect(source: Source) -> str:
    if re.match(rb"\s*(\w+\s*=\s*)?[{\[(]", source.data):
        return "hif" if b'"incidences"' in source.data else "printed"
    if re.match(rb"(?:\s|[c#%][^\n]*\n)*+p\s", source.data):
        return "pace"
    graph = None
    with contextlib.suppress(InputError), notes.holding():
        graph = None if source.suffix == ".hgr" else read_metis(Sheet(source, SPACES)).graph
    if graph is not None and graph.n != graph.m:
        raise source.error(
            1, "its rows bear one another out as those of a METIS graph", last_resorts=[{"format": "hmetis"}]
        )
    return "hmetis"
