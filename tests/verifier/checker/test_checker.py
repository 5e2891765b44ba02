import subprocess
import sys
from dataclasses import replace
from functools import cache

import networkx as nx
import numpy as np
import pytest

from reducer import oracles
from reducer.phases import assign, cluster, color_outside, extend, switch
from tests.support.helpers import SAMPLES, certify_planted, planted_case, stuck_clique
from verifier import InternalError, certify, index, orient
from verifier import extend as decide
from verifier.checker.archive import load
from verifier.checker.assignment import Proposals
from verifier.checker.certificate import Certificate, Invalid
from verifier.checker.clustering import Clustering
from verifier.checker.instance import Instance
from verifier.checker.untrusted.hint_search import why_not_refuted, with_hints
from verifier.checker.verify import verify
from verifier.engines.generate import random_regular

MIXED = {"trees": 6, "chords": 1, "seed": 1}
SOURCES = {
    "certified": lambda: certify_planted(instance=MIXED),
    "easy": lambda: certify(nx.petersen_graph()),
    "low": lambda: certify(nx.star_graph(3)),
    "ruling": lambda: certify_planted(4, algorithm="ruling"),
    "paper": lambda: certify_planted(7, profile="paper"),
    "paper-easy": lambda: certify(nx.complete_graph(5), profile="paper"),
    "skipped": lambda: certify_planted(skip="switch"),
    "premise": lambda: certify(nx.hypercube_graph(3), power=2),
    "three-halves": lambda: certify(nx.complete_graph(6), algorithm="three-halves"),
    "odd-cycle": lambda: certify(nx.cycle_graph(5)),
    "completion": lambda: decide(nx.petersen_graph(), {(0, 1): 2}),
    "obstruction": lambda: decide(*stuck_clique(4)),
    "extend-drat": lambda: decide(*stuck_clique(4), engine="sat"),
    "degree": lambda: decide(nx.star_graph(3), colors=2),
    "overfull": lambda: index(nx.complete_graph(5)),
    "index-drat": lambda: index(nx.petersen_graph()),
    "lists": lambda: decide(nx.path_graph(2), colors=3, lists={(0, 1): [1, 2]}),
    "lists-drat": lambda: decide(nx.path_graph(3), colors=3, lists={(0, 1): [1], (1, 2): [1]}, engine="sat"),
    "multigraph": lambda: index(nx.MultiGraph([(0, 1), (1, 2), (0, 2)] * 2)),
    "orientation": lambda: orient([(0, 1), (1, 2), (2, 3), (3, 0)]),
    "violator": lambda: orient([(0, 1), (2, 3), (2, 3), (2, 3)]),
}


@cache
def certificate(source):
    return load(SAMPLES / "certificate-1-index-drat.npz") if source == "released" else SOURCES[source]()._certificate


def corrupted(source, name, change):
    original = certificate(source)
    array = np.array(original.arrays[name])
    changed = change(array, original.arrays)
    return Certificate(original.header, {**original.arrays, name: array if changed is None else np.asarray(changed)})


def put(position, value):
    def change(array, arrays):
        array[position(arrays) if callable(position) else position] = value(arrays) if callable(value) else value

    return change


def drop_last(array, _):
    return array[:-1]


def reverse(array, _):
    return array[::-1]


def first_leaf_edge(arrays):
    return arrays["parent_edge"][arrays["proposers"][0]]


def an_unmatched_vertex(arrays):
    return np.flatnonzero(arrays["first_hop"] != arrays["nearest"])[0]


CORRUPTIONS = [
    ("certified", "edges", put(1, lambda a: a["edges"][0]), "repeated"),
    ("certified", "edges", put(0, (1, 1)), "loop"),
    ("certified", "names", put(1, 0), "names"),
    ("certified", "roots", put(0, 1), "forest: just the roots"),
    ("certified", "cluster", put(5, 1), "vertex 5 is not one below its parent"),
    ("certified", "depth", put(45, 3), "vertex 45 is not one below its parent"),
    ("certified", "parent_edge", put(45, 0), "parent edge of vertex 45 is not at it"),
    ("certified", "hard", lambda hard, _: np.ones_like(hard), "marked hard, but has a cycle"),
    ("certified", "hard", lambda hard, _: np.zeros_like(hard), "marked easy"),
    ("certified", "cluster", put(0, 1), "lacks its root"),
    ("low", "hard", put(0, True), "has a degree below Δ"),
    ("easy", "reopened", lambda _, a: np.flatnonzero(a["phase1_colors"]), "more edges than a cycle needs"),
    ("certified", "reopened", drop_last, "does not uncolor a cycle"),
    ("certified", "reopened", put(0, 0), "is no chord"),
    ("certified", "phase1_colors", put(lambda a: a["matching"][0], 4), "outside 0 to 3"),
    ("certified", "phase1_colors", put(0, 1), "just the edges outside the forest"),
    ("certified", "phase1_witness", put(lambda a: a["matching"][0], 3), "in place of"),
    ("easy", "phase1_witness", lambda _, a: a["phase1_colors"], "neither a color nor an obstruction"),
    ("ruling", "phase1_blocked", reverse, "does not increase"),
    ("certified", "phase1_blocked", drop_last, "shape"),
    ("certified", "phase1_halves", put(0, (1, 3)), "from the other half"),
    ("certified", "phase1_halves", put(0, (1, 1)), "a half is not Δ−1 colors"),
    ("certified", "matching", drop_last, "not maximal"),
    ("certified", "matching", put(0, 0), "is in the forest"),
    ("certified", "matching", lambda _, a: np.flatnonzero(a["phase1_colors"]), "two of its edges meet"),
    ("ruling", "matching", lambda matching, _: matching[:1], "beyond 2"),
    ("certified", "nearest", put(an_unmatched_vertex, 0), "relays to two"),
    ("certified", "nearest", put(0, 0), "just the vertices with an edge in R"),
    ("certified", "nearest", put(lambda a: a["edges"][a["matching"][0], 0], 0), "ignores its own"),
    (
        "certified",
        "first_hop",
        put(an_unmatched_vertex, lambda a: a["parent_edge"][an_unmatched_vertex(a)]),
        "not on a shortest path in R",
    ),
    ("certified", "proposers", put(0, lambda a: a["proposers"][1]), "proposes twice"),
    ("certified", "proposers", put(0, 1), "no hard cluster's leaf"),
    ("certified", "proposer_halves", put(0, 1), "split unevenly"),
    ("certified", "proposer_halves", put(0, 2), "another cluster's half"),
    ("certified", "won", put((0, 1), lambda a: a["won"][0, 0]), "orientation: two of its edges meet"),
    ("certified", "winners", lambda winners, _: winners[:, ::-1], "did not propose"),
    ("certified", "moved", put((0, 0), first_leaf_edge), "not the first hop"),
    ("certified", "switched", drop_last, "must be switched"),
    ("skipped", "switched", lambda _, a: a["moved"][:1, 0], "against the rule"),
    ("paper", "switched", drop_last, "must be switched"),
    ("skipped", "switch_blocked", put(1, 0), "does not increase"),
    ("skipped", "switch_halves", put(1, (3, 4)), "from the other half"),
    ("certified", "colors", put(0, lambda a: a["colors"][1]), "edge 0–1 and edge 0–2 both have color"),
    ("certified", "colors", put(0, 5), "outside 0 to 4"),
    ("certified", "colors", put(0, 0), "neither a color nor an obstruction"),
    ("certified", "colors", lambda colors, _: colors.astype(float), "does not hold integers"),
    ("certified", "layers", put(0, 0), "just the edges of the extension"),
    ("certified", "layers", put(0, 9), "is empty"),
    ("paper-easy", "reopened", drop_last, "does not uncolor an even cycle"),
    ("paper-easy", "hard", put(0, True), "marked hard, but has an even cycle"),
    ("premise", "violators", put(slice(1, None), -1), "reaches"),
    ("premise", "violators", put(slice(None), -1), "none is given"),
    ("premise", "colors", put(0, 4), "ends with the colors of Phase 1"),
    ("three-halves", "colors", put(0, lambda a: a["colors"][1]), "both have color"),
    ("three-halves", "parts", put(slice(None), 0), "matchings of a level"),
    ("odd-cycle", "odd_cycle", drop_last, "overfull"),
    ("odd-cycle", "odd_cycle", lambda cycle, _: cycle[:0], "outside 1 to 2"),
    ("completion", "precoloring", put(0, 1), "in place of"),
    ("completion", "colors", put(1, 2), "both have color"),
    ("obstruction", "precoloring", put(-1, 4), "from the other half"),
    ("obstruction", "precoloring", put(-1, 0), "does not join the two sides"),
    ("obstruction", "obstruction", drop_last, "shape"),
    ("obstruction", "sides", lambda sides, _: 1 - sides, "from the other half"),
    ("obstruction", "half", put(0, 1), "from the other half"),
    ("extend-drat", "core", drop_last, "proof"),
    ("extend-drat", "precoloring", put(-1, 4), "proof"),
    ("index-drat", "hints", drop_last, "cut short"),
    ("index-drat", "hints", put(0, 10**6), "cites no earlier clause"),
    ("index-drat", "hints", put(0, -1), "cites no earlier clause"),
    ("index-drat", "hints", lambda hints, _: np.delete(hints, -2), "reaches no contradiction"),
    ("index-drat", "lemmas", drop_last, "does not end in the empty clause"),
    ("index-drat", "lemmas", lambda lemmas, _: -lemmas, "forces nothing"),
    ("released", "proof", lambda proof, _: proof[: len(proof) // 8], "proof"),
    ("released", "proof", lambda *_: np.frombuffer(b"0\n", np.uint8), "proof"),
    ("released", "proof", lambda *_: np.frombuffer(b"99999999999 0\n", np.uint8), "proof"),
    ("released", "proof", lambda *_: np.frombuffer(b"999999 0\n", np.uint8), "its formula lacks"),
    ("lists", "colors", put(0, 3), "outside its list"),
    ("lists", "lists", drop_last, "cut short"),
    ("lists", "listed", drop_last, "one list for each"),
    ("lists-drat", "lists", lambda *_: [1, 2, 0, 1, 0], "proof"),
    ("multigraph", "colors", put(0, lambda a: a["colors"][1]), "both have color"),
    ("multigraph", "edges", put(0, (0, 2)), "out of order"),
    ("overfull", "overfull", drop_last, "overfull"),
    ("orientation", "owners", put(0, 3), "is not in hyperedge 1"),
    ("orientation", "owners", lambda *_: [1, 1, 3, 3], "vertex 0 has fewer than 1"),
    ("orientation", "pin_vertices", reverse, "out of order"),
    ("violator", "pin_hyperedges", put(0, 1), "reach 2"),
    ("violator", "violator", lambda *_: [2, 3], "reach 3"),
]


@pytest.mark.parametrize(("source", "name", "change", "reason"), CORRUPTIONS)
def test_a_corrupted_array_is_rejected_for_the_right_reason(source, name, change, reason):
    with pytest.raises(Invalid, match=reason):
        verify(with_hints(corrupted(source, name, change)))


def test_every_array_of_every_certificate_is_corrupted_above():
    assert {name for source in [*SOURCES, "released"] for name in certificate(source).arrays} == {
        row[1] for row in CORRUPTIONS
    }


@pytest.mark.parametrize("source", SOURCES)
def test_no_array_may_be_missing_or_have_another_shape(source):
    header, arrays = certificate(source).header, certificate(source).arrays
    assert verify(certificate(source)).facts["verdict"] == header["verdict"]
    for name in arrays:
        for others in (
            {key: value for key, value in arrays.items() if key != name},
            {**arrays, name: np.array("text")},
        ):
            with pytest.raises(Invalid):
                verify(Certificate(header, others))


@pytest.mark.parametrize(
    ("source", "change", "reason"),
    [
        ("skipped", {"verdict": "certified"}, "2 clusters blocked"),
        ("certified", {"verdict": "blocked"}, "0 clusters blocked"),
        ("skipped", {"skip_switch": False}, "must be switched"),
        ("certified", {"power": 9}, "roots within 9"),
        ("certified", {"power": 3}, "not maximal"),
        ("ruling", {"algorithm": "mis"}, "not maximal"),
        ("ruling", {"profile": "paper"}, "under 4Δ³"),
        ("paper", {"profile": "tight"}, "does not propose"),
        ("three-halves", {"algorithm": "low-degree"}, "Δ ≤ 2"),
        ("obstruction", {"palette": 7}, "only for 2Δ−2"),
        ("degree", {"palette": 3}, "no vertex has more"),
        ("overfull", {"evidence": "degree"}, "no vertex has more"),
        ("overfull", {"verdict": "class-1"}, "verdict"),
        ("index-drat", {"chromatic_index": 3, "verdict": "class-1", "evidence": "degree"}, "outside 1 to 3"),
        ("orientation", {"demand": 2}, "fewer than 2"),
        ("certified", {"vertices": [1]}, "vertices"),
    ],
)
def test_a_false_header_is_rejected(source, change, reason):
    with pytest.raises(Invalid, match=reason):
        verify(Certificate(certificate(source).header | change, certificate(source).arrays))


@pytest.mark.parametrize(
    ("names", "reason"),
    [
        (b'["a", "b", "c", 4]', "not a list of text"),
        (b'["a", "b", "c", "c"]', "4 distinct"),
        (b'["a", "b", "c", "\xff"]', "not UTF-8"),
    ],
)
def test_false_names_are_rejected(names, reason):
    original = certificate("low")
    with pytest.raises(Invalid, match=reason):
        verify(Certificate(original.header, {**original.arrays, "names": np.frombuffer(names, np.uint8)}))


@pytest.mark.parametrize(("limit", "reason"), [("instance.MAX_EDGES", "edges"), ("formula.MAX_CLAUSES", "clauses")])
def test_a_certificate_past_a_limit_is_rejected(monkeypatch, limit, reason):
    original = certificate("index-drat")
    monkeypatch.setattr(f"verifier.checker.{limit}", 14)
    with pytest.raises(Invalid, match=f"14 {reason}"):
        verify(original)


def test_a_pivot_needs_a_color_for_each_edge():
    class_one = index(nx.star_graph(3))._certificate
    with pytest.raises(Invalid, match="pivot has more edges"):
        verify(Certificate(class_one.header | {"evidence": "drat", "pivot": 0}, class_one.arrays))


def test_a_forest_that_is_not_breadth_first_is_rejected():
    """In K₄, vertex 3 hangs below vertex 1, though it is next to the root."""
    original = certify(nx.complete_graph(4), roots=[0])._certificate
    longer = {"depth": np.array([0, 1, 1, 2]), "parent_edge": np.array([-1, 0, 1, 4])}
    with pytest.raises(Invalid, match="shortcut"):
        verify(Certificate(original.header, {**original.arrays, **longer}))


@pytest.mark.parametrize(
    ("graph", "precoloring", "reason"),
    [(nx.path_graph(2), [0], "degree below Δ"), (nx.complete_bipartite_graph(3, 3), [0] * 9, "do not form a tree")],
)
def test_an_obstruction_needs_a_tree_of_full_degree(graph, precoloring, reason):
    whole = nx.disjoint_union(graph, nx.star_graph(3))
    sides = np.array([vertex >= len(graph) // 2 for vertex in graph])
    arrays = {
        "precoloring": np.array([*precoloring, 1, 2, 3]),
        "obstruction": np.arange(len(graph)),
        "sides": sides,
        "half": np.array([1, 2]),
    }
    honest = decide(whole)._certificate
    with pytest.raises(Invalid, match=reason):
        verify(
            Certificate(honest.header | {"verdict": "blocked", "evidence": "obstruction"}, {**honest.arrays, **arrays})
        )


@pytest.mark.parametrize(("shift", "reason"), [(0, "both ends of edge"), (2, "does not fall in step")])
def test_a_proper_coloring_that_three_halves_could_not_make_is_rejected(shift, reason):
    colors, original = index(nx.complete_graph(6))._colors + shift, certificate("three-halves")
    with pytest.raises(Invalid, match=reason):
        verify(Certificate(original.header, {**original.arrays, "colors": colors, "parts": colors % 3}))


def test_proofs_count_only_for_their_own_formula():
    petersen = certificate("index-drat")
    for graph in (nx.complete_graph(4), nx.circular_ladder_graph(5)):
        honest = index(graph)._certificate
        for proof in ({"proof": np.frombuffer(b"0\n", np.uint8)}, {n: petersen.arrays[n] for n in ("lemmas", "hints")}):
            arrays = {**honest.arrays, "core": np.arange(graph.size()), **proof}
            with pytest.raises(Invalid, match="proof"):
                verify(with_hints(Certificate({**petersen.header, "vertices": len(graph)}, arrays)))


def test_a_proof_cannot_contradict_what_a_deleted_clause_implied():
    """The formula forces 2. The proof deletes the clause that does, and then denies 2 in a RAT step."""
    assert "not RUP" in why_not_refuted(iter([[1, 2], [-1]]), "d 1 2 0\n-2 0\n0\n")


def test_degree_must_exceed_rank_under_the_paper_profile(monkeypatch):
    source = certificate("paper")
    proposals = Proposals(source, Clustering(source, Instance(source)))
    proposals.nearest = np.minimum(proposals.nearest, 0)
    with pytest.raises(Invalid, match="δ ≤ r"):
        proposals._check_proposers()
    _spoil(monkeypatch, assign, "route", lambda routes: replace(routes, nearest=np.minimum(routes.nearest, 0)))
    assert certify_planted(7, profile="paper").fallback == "HSO needs δ > r, but δ = 1 and r = 4"


def test_proposers_must_share_a_level_under_the_paper_profile():
    source = certify_planted(7, {"uneven": 1}, profile="paper")._certificate
    proposers = source.arrays["proposers"].copy()
    proposers[0] = np.flatnonzero((source.arrays["depth"] == 5) & (source.arrays["cluster"] == 0))[0]
    with pytest.raises(Invalid, match="not on its cluster's level"):
        verify(Certificate(source.header, {**source.arrays, "proposers": proposers}))


def _spoil(monkeypatch, module, name, spoil):
    original = getattr(module, name)
    monkeypatch.setattr(module, name, lambda *arguments: spoil(original(*arguments)))


def _shifted(array):
    return np.roll(array, 1, axis=0)


def _with_colors(extension, colors):
    return replace(extension, completion=extension.completion._replace(colors=colors))


@pytest.mark.parametrize(
    ("module", "name", "spoil", "reason"),
    [
        (cluster, "choose_roots", lambda roots: roots[1:], "roots: not maximal"),
        (cluster, "choose_roots", lambda roots: np.union1d(roots, [0, 1]), "roots within 8"),
        (cluster, "cluster", lambda c: replace(c, forest=c.forest._replace(depth=c.forest.depth * 2)), "forest"),
        (
            cluster,
            "classify",
            lambda hardness: replace(hardness, reopened=hardness.reopened[1:]),
            "does not uncolor a cycle",
        ),
        (color_outside, "color_outside", lambda colors: np.where(colors == 3, np.int32(4), colors), "phase1_colors"),
        (assign, "route", lambda routes: replace(routes, matching=routes.matching[1:]), "matching: not maximal"),
        (assign, "move", lambda assignment: replace(assignment, won=_shifted(assignment.won)), "did not propose"),
        (assign, "move", lambda assignment: replace(assignment, moved=assignment.won), "moved edges"),
        (assign, "propose", lambda p: replace(p, proposers=p.proposers[:-1], halves=p.halves[:-1]), "proposals"),
        (assign, "orient", lambda outgoing: np.where(outgoing == outgoing[0], -1, outgoing), "violators"),
        (switch, "edges_to_switch", lambda edges: edges[1:], "must be switched"),
        (extend, "extend", lambda e: _with_colors(e, np.maximum(e.completion.colors, 2)), "stage"),
    ],
)
def test_a_broken_phase_is_caught(monkeypatch, module, name, spoil, reason):
    _spoil(monkeypatch, module, name, spoil)
    with pytest.raises(InternalError, match=reason):
        certify(random_regular(3, 30_000).edges, solver="none")


def test_a_broken_built_in_subroutine_is_caught(monkeypatch):
    _spoil(monkeypatch, oracles, "priority_matching", lambda answer: (np.arange(len(answer[0]) * 2), answer[1]))
    graph, choices = planted_case()
    with pytest.raises(InternalError, match="two of its edges meet"):
        certify(graph, **choices)


def test_the_checker_loads_nothing_that_it_checks():
    code = f"""
import sys
before = {{name.partition(".")[0] for name in sys.modules}}
from verifier.checker.archive import load
from verifier.checker.verify import verify
for name in ("1-certify", "2-index-drat", "3-parity"):
    verify(load({str(SAMPLES)!r} + f"/certificate-{{name}}.npz"))
assert "verifier.checker.untrusted" not in sys.modules
from verifier.checker.untrusted.hint_search import with_hints
verify(with_hints(load({str(SAMPLES)!r} + "/certificate-1-index-drat.npz")))
loaded = {{name.partition(".")[0] for name in sys.modules}}
print({{name for name in loaded - set(sys.stdlib_module_names) if name[0] != "_"}} - {{"numpy", "verifier"}} - before)
"""
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "set()\n"


@pytest.mark.parametrize("highest", [3, 1000], ids=["by a table", "by sorting"])
def test_a_clash_is_found_whatever_the_palette(highest):
    path = Instance(
        Certificate({"vertices": 5}, {"names": np.arange(5), "edges": np.array([[0, 1], [1, 2], [2, 3], [3, 4]])})
    )
    path.check_proper("colors", np.array([highest, 0, 0, highest]))
    for colors in ([0, 0, highest, highest], [1, highest, highest, 0], [1, 1, 0, highest]):
        with pytest.raises(Invalid, match="both have color"):
            path.check_proper("colors", np.array(colors))
