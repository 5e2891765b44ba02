"""LOCAL algorithms that are written for one node."""

import runpy

import networkx as nx
import pytest

from reducer import contracts
from reducer.local.network import Network
from reducer.local.panconesi_rizzi import forest_coloring, forest_matching
from tests.support.helpers import ROOT, certify_planted, planted_case
from verifier import OracleError, Oracles, certify, locality, simulate
from verifier.formats.objects import as_named_graph

LUBY, FORESTS = (ROOT / "examples" / name for name in ("luby.py", "panconesi_rizzi.py"))
luby, forests = runpy.run_path(str(LUBY))["luby"], runpy.run_path(str(FORESTS))
GRAPHS = [
    *(nx.gnp_random_graph(3 + 4 * seed, 0.2, seed) for seed in range(1, 12)),
    *(
        nx.path_graph(2),
        nx.path_graph(300),
        nx.star_graph(9),
        nx.complete_graph(7),
        nx.random_regular_graph(3, 1000, 0),
    ),
]


@pytest.mark.parametrize("graph", GRAPHS, ids=str)
def test_panconesi_rizzi_on_arrays_is_the_program(graph):
    network = Network.of(as_named_graph(graph).graph)
    edges, (colors, rounds) = network.graph.edges.tolist(), forest_coloring(network)
    colored, matched = (simulate(forests[name], graph) for name in ("coloring", "matching"))
    assert contracts.coloring(colors, network).tolist() == [
        colored.outputs[u][colored.neighbors[u].index(v)] for u, v in edges
    ]
    matching, matching_rounds = forest_matching(network)
    assert contracts.matching(matching, network).tolist() == [
        index for index, (u, v) in enumerate(edges) if matched.outputs[u] == matched.neighbors[u].index(v)
    ]
    assert rounds == colored.rounds == matching_rounds == matched.rounds


def test_lubys_program_finds_a_maximal_independent_set_that_the_seed_fixes():
    graph = nx.relabel_nodes(nx.gnp_random_graph(200, 0.03, 1), "v{}".format)
    one, again, other = (simulate(luby, graph, seed=seed).outputs for seed in (1, 1, 2))
    members = {vertex for vertex in graph if one[vertex]}
    assert one == again != other and nx.is_dominating_set(graph, members) and not graph.subgraph(members).size()


def flood(node):
    if not node.input:
        while not (yield):
            pass
    yield node.to_all("news")


def test_the_engine_counts_the_rounds():
    assert simulate(flood, nx.path_graph(7), inputs={0: True}).rounds == 7
    assert simulate(lambda node: node.degree, nx.path_graph(3)).rounds == 0
    assert simulate(flood, nx.path_graph(7), inputs={0: True}, max_rounds=7).rounds == 7
    with pytest.raises(OracleError, match="flood still runs at node 6 after 6 rounds"):
        simulate(flood, nx.path_graph(7), inputs={0: True}, max_rounds=6)


def test_a_message_cannot_be_changed_after_it_is_sent():
    def smuggle(node):
        heard = yield node.to_all((box := [],))
        box.append(node.id)
        return list(heard[0][0])

    assert simulate(smuggle, nx.path_graph(2)).outputs == {0: [], 1: []}


@pytest.mark.parametrize(
    ("second_round", "cause"),
    [
        (lambda: 1 // 0, "ZeroDivisionError"),
        (lambda: {2: "x"}, "sends to port 2"),
        (lambda: ["x"], "must yield a dict"),
    ],
)
def test_a_fault_names_its_node_and_round(second_round, cause):
    def faulty(node):
        yield
        yield second_round() if node.degree == 2 else None

    with pytest.raises(OracleError, match=f"faulty failed at node b, after round 1.*{cause}"):
        simulate(faulty, [("a", "b"), ("b", "c")])


def first_come(node):
    """Vertices ask their hyperedges in turn, and each grants one request."""
    is_free = True
    for turn in range(node.max_degree):
        asking = yield {turn: "may I?"} if node.input == "vertex" else None
        granted = yield {min(asking): "yes"} if asking and is_free else None
        is_free = is_free and not asking
        if granted:
            return turn


@pytest.mark.parametrize(
    ("role", "program", "algorithm"),
    [
        ("mis", luby, "mis"),
        ("ruling_set", luby, "ruling"),
        ("coloring", forests["coloring"], "ruling"),
        ("matching", forests["matching"], "mis"),
        ("orientation", first_come, "mis"),
    ],
)
def test_a_program_fills_each_oracles_place(role, program, algorithm):
    graph, choices = planted_case(trees=4, necklace=True)
    roots = choices["roots"] if role == "orientation" else None
    run = certify(graph, algorithm=algorithm, roots=roots, solver="none", oracles=Oracles(**{role: program}))
    (entry,) = (entry for entry in run.ledger if entry.routine == program.__name__)
    assert run.verdict == "certified" and entry.oracle and entry.rounds > 0


@pytest.mark.parametrize(
    ("role", "output", "breach"),
    [
        ("mis", lambda node: 1, "not True or False"),
        ("coloring", lambda node: [1 + node.id % 3] * node.degree, "different colors"),
        ("coloring", lambda node: 1, "a color for each"),
        ("matching", lambda node: 0 if node.degree else None, "just one end"),
        ("orientation", lambda node: node.degree, "not one of its ports"),
    ],
)
def test_a_wrong_output_is_a_broken_contract(role, output, breach):
    def wrong(node):
        yield
        return output(node)

    graph, choices = planted_case()
    with pytest.raises(OracleError, match=f"the {role} oracle wrong broke its contract: .*{breach}"):
        certify(graph, roots=None if role == "mis" else choices["roots"], oracles=Oracles(**{role: wrong}))


def test_programs_come_from_files_on_the_command_line(cli, write):
    cli("generate planted --out g.txt")
    flags = ["--oracle", f"mis={LUBY}", "--oracle", f"coloring={FORESTS}", "--oracle", f"matching={FORESTS}:matching"]
    programs = cli("certify g.txt --json", *flags).row
    arrays = cli(
        "certify g.txt --json --coloring-oracle panconesi-rizzi --oracle matching=panconesi-rizzi", *flags[:2]
    ).row
    assert programs["verdict"] == "certified" and programs["rounds"] == arrays["rounds"]
    write("bad.py", "def mis(node):\n    yield\n    return node.colour\n")
    for line, message in [
        ("mis=bad.py", "after round 1 (bad.py, line 3): AttributeError"),
        ("mis=bad.py:other", "bad.py: it has no program named other"),
        ("mis=absent.py", "absent.py"),
        ("mis=luby", "the built-in mis oracles are greedy, rounding"),
        ("colour=bad.py", "one of the roles"),
        (f"coloring={FORESTS} --max-rounds 5", "after 5 rounds"),
    ]:
        ran = cli(f"certify g.txt --oracle {line}")
        assert ran.status == 2 and message in ran.err
    assert cli("locality g.txt --trials 1 --coloring-oracle panconesi-rizzi").status == 3


def test_the_audit_catches_a_program_that_shares_a_variable():
    seen = []

    def gossip(node):
        seen.clear()
        yield
        seen.append(node.degree)
        colors = yield from forests["coloring"](node)
        return {port: (color + sum(seen) // 2) % 3 + 1 for port, color in colors.items()}

    result = locality(nx.ladder_graph(150), oracles=Oracles(coloring=gossip), trials=6)
    assert result.verdict == "refuted" and "gossip" in result.reason


def test_the_built_in_names_serve_the_planted_run():
    run = certify_planted(oracles=Oracles(matching="panconesi-rizzi"))
    assert run.switches == 2 and any("Panconesi" in entry.routine for entry in run.ledger)
