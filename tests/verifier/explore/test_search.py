import json
import re
from types import SimpleNamespace

import networkx as nx
import pytest

from tests.support.helpers import ROOT, can_complete
from verifier import Graphs, Hypergraphs, Patches, check, claim, search
from verifier.paper.claims import CLAIMS, SLIPS, ruling_rank
from verifier.report.scene import HALO

SIZES = {
    "shattering/small-degree": 92,
    "palette/printed": 2,
    "star/printed": 4,
    "colorful-leaves/procedure": 16,
    "easy-component/degree-in-h": 6,
    "expansion/printed": 5,
    "clustering/printed": 10,
    "colorful-leaves/large-degree": 88,
    "rank-degree/ruling": 54_420,
    "rank-degree/count": 12,
    "reduction/large-degree": 41,
    "move-matching/printed": 6,
    "move-ruling/printed": 7,
    "switch/printed": 5,
    "reduction/printed": 5,
    "one-edge/at-once": 16,
    "least-power/2": 8,
    "least-power/3": 30,
    "least-power/4": 30,
    "least-power/5": 54,
}
ENTRIES = sorted((ROOT / "counterexamples").glob("*/counterexample.json"))
STAR = {"vertices": 4, "edges": [[0, 1], [0, 2], [0, 3]], "degree": 3}


@pytest.mark.parametrize("path", ENTRIES, ids=lambda path: path.parent.name)
def test_each_refutation_has_its_size(path):
    """`test_audit.py` shows that the catalog is what the search finds."""
    record = json.loads(path.read_text())
    assert record["vertices"] == SIZES[record["claim"]]
    assert (", the smallest in " in path.with_name("counterexample.md").read_text()) == (record["vertices"] < 30)


@pytest.mark.parametrize("path", ENTRIES, ids=lambda path: path.parent.name)
def test_the_catalog_replays(cli, path):
    assert cli("check", path).status == 0
    page = path.with_name("counterexample.md").read_text()
    assert ("**The repair.**" in page) != ("**What works instead.**" in page)
    assert not re.search(r"[{\[]['\d\[\\]|None", page)
    # One halo is the legend's.
    assert path.with_name("picture.svg").read_text().count(HALO.color) > 1


def test_the_catalog_has_every_slip():
    assert {json.loads(path.read_text())["claim"] for path in ENTRIES} == set(SLIPS)


@pytest.mark.parametrize("name", ["star-printed", "reduction-printed", "easy-component-degree-in-h"])
def test_the_whole_graphs_are_really_stuck(name):
    record = json.loads((ROOT / "counterexamples" / name / "counterexample.json").read_text())
    graph, colored = (
        nx.Graph(record["edges"]),
        {(u, v): c for u, v, c in record.get("coloring") or record["choice"]["coloring"]},
    )
    palette = 2 * max(degree for _, degree in graph.degree) - 2
    assert not can_complete([tuple(edge) for edge in record["edges"] if tuple(edge) not in colored], colored, palette)


@pytest.mark.parametrize(
    ("name", "change", "reason"),
    [
        ("palette-printed", {"claim": "palette/repaired"}, "does not meet the hypotheses"),
        ("palette-printed", {"vertices": 3, "edges": [[0, 1], [1, 2]]}, "conclusion of palette/printed holds"),
        ("clustering-printed", {"vertices": 11}, "not of the kind"),
        ("palette-printed", {"edges": [[0, 9]]}, "malformed"),
        (
            "star-printed",
            {"choice": {"roots": [0], "forest": [], "coloring": []}},
            "not one that the claim ranges over",
        ),
        ("reduction-large-degree", {"choice": {"roots": [40], "forest": [], "coloring": []}}, "not that of the case"),
        ("star-printed", {"choice": 3}, "malformed"),
        ("clustering-printed", {"settings": {"power": "8"}}, "settings"),
        ("easy-component-degree-in-h", {"coloring": []}, "not that of the case"),
        ("least-power-3", {"parameters": {"trees": [[99, 99, 99, 99]], "pattern": []}}, "parameters"),
        ("palette-printed", {"dropped": "all"}, "dropped is not a list"),
        ("palette-printed", {"vertices": -2}, "vertices is not a count"),
        ("palette-printed", {"names": ["a"]}, "one name for each vertex"),
        ("palette-printed", {"claim": "hso/printed", "hyperedges": [[0], []]}, "hyperedge is empty"),
        ("one-edge-at-once", {"patch": STAR | {"colors": [[]]}}, "its patch is malformed"),
        ("one-edge-at-once", {"patch": STAR | {"colors": [[], [1, 2], [1, 2], [1, 5]]}}, "not of the kind"),
        ("one-edge-at-once", {"patch": STAR | {"colors": [[], [1, 2], [1, 2], [1]]}}, "degree below Δ"),
    ],
)
def test_a_forged_counterexample_is_invalid(write, name, change, reason):
    record = json.loads((ROOT / "counterexamples" / name / "counterexample.json").read_text())
    result = check(write("forged.json", json.dumps(record | change)))
    assert result.verdict == "invalid" and reason in result.reason


def test_a_counterexample_is_tied_to_its_graph(cli, write):
    path = ROOT / "counterexamples" / "palette-printed" / "counterexample.json"
    assert cli("check", path, "--graph", write("same.txt", "0 1\n")).status == 0
    ran = cli("check", path, "--graph", write("other.txt", "0 1\n1 2\n"))
    assert ran.status == 1 and "about another graph" in ran.out


def test_a_counterexample_cannot_name_code_to_run(cli, write):
    record = json.loads(ENTRIES[0].read_text())
    write("trap.py", "raise SystemExit('sprung')")
    ran = cli("check", write("c.json", json.dumps(record | {"claim": "trap.py"})))
    assert ran.status == 2 and "is not known" in ran.err


@pytest.mark.parametrize(
    ("name", "hypothesis"),
    [
        ("star", "center_has_no_colored_edge"),
        ("colorful-leaves", "some-side-shows-delta-colors"),
        ("move-ruling --max-vertices 7", "each_relay_serves_one_edge"),
        ("move-matching", "each_vertex_proposes_once"),
        ("hso", "degree_exceeds_rank"),
        ("two-edges", "half_the_degree_exceeds_rank"),
        ("enough-leaves/printed", "degree_at_least_40"),
        ("enough-leaves", "ball_has_all_its_edges"),
        ("outside-degree", "has_an_edge"),
        ("rank-degree/printed --graphs tree.txt", "matching_is_maximal"),
        ("reduction --power 2", "assignment_is_solvable_below_power_8"),
    ],
)
def test_dropping_a_needed_hypothesis_gives_a_counterexample_that_replays(cli, write, name, hypothesis):
    write("tree.txt", "0 1\n0 2\n0 3\n1 4\n1 5\n2 6\n2 7\n3 8\n3 9\n4 10\n4 11\n")
    assert cli(f"search {name} --drop {hypothesis} --out found").status == 1
    assert cli("check found/counterexample.json").status == 0


def test_the_example_finds_the_petersen_graph(cli, write):
    write("mine.py", (ROOT / "examples" / "snark.py").read_text())
    ran = cli("search mine.py --json --out found")
    assert (ran.status, ran.row["minimality"]) == (1, "smallest")
    assert nx.is_isomorphic(nx.Graph(ran.row["counterexample"]["edges"]), nx.petersen_graph())
    assert (cli("check found").status, cli("check found --claims mine.py").status) == (2, 0)


@pytest.mark.long
def test_sampling_goes_beyond_the_enumeration_and_shrinks():
    @claim(over=Graphs(max_vertices=4))
    def no_vertex_of_degree_five(graph):
        return all(degree < 5 for _, degree in graph.degree)

    result = search(no_vertex_of_degree_five, samples=2000)
    assert (result.minimality, result.counterexample["vertices"], len(result.counterexample["edges"])) == (
        "locally minimal",
        6,
        5,
    )
    assert search(no_vertex_of_degree_five, max_vertices=4).verdict == "holds"
    assert search(no_vertex_of_degree_five, max_vertices=4, beyond=9, samples=2000).verdict == "refuted"


@pytest.mark.parametrize("name", ["palette", "obstruction", "hso", "reduction", "switch/tight", "outside-degree"])
def test_a_search_that_finds_nothing_says_what_was_sampled(name):
    result = search(name, max_vertices=4, beyond=6, samples=20)
    assert result.verdict == "holds" and "larger cases, sampled" in result.scope


def test_hypergraphs_are_sampled_too():
    result = search(claim(over=Hypergraphs(max_vertices=2, max_hyperedges=2))(lambda h: h.max_rank < 3))
    assert result.counterexample["hyperedges"] == [[0, 1, 2]]


def test_sat_finds_the_bad_coloring_on_a_shape(write):
    @claim(over=Patches(max_vertices={3: 5}), assuming=[lambda patch: len(patch.shape) > 5])
    def large_patches_can_be_completed(patch):
        return patch.extendable

    beyond = search(large_patches_can_be_completed)
    assert "picked by SAT" in beyond.scope and beyond.counterexample["patch"]["vertices"] == 6
    given = search(large_patches_can_be_completed, graphs=write("path.g6", nx.to_graph6_bytes(nx.path_graph(12))))
    assert "found by SAT" in given.scope and given.counterexample["patch"]["vertices"] == 12


@pytest.mark.parametrize("value", ["3", "{1: 2}", "[[[0, 1]]]", "[(7, 8, 9)]", "{frozenset([0])}", "'text'", "[(0,)]"])
def test_a_users_choice_may_hold_anything_under_the_keys_that_are_drawn(cli, write, value):
    keys = ["coloring", "forest", "matching", "moved", "routes", "proposals", "roots", "level", "winners", "hard"]
    chooser = f"def anything(graph):\n    yield dict.fromkeys({keys}, {value})\n"
    write(
        "mine.py",
        f"from verifier import *\n{chooser}no = "
        "claim(over=Graphs(min_degree=1).choosing(anything))(lambda case: False)\n",
    )
    assert cli("search mine.py --out found").status == 1
    assert cli("check found --claims mine.py").status == 0


@pytest.fixture(scope="module")
def funneled():
    return CLAIMS["rank-degree/ruling"].domain._case({"degree": 7, "trees": 30, "funnels": 30})


@pytest.mark.long
@pytest.mark.parametrize(
    ("hypothesis", "key", "spoil"),
    [
        ("roots_are_an_mis_of_the_eighth_power", "roots", lambda roots: [1, *roots[1:]]),
        ("every_cluster_is_hard", "roots", lambda roots: roots[1:]),
        ("edges_are_two_ruling", "matching", lambda edges: [*edges, [0, 1]]),
        ("each_cluster_meets_the_quota_on_one_level", "proposal_routes", lambda routes: routes[29:]),
        ("proposals_follow_the_scheme", "proposal_routes", lambda routes: [r for r in routes if r[0] != routes[0][1]]),
    ],
)
def test_each_hypothesis_on_ruling_edges_can_fail(funneled, hypothesis, key, spoil):
    spoiled = SimpleNamespace(**vars(funneled) | {key: spoil(getattr(funneled, key))})
    assert not getattr(ruling_rank, hypothesis)(spoiled)
