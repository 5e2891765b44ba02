"""Where each known counterexample fails, worked out from its record, for its picture and its page."""

import itertools

import networkx as nx

from verifier.explore.domains.records import Record
from verifier.paper.vocabulary import leaves, levels, max_degree
from verifier.plurals import counted
from verifier.report.case_scene import Fault
from verifier.report.views import MOST_EDGES


def _degree(record: Record) -> int:
    return max_degree(nx.Graph(record["edges"]))


def _coloring(record: Record) -> list[list[int]]:
    rows: list[list[int]] = record["coloring"] if "coloring" in record else record["choice"]["coloring"]
    return rows


def _if_too_large(record: Record, part: list[list[int]]) -> list[list[int]] | None:
    return part if len(record["edges"]) > MOST_EDGES else None


def too_few_colors(record: Record) -> Fault:
    degree = _degree(record)
    sentence = f"With Δ = {degree} the palette has {counted(2 * degree - 2, 'color')}, too few for the marked edges."
    return Fault("cannot be colored", sentence, edges=record["edges"])


def stuck_edges(record: Record) -> Fault:
    coloring, palette = _coloring(record), set(range(1, 2 * _degree(record) - 1))
    uncolored = [[u, v] for u, v in sorted({*map(tuple, record["edges"])} - {(u, v) for u, v, _ in coloring})]
    free = set().union(*(palette - {c for u, v, c in coloring if u in edge or v in edge} for edge in uncolored))
    sentence = f"The marked edges cannot all be colored from the palette of {len(palette)}."
    if len(uncolored) == 1:
        sentence = f"Each of the {len(palette)} colors is at an end of the marked edge."
    elif set.intersection(*map(set, uncolored)) and len(free) < len(uncolored):
        sentence = f"The {len(uncolored)} marked edges meet, and have {counted(len(free), 'free color')} between them."
    return Fault("cannot be completed", sentence, edges=uncolored, part=_if_too_large(record, uncolored))


def too_few_leaves(record: Record) -> Fault:
    tips, radius = leaves(nx.Graph(record["choice"]["forest"])), record["choice"]["radius"]
    sentence = f"the tree has {len(tips)} vertices of degree 1, and (Δ−2)^k is {(_degree(record) - 2) ** radius}."
    return Fault("the tree's only leaves", f"With k = {radius}, {sentence}", vertices=tips)


def long_diameter(record: Record) -> Fault:
    paths = dict(nx.all_pairs_shortest_path(nx.Graph(record["choice"]["forest"])))
    path = max((path for own in paths.values() for path in own.values()), key=len)
    sentence = f"Vertices {path[0]} and {path[-1]} are in one cluster, and {len(path) - 1} apart."
    return Fault(f"a distance of {len(path) - 1} in one cluster", sentence, edges=list(itertools.pairwise(path)))


def narrow_level(record: Record) -> Fault:
    choice = record["choice"]
    tree = record["patch"]["edges"] if "patch" in record else choice["forest"]
    above = levels(nx.Graph(tree), choice["roots"][0])[1 : choice["number"]]
    number, level = min(enumerate(above, 1), key=lambda entry: len(entry[1]))
    sentence = (
        f"Level {choice['number']} shows Δ = {_degree(record)} colors. On the way to the root lies level {number}, "
        f"which has only {len(level)} {'vertex' if len(level) == 1 else 'vertices'}."
    )
    return Fault("a level too narrow for the proof's step", sentence, level, part=_if_too_large(record, tree))


def edges_inside_the_level(record: Record) -> Fault:
    level = record["choice"]["level"]
    inside = [[u, v] for u, v, _ in _coloring(record) if u in level and v in level]
    leaving = sum((u in level) != (v in level) for u, v, _ in _coloring(record))
    sentence = f"{len(inside)} colored edges lie inside the level, and {leaving} leave it. Δ is {_degree(record)}."
    return Fault("inside the level, and so not counted", sentence, edges=inside)


def bad_moves(record: Record) -> Fault:
    choice = record["choice"]
    if in_tree := [edge for edge in choice["moved"] if edge in choice.get("forest", ())]:
        return Fault("moved into the tree", "The marked edge is a tree edge, and so has no color.", edges=in_tree)
    meeting = [e for e in choice["moved"] if sum(bool(set(e) & set(other)) for other in choice["moved"]) > 1]
    return Fault("moved edges that meet", "The marked edges share a vertex after the move.", edges=meeting)


def hall_violator(record: Record) -> Fault:
    choice = record["choice"]
    reach = [{tuple(choice["proposals"][str(leaf)]) for leaf in tips} for tips in choice["hard"]]
    groups = (group for size in range(1, len(reach) + 1) for group in itertools.combinations(reach, size))
    group = next(group for group in groups if len(set().union(*group)) < 2 * len(group))
    edges = sorted(set().union(*group))
    sentence = f"The leaves of {counted(len(group), 'hard cluster')} propose to {counted(len(edges), 'edge')} in all."
    return Fault(f"all that is proposed to, where {2 * len(group)} edges are needed", sentence, edges=edges)


def overloaded_edge(record: Record) -> Fault:
    load, half = len(record["choice"]["proposers"]), 2 * (_degree(record) + 1) ** 3
    sentence = f"The marked edge can get {load} proposals, and {half} proposals divided by {load} is at most {load}."
    return Fault(f"can get {load} proposals", sentence, edges=[record["choice"]["target"]])


def switches_by_others(record: Record) -> Fault:
    choice = record["choice"]
    (leaf,), kept, switched = choice["winners"], *(choice[f"switched_by_others_if_{s}"] for s in ("kept", "switched"))
    if_kept, if_switched = (", ".join(f"{u}–{v}" for u, v in edges) or "nothing" for edges in (kept, switched))
    sentence = (
        f"The cluster of vertex {leaf} owns its edge of color {choice['color']}. If it keeps that color, it is "
        f"blocked when the others switch {if_kept}. If it switches, it is blocked when they switch {if_switched}. "
        "Each of those edges belongs to another cluster, and no two meet."
    )
    return Fault("others may switch these, and block the first cluster", sentence, edges=kept + switched)
