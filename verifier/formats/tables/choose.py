"""Try every layout on a table, and read it only if one graph comes of that."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from verifier.errors import InputError
from verifier.formats import notes
from verifier.formats.flags import Way
from verifier.formats.named import all_within_limits, read_as
from verifier.formats.table import is_number
from verifier.formats.tables import matrices, neighbors, sections
from verifier.formats.tables.columns import are_descending
from verifier.formats.tables.counts import MayBeCounts
from verifier.formats.tables.edge_list import read_edge_list
from verifier.formats.tables.layout import find_layout
from verifier.formats.tables.objections import objection_to
from verifier.formats.tables.sheet import Sheet
from verifier.model.named import NamedGraph


class Layout(NamedTuple):
    description: str
    suffixes: tuple[str, ...]
    read: Callable[[Sheet, bool], Iterable[NamedGraph]]
    """Given whether the user named this layout. It raises `InputError` where the table is not of it."""


LAYOUTS = {
    "metis": Layout("METIS", (".graph", ".metis", ".chaco"), lambda sheet, _: [neighbors.read_metis(sheet)]),
    "matrix": Layout("an adjacency matrix", (".mat", ".matrix", ".am"), matrices.read_matrices),
    "adjlist": Layout("an adjacency list", (".adjlist", ".adj", ".lst"), neighbors.read_adjacency),
    "neighbors": Layout("rows of neighbors", (), lambda sheet, told: [neighbors.read_neighbor_rows(sheet, told)]),
    "pairs": Layout("counts with their edges", (), lambda sheet, _: sections.read_counted_pairs(sheet)),
    "multig": Layout("the output of multig", (), lambda sheet, _: sections.read_multig(sheet)),
    "multiline": Layout("a multiline adjacency list", (".adjlist",), lambda sheet, _: [sections.read_multiline(sheet)]),
    "tgf": Layout("TGF", (".tgf",), lambda sheet, _: [sections.read_tgf(sheet)]),
    "sif": Layout("SIF", (".sif",), lambda sheet, _: [sections.read_sif(sheet)]),
    "incidence": Layout("an incidence matrix", (), lambda sheet, _: [matrices.read_incidence(sheet)]),
    "transposed": Layout("a 2 × m array", (), lambda sheet, _: [sections.read_transposed(sheet)]),
}
_EDGES = "edgelist"
_EDGE_LIST_SUFFIXES = (".edgelist", ".edges", ".el")


class _Fit(NamedTuple):
    graphs: list[NamedGraph]
    notes: list[notes.Note]


def read_table(sheet: Sheet) -> list[NamedGraph]:
    source = sheet.source
    fits = _other_layouts(sheet) if source.flags.header is None and not source.flags.bipartite else {}
    by_suffix = [name for name in fits if source.suffix in LAYOUTS[name].suffixes]
    if not fits or (not by_suffix and _could_fit_by_chance(sheet, fits)):
        try:
            fits = {_EDGES: _fit(lambda: [_as_edge_list(sheet)])} | fits
            by_suffix = [_EDGES] * (source.suffix in _EDGE_LIST_SUFFIXES)
        except InputError as error:
            if not fits:
                raise
            if isinstance(error, MayBeCounts):
                cause = f"{error.cause}. It could also be {_in_words(fits)}"
                raise source.error(
                    error.line, cause, *error.ways, *_ways(sheet, fits), last_resorts=error.last_resorts
                ) from None
    chosen, *others = by_suffix[-1:] or fits  # Of two with one suffix, the stricter comes later.
    if rivals := [name for name in others if not _are_the_same(fits[chosen].graphs, fits[name].graphs)]:
        cause = f"it could be {_in_words([chosen, *rivals])}, and the graphs differ"
        # Rows seldom bear one another out by chance, so the edge list comes last.
        raise source.error(sheet.head[0].line, cause, *_ways(sheet, sorted([chosen, *rivals], key=_EDGES.__eq__)))
    notes.tell(fits[chosen].notes)
    return fits[chosen].graphs if chosen == _EDGES else read_as(chosen, fits[chosen].graphs)


def _could_fit_by_chance(sheet: Sheet, fits: dict[str, _Fit]) -> bool:
    """An edge list can, if its rows have two fields. Wider rows that bear one another out hold no weights."""
    head = sheet.head
    has_labels = "tgf" in fits and is_number(head[0].fields[0]) and not is_number(head[0].fields[-1])
    return len(head) > 1 and all(len(row.fields) == 2 for row in head[1:]) and not has_labels


def _in_words(names: Iterable[str]) -> str:
    return " or ".join("an edge list" if name == _EDGES else LAYOUTS[name].description for name in names)


def _ways(sheet: Sheet, names: Iterable[str]) -> list[Way]:
    return [sheet.as_it_is if name == _EDGES else {"format": name} for name in names]


def _fit(read: Callable[[], list[NamedGraph]]) -> _Fit:
    with notes.holding() as held:
        return _Fit(read(), held)


def _as_edge_list(sheet: Sheet) -> NamedGraph:
    layout = find_layout(sheet)
    if objection := objection_to(sheet, layout):
        raise objection
    return read_edge_list(sheet, layout)


def _other_layouts(sheet: Sheet) -> dict[str, _Fit]:
    fits: dict[str, _Fit] = {}
    suffix = sheet.source.suffix
    # With their own suffix, lists of neighbors need not be two-sided.
    are_lists = suffix in (".adjlist", ".adj") and len({row.fields[0] for row in sheet.head}) == len(sheet.head)
    for name, layout in LAYOUTS.items():
        if sheet.head and _is_worth_trying(name, sheet, suffix in layout.suffixes):
            try:
                with notes.holding() as held:
                    graphs = all_within_limits(sheet.source.name, layout.read(sheet, are_lists and name == "adjlist"))
                fits |= {name: _Fit(graphs, held)} if graphs else {}
            except matrices.Doubtful:
                raise
            except InputError:
                continue
    if "pairs" in fits and len(fits["pairs"].graphs) == 1 and all(len(row.fields) == 2 for row in sheet.head):
        del fits["pairs"]  # That is an edge list under its counts.
    return fits


def _is_worth_trying(name: str, sheet: Sheet, is_suffixed: bool) -> bool:
    """Some layouts fit nearly any table, and so need a sign of their own."""
    widths = {len(row.fields) for row in sheet.head}
    if name == "multig":
        return max(widths) > 5 or bool(re.match(rb"\s*\d+( \d+  \d|  0 )", sheet.source.data))
    if name == "pairs" and widths == {2}:
        if are_descending(sheet.head):
            return False
        return sheet.is_small and (sheet.head[0].fields[1][:1] != "0" or b"\n\n" in sheet.source.data.strip())
    if name == "matrix" and widths == {2}:
        return len(sheet.head) == 2 and {name for row in sheet.head for name in row.fields} <= {"0", "1"}
    if name == "adjlist" and widths == {2} and not sheet.is_small:
        return is_suffixed
    if name == "multiline":
        return 1 in widths or is_suffixed
    if name == "metis" and len(sheet.head) == 1:
        return is_suffixed or sheet.source.data.endswith(b"\n\n\n")
    if name == "sif":
        return is_suffixed and not any(is_number(row.fields[1]) for row in sheet.head if len(row.fields) > 1)
    return name not in ("incidence", "transposed")


def _are_the_same(one: list[NamedGraph], other: list[NamedGraph]) -> bool:
    return len(one) == len(other) and all(
        a.is_same_as(b.labels, b.graph.edges) for a, b in zip(one, other, strict=True)
    )
