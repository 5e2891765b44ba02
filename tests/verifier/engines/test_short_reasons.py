"""The evidence by weights, parity and a frontier: what is said of it, what is drawn, and what is forged."""

import itertools
import random
from dataclasses import replace
from functools import cache
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from tests.support import hard_graphs
from tests.support.parts import METHODS, alone, certificate_of, is_extendable, random_part
from verifier import check, extend, index
from verifier.checker.certificate import Certificate, Invalid
from verifier.checker.verify import verify
from verifier.engines.extension.methods import parity
from verifier.engines.extension.part import Part
from verifier.report.layout import _crossings, spread_out

QUESTION = {"names", "edges", "precoloring", "listed", "lists"}
STAR_LISTS = {(0, 1): [1, 2], (0, 2): [1, 2], (0, 3): [1, 2], (0, 4): [1, 2, 3, 4]}
SOURCES = {
    "hall": lambda: extend(nx.star_graph(4), colors=4, lists=STAR_LISTS),
    "tutte": lambda: extend(*hard_graphs.two_colors_on_a_cut(200)),
    "few colors": lambda: extend(graph := nx.complete_graph(11), lists=dict.fromkeys(graph.edges, range(1, 11))),
    "parity": lambda: index(hard_graphs.with_blocks_for_vertices(nx.petersen_graph(), 60)),
    "frontier": lambda: index(hard_graphs.flower(101)),
    "bridge": lambda: index(hard_graphs.with_a_bridge(400)),
}


@cache
def result_of(source):
    return SOURCES[source]()


@pytest.mark.parametrize(
    ("source", "evidence", "words"),
    [
        ("hall", "weights", "3 edges at vertex 0 have only 2 colors between them"),
        ("tutte", "weights", "199 vertices need the color 1, and it can reach at most 198 of them"),
        ("few colors", "weights", "all colors together can cover at most 50 of 55 edges"),
        ("parity", "parity", "Δ colors are too few: the parity lemma, on "),
        ("frontier", "frontier", "edges in order, every way to color them fails"),
        ("bridge", "overfull", "401 vertices hold 601 edges, and a color covers at most 200"),
    ],
)
def test_the_reason_is_said_checked_and_saved(source, evidence, words, tmp_path):
    result = result_of(source)
    assert result.evidence == evidence and words in result.reason
    result.save(tmp_path / "c.npz")
    assert check(tmp_path / "c.npz").ok
    assert np.load(tmp_path / "c.npz")["format_version"] == (1 if evidence == "overfull" else 3)


def test_a_snark_inside_a_large_graph_is_found_by_the_trace_of_the_walk():
    graph = nx.disjoint_union(nx.petersen_graph(), nx.random_regular_graph(3, 3000, 1))
    graph.add_edges_from(zip(list(graph[0]), list(graph[10]), strict=True))
    graph.remove_nodes_from([0, 10])
    result = index(graph, timeout=120)
    assert result.verdict == "class-2" and len(result._certificate.arrays["core"]) < 50


def square(order, cells):
    return "".join(" ".join(str(cells.get((r, c), ".")) for c in range(order)) + "\n" for r in range(order))


def test_a_latin_square_is_explained_in_its_own_words(cli, write):
    write("hall.txt", square(30, {(r, c): (r + c) % 17 + 1 for r in range(17) for c in range(14)}))
    ran = cli("extend hall.txt --format latin --figure why.svg --json")
    assert ran.rows[0]["reason"] == "14 cells of row 18 have only 13 symbols between them"
    assert ran.rows[0]["core"]["minimal"] and Path("why.svg").read_text().count("<rect") > 900
    write("tutte.txt", ". 4 3 . 2\n4 . . . .\n. 1 . . .\n. . 5 3 .\n. . 2 1 .\n")
    assert "2 rows need the symbol 4, and only 1 column can take it" in cli("extend tutte.txt --format latin").out


def test_colors_in_a_reason_have_the_users_names_and_stay_text(tmp_path):
    graph, cut, _ = hard_graphs.two_colors_on_a_cut(200)
    result = extend(graph, dict(zip(cut, ["<b>$x_", "&"], strict=True)), 3)
    assert "need the color <b>$x_," in result.reason or "need the color &," in result.reason
    for suffix in ("svg", "tex", "png"):
        result.draw(tmp_path / f"why.{suffix}")
    assert "<b>" not in (tmp_path / "why.svg").read_text() and "199 vertices" in (tmp_path / "why.svg").read_text()
    assert "$x_" not in (tmp_path / "why.tex").read_text()


def test_the_parity_lemma_is_drawn_with_its_blocks_contracted():
    marks = result_of("parity")._scene().marks
    assert 10 <= len(marks) <= 30 and sum(mark.square for mark in marks) == 10


@pytest.mark.parametrize(
    "graph",
    [
        nx.complete_graph(4),
        nx.hypercube_graph(3),
        nx.icosahedral_graph(),
        nx.tutte_graph(),
        nx.disjoint_union(nx.dodecahedral_graph(), nx.empty_graph(2)),
        nx.cartesian_product(nx.cycle_graph(3), nx.path_graph(8)),
    ],
)
def test_a_planar_graph_is_drawn_without_crossings(graph):
    edges = np.array(nx.convert_node_labels_to_integers(graph).edges)
    points = np.round(spread_out(len(graph), edges), 1)
    assert _crossings(points, edges) == 0
    assert min(np.linalg.norm(one - other) for one, other in itertools.combinations(points, 2)) > 20


def test_crossings_are_seen():
    edges = np.array(nx.complete_graph(5).edges)
    assert _crossings(spread_out(5, edges), edges) > 0


def first_to(value):
    return lambda array: np.where(np.arange(len(array)) == np.flatnonzero(array != value)[0], value, array)


FORGERIES = [
    ("hall", {"weights": lambda _: [1, 1, 0, 0]}, "weigh 2, and the colors could carry 2"),
    ("hall", {"weights": lambda _: [1, 1, 1, 1]}, "weigh 4, and the colors could carry 4"),
    ("hall", {"weights": lambda _: [1, 1, 2, 0]}, "weighs more than the bound for color 1"),
    ("hall", {"weights": lambda _: [1, 1, 1, -1]}, "outside 0"),
    ("hall", {"valued_vertices": lambda _: [1]}, "weighs more"),
    ("hall", {"vertex_colors": lambda _: [1]}, "bound for color 2"),
    ("hall", {"vertex_values": lambda _: [0]}, "weighs more"),
    ("hall", {"lists": lambda _: [1, 2, 0, 1, 2, 0, 1, 3, 0, 1, 0]}, "could carry 3"),
    ("tutte", {"weights": lambda weights: np.maximum(weights, 1)}, "precolored"),
    ("tutte", {"precoloring": lambda colors: np.minimum(colors, 1)}, "weighs more|could carry"),
    ("tutte", {"set_values": first_to(1)}, "weighs more"),
    ("tutte", {"set_colors": first_to(3)}, "weighs more"),
    ("tutte", {"set_members": lambda members: members[::-1]}, "does not increase"),
    ("few colors", {"set_sizes": lambda _: [10], "set_members": lambda members: members[1:]}, "weighs more"),
    (
        "few colors",
        {"set_sizes": lambda _: [5, 6], "set_colors": lambda _: [0, 0], "set_values": lambda _: [1, 1]},
        "weighs",
    ),
    (
        "parity",
        {"set_sizes": lambda own: own - (np.arange(len(own)) == 0), "set_members": lambda own: own[1:]},
        "parity|proof",
    ),
    ("parity", {"core": lambda core: core[1:]}, "not in the core|proof"),
    ("parity", {"set_sizes": lambda own: own[:0], "set_members": lambda own: own[:0]}, "proof"),
    ("frontier", {"order": lambda order: order[:-1]}, "can all be colored"),
    ("frontier", {"order": lambda order: np.append(order[0], order)}, "twice"),
    ("frontier", {"order": lambda order: order[np.argsort(np.arange(len(order)) * 101 % 599)]}, "limit|open at once"),
]


@pytest.mark.parametrize(("source", "changes", "reason"), FORGERIES)
def test_a_forgery_is_rejected(source, changes, reason, monkeypatch):
    monkeypatch.setattr("verifier.checker.evidence.frontier.MAX_FRONTIER_WORDS", 1 << 16)
    header, arrays = result_of(source)._certificate.header, result_of(source)._certificate.arrays
    verify(Certificate(header, arrays))
    with pytest.raises(Invalid, match=reason):
        verify(Certificate(header, arrays | {name: np.array(change(arrays[name])) for name, change in changes.items()}))


@pytest.mark.parametrize("source", ["hall", "tutte", "parity", "frontier"])
def test_no_array_of_the_evidence_may_be_missing(source):
    certificate = result_of(source)._certificate
    for name in certificate.arrays:
        with pytest.raises(Invalid):
            verify(
                Certificate(certificate.header, {key: own for key, own in certificate.arrays.items() if key != name})
            )


def test_the_parity_lemma_needs_full_vertices():
    certificate = result_of("parity")._certificate
    arrays = {name: array for name, array in certificate.arrays.items() if name != "colors"}
    header = certificate.header | {"kind": "extend", "verdict": "blocked", "palette": 3}
    arrays["precoloring"] = np.zeros(len(arrays["edges"]), int)
    verify(Certificate(header, arrays))
    with pytest.raises(Invalid, match="does not have 4 edges"):
        verify(Certificate(header | {"palette": 4}, arrays))


def relaxed(part, rng):
    """One precolored edge is freed or changed, or one list gets a color."""
    precoloring, lists = part.precoloring.copy(), dict(part.lists)
    edge, color = rng.randrange(part.graph.m), rng.randint(1, part.palette)
    if precoloring[edge]:
        precoloring[edge] = rng.choice([0, color])
    elif edge in lists:
        lists[edge] = sorted({*lists[edge], color})
    palette = part.palette + (rng.random() < 0.1)
    return replace(part, precoloring=precoloring, lists=lists, palette=palette)


@pytest.mark.parametrize("name", ["hall", "tutte", "matchings", "parity", "frontier"])
def test_evidence_never_passes_for_a_nearby_question_that_has_a_completion(name, monkeypatch, cases=300):
    monkeypatch.setattr(parity, "_ATTEMPTS", 1)
    monkeypatch.setattr(parity, "_FIRST_TREES", 8)
    rejected = 0
    for seed in range(cases):
        part, rng = random_part(seed), random.Random(seed)
        finding = alone(METHODS[name], part) if len(part.uncolored) else None
        if finding is None:
            continue
        evidence = certificate_of(part, finding).arrays
        finding = replace(finding, arrays={key: evidence[key] for key in evidence.keys() - QUESTION})
        for other in (relaxed(part, rng) for _ in range(8)):
            other = Part.of(other)
            if part.graph.find_clash(other.precoloring) is None and is_extendable(other, np.arange(part.graph.m)):
                with pytest.raises(Invalid):
                    verify(certificate_of(other, finding))
                rejected += 1
    assert rejected >= 3
