"""Each kind of file or object that could pass for another graph."""

import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx

from tests.support.helpers import SAMPLES
from tests.support.layouts import lines, workbook, zipped
from verifier import Graphs, InputError, check, claim, extend, index, orient, sweep

PRISM = sorted(nx.circular_ladder_graph(3).edges)
ROWS = [sorted(nx.Graph(PRISM)[v]) for v in range(6)]
NAMED = [("abcdef"[u] * 2, "abcdef"[v] * 2) for u, v in PRISM]
GRAPHML = '<graphml><graph><node id="ž"/><node id="b"/><edge source="ž" target="b" directed="true"/></graph></graphml>'


def numbered(rows):
    return [(number, *row) for number, row in enumerate(rows, 1)]


@pytest.mark.parametrize(
    ("name", "content", "format", "size"),
    [
        ("g.mtx", lines(PRISM), "edgelist", (6, 9)),
        ("g.col", "6\n" + lines(PRISM), "edgelist", (6, 9)),
        ("g.json", "Bw\n", "graph6", (3, 3)),
        ("g", "# prism\n6 9\n" + lines(PRISM), "edgelist", (6, 9)),
        ("g", "7 9\n" + lines((*edge, 2) for edge in PRISM), "edgelist", (7, 9)),
        ("g", "% no banner\n6 6 9\n" + lines((u + 1, v + 1, 0.5) for u, v in PRISM), "edgelist", (6, 9)),
        ("g", lines((v, *row) for v, row in enumerate(ROWS)), "adjlist", (6, 9)),
        ("g", "0:1 2\n1:0 2\n2:0 1\n", "adjlist", (3, 3)),
        ("g", "a: [b, c]\nb: [c]\n", "adjlist", (3, 3)),
        ("g", "1\n6\n" + lines(ROWS), "neighbors", (6, 9)),
        ("g", lines(PRISM, "-"), "arrows", (6, 9)),
        ("g", lines(NAMED, " -> "), "arrows", (6, 9)),
        ("g", "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "edgelist", (3, 2)),
        ("g.csv", "(0, 0),(0, 1)\n(0, 1),(1, 1)\n", "csv", (3, 2)),
        ("g", str(list(enumerate(ROWS))), "printed", (6, 9)),
        ("g", str(list(map(tuple, ROWS))), "printed", (6, 9)),
        ("g", "3 3\n0 1 1\n1 0 0\n1 0 0\n", "matrix", (3, 2)),
        ("g", "1 a \n2 b \n3 c \n# \n1 2 \n", "tgf", (3, 1)),
        ("g", "6\n" + str(PRISM), "printed", (6, 9)),
        ("g", "".join(f"{edge}\n" for edge in PRISM), "printed", (6, 9)),
        ("g", str([tuple(map(np.int64, edge)) for edge in PRISM]), "printed", (6, 9)),
        ("g", "Out[3]= {1 \\[UndirectedEdge] 2, 2 \\[UndirectedEdge] 3}", "printed", (3, 2)),
        ("g.csv", "#,source,target\n" + lines(numbered(NAMED), ","), "csv", (6, 9)),
        ("g.csv", ",gene1,gene2\n" + lines(numbered(NAMED), ","), "csv", (6, 9)),
        ("g.csv", "teacher,class\n" + lines(NAMED, ","), "csv", (6, 9)),
        ("g.csv", "start,end,from,to\n" + lines((("7:00", "8:30", *edge) for edge in NAMED), ","), "csv", (6, 9)),
        ("g", '"from" "to"\n' + lines((f'"{i}"', u, v) for i, u, v in numbered(PRISM)), "edgelist", (6, 9)),
        ("g.csv", "source,target\n#go,a\n#go,b\na,b\n", "csv", (3, 3)),
        ("g.csv", "source,target\na,#go\nb,#go\na,b\n", "csv", (3, 3)),
        ("g.csv", "source,target\na,b\n#a,c\n#a,d\nb,c\n", "csv", (3, 2)),
        ("g", 'label "x"\ngraph [ node [ id 1 ] ]', "gml", (1, 0)),
        ("g", "p edge 2 1\nv 1 0 0\nx A 1\ne 1 2\n", "dimacs", (2, 1)),
        ("g", ">A geng n=3\nBw\n>Z 1 graphs generated in 0.00 sec\n", "graph6", (3, 3)),
        ("g", 'graph { "" -- a }', "dot", (2, 1)),
        ("g", "graph { subgraph p { subgraph s {a} } subgraph q { c -- subgraph s {b} } }", "dot", (3, 1)),
        ("g", "*Vertices 3\n*Arcslist\n1 2 3\n*Partition x\n*Vertices 3\n1\n1\n2\n", "pajek", (3, 2)),
        ("g", '{"nodes": [{"id": "x"}, {"id": "y"}], "links": [{"source": 0, "target": 1}]}', "json", (2, 1)),
        (
            "g",
            '{"graph": {"nodes": {"x": {}, "y": {}, "z": {}}, "edges": [{"source": "x", "target": "y"}]}}',
            "json",
            (3, 1),
        ),
        ("g", "3 2\n0 1 1\n1 0 0\n1 0 0\n", "matrix", (3, 2)),
        ("g", "a-b: red\nb-c: blue\na-c: teal\n", "arrows", (3, 3)),
        ("g", lines(sorted((edge[::-1] for edge in PRISM), reverse=True)), "edgelist", (6, 9)),
        ("g", lines(sorted(nx.wheel_graph(7).edges, reverse=True)), "edgelist", (7, 12)),
        ("g", "1 0 3\n2 0 3\n3 1 2\n4 1 8\n5 2 1\n", "edgelist", (6, 5)),
        ("g.sif", "source\tinteraction\ttarget\na\tpp\tb\nb\tpp\tc\n", "sif", (3, 2)),
        ("g.csv", "Player 1,Player 2,score\na,b,\nb,c,\nc,d,\na,c,3\n", "csv", (4, 4)),
        ("g", b"\0\x2c\x01\x2c\x01" + bytes(2 * 299), "multicode", (300, 1)),
    ],
)
def test_read_with_no_flag(cli, write, name, content, format, size):
    row = cli("index --json", write(name, content)).row
    assert (row["format"], row["vertices"], row["edges"]) == (format, *size)


CYCLE = "5 5\n2 5\n1 3\n2 4\n3 5\n1 4\n"


@pytest.mark.parametrize(
    ("content", "flag", "size"),
    [
        ("4 3\n0 1\n1 2\n2 3\n", "--header", (4, 3)),
        ("4 3\n0 1\n1 2\n2 3\n", "--no-header", (5, 4)),
        ("6 9\n" + lines(PRISM[:-1]), "--header", (6, 8)),
        ("2 3\n3 4\n0 4\n0 1\n1 2\n", "--format neighbors", (5, 5)),
        ("1 3\n0 2\n1 3\n0 2\n", "--format edgelist", (4, 2)),
        (CYCLE, "--format metis", (5, 5)),
        (lines(numbered(PRISM)), "--columns 2,3", (6, 9)),
        (lines(numbered([(2, 3), (6, 9), (6, 10), (7, 8), (9, 10)])), "--columns 2,3", (7, 5)),
        ("match,heim,gast\n" + lines(numbered(NAMED), ","), "--columns 2,3", (6, 9)),
        (lines(("e", *edge) for edge in PRISM), "--columns 2,3", (6, 9)),
        (lines(((u, "likes", v) for u, v in NAMED), "\t"), "--columns 1,3", (6, 9)),
        (lines((1700000000 + 7 * i, u, v) for i, u, v in numbered(PRISM)), "--columns 2,3", (6, 9)),
        (lines(zip(*PRISM, strict=True)), "--format transposed", (6, 9)),
        (lines([int(v in edge) for edge in PRISM] for v in range(6)), "--format incidence", (6, 9)),
        ("0 1 0\n0 0 1\n1 0 0\n", "--format matrix", (3, 3)),
        ("0 1 2\n1 0 1\n2 1 0\n", "--format matrix", (3, 3)),
        (",x,y,z\na,1,0,2\nb,0,3,1\n", "--format matrix --bipartite", (5, 4)),
        (lines((v, *row) for v, row in enumerate([*ROWS[:-1], [1, 3, 4]])), "--format adjlist", (6, 10)),
        ("C~ K4\n", "--format graph6", (4, 6)),
        ("%%MatrixMarket matrix coordinate pattern general\n% 3 3 2\n2 1\n3 2\n", "--format edgelist", (3, 2)),
        ("%%MatrixMarket matrix coordinate pattern general\n2 3 2\n2 1\n2 2\n", "--bipartite", (5, 2)),
        (json.dumps([[1, 3], [0, 2], [1, 3], [0, 2]]), "--format printed", (4, 2)),
        ('{"e1": [1, 2], "e2": [2, 3]}', "--format printed", (5, 4)),
    ],
)
def test_a_refusal_names_the_flag_that_settles_it(cli, content, flag, size):
    refused = cli("index -", stdin=content)
    assert (refused.status, refused.out) == (2, "") and flag in refused.err
    row = cli(f"index - --json {flag}", stdin=content).row
    assert (row["vertices"], row["edges"]) == size


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n", "git lfs pull"),
        ("<!DOCTYPE html><html></html>", "a web page"),
        ("LEDA.GRAPH\nvoid\nvoid\n", "save the graph as"),
        ('<graphml><graph><locator href="g"/></graph></graphml>', "in another file"),
        ("&B?G\n", "underlyingg"),
        (">A geng n=3\nBw\n>Z 2 graphs generated in 0.00 sec\n", "line 3: after 1 graphs"),
        (str(PRISM)[:-9], "cut short"),
        ("".join(f"{edge},\n" for edge in PRISM)[1:], "half a pair of brackets"),
        (repr(np.arange(4000).reshape(-1, 2)), "line 4"),
        ("[(0, __import__('os').mkdir('sprung'))]", "unexpected"),
        ("[(0, print(1))]", "would have to be evaluated"),
        ("{{1, 2, 3}, {2, 3, 4}}", "more than two vertices"),
        ("1: 2 3\n2: 1 3\n", "3 has no list of its own"),
        ("Graph 1, order 3.\n0 : 1;\n1 : 0;\n", "declares 3 vertices"),
        ("0.5 0.25\n1.5 0.75\n2 3.5\n", "weights or coordinates"),
        ("teacher,class,start,end\nana,7a,8:00,9:00\nben,7a,9:00,10:00\n", "--columns"),
        ("teacher,class,start,end\nana,7a,1,2\nben,7a,2,3\n", "--columns"),
        ("#go,a\n#go,b\na,b\n", "could be a name or open a comment"),
        (
            lines((v, ",".join(map(str, row))) for v, row in enumerate(ROWS)).replace(" ", "\t"),
            "lists several vertices",
        ),
        (lines((f"{v}.", *row) for v, row in enumerate(ROWS)), "lists of neighbors"),
        (lines(("Vertex", f"{v}:", *row) for v, row in enumerate(ROWS)), "adjacency list"),
        ("2\n" + 2 * ("6 9\n" + lines(PRISM)), "--header"),
        (lines((f"{number}:", u, v) for number, u, v in numbered(PRISM)), "--columns 2,3"),
        ("# a\nb 1\nc 1\n# b\nc 1\n# c\nd 1\n", "LGL"),
        ("| u | v |\n|---|---|\n| 1 | 2 |\n", "a rule"),
        ("0 1 0 2 0 3\n1 2 1 3 2 3\n4 5 4 6 5 6\n", "several edges"),
        ("0,1,1,0,1\n1,0,n/a,0,0\n1,1,0,1,0\n0,0,1,0,1\n1,0,0,1,0\n", "looks like a matrix"),
        ('{"0": [1, NaN], "1": [0]}', "name different things"),
        ("p hs 2 1\n1 2\n", "edgecert orient"),
        (b">>planar_code<<\x03\x02\x00\x01\x03", "cut short"),
        (b">>planar_code<<\x02\x02\x00\x00", "only one of its ends"),
        (lambda: zipped(a_txt="1 2", b_txt="2 3"), "2 data files"),
        (lambda: workbook([("u", "v"), (1, 2), ("=A2+1", "=B2+1")]), "formula with no value"),
        (lambda: workbook([("u", "v"), (1, 2), ("#N/A", 3)]), "line 3: a cell holds the spreadsheet error"),
    ],
)
def test_refused_with_the_cause(cli, content, message):
    ran = cli("index -", stdin=content() if callable(content) else content)
    assert (ran.status, ran.out) == (2, "") and message in ran.err


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("0 1 5\n1 2 3\n2 3 1\n", "0-1 1-2 2-3"),
        ("1 2 3\n2 3 4\n3 4 5\n", "1-2 2-3 3-4"),
        ("0 1 2\n0 2 3\n0 3 1\n", "0-1 0-2 0-3"),
        ("1 0\n2 0\n3 0\n", "0-1 0-2 0-3"),
        ("0 2 1\n1 3 2\n2 3 3\n", "0-2 1-3 2-3"),
        ("f(x) g(x)\n[1] f(x)\n", "f(x)-g(x) [1]-f(x)"),
        ("8:00 9:00\n9:00 9:30\n", "8:00-9:00 9:00-9:30"),
        ("Bo Cy\nCy Dog\n", "Bo-Cy Cy-Dog"),
        ("start,end\n1,2\n", "1-2"),
        ("x,y\na,b\nb,c\n", "x-y a-b b-c"),
    ],
)
def test_an_edge_list_that_only_resembles_something_else(write, content, edges):
    coloring = index(write("g", content)).coloring
    assert {frozenset(map(str, edge)) for edge in coloring} == {frozenset(edge.split("-")) for edge in edges.split()}


def test_a_suffix_settles_only_what_the_content_leaves_open(cli, write):
    assert cli("index --json", write("g.graph", CYCLE)).row["format"] == "metis"
    assert cli("index --json", write("g.graph", lines(PRISM))).row["format"] == "edgelist"
    assert cli("index --json", write("g.edges", lines(ROWS))).row["format"] == "neighbors"


@pytest.mark.parametrize(
    "command", ["certify", "extend", "index", "locality", "sweep palette --graphs", "check c.npz --graph"]
)
def test_every_command_says_how_it_read_the_file(cli, write, command):
    write("g.csv", "My lessons\nday,who,whom\nmo,a,b\ntu,b,a\nwe,b,c\nth,c,c\n")
    cli("index g.csv --columns who,whom --out c.npz")
    how = {"format": "csv", "columns": ["who", "whom"], "self_loops": 1, "repeated_edges": 1}
    assert cli(f"{command} g.csv --columns Who,whom --json").row.items() >= how.items()
    line = "read as csv, columns who and whom; ignored line 1, other columns; dropped 1 loop and merged 1 repeated edge"
    assert cli(f"{command} g.csv --columns who,whom").out.splitlines()[0] == f"{line}; first edge a–b"


@pytest.mark.parametrize("flags", ["--columns 1,1", "--columns 1,4", "--columns u,w", "--columns 1,2 --format dot"])
def test_columns_that_cannot_be_meant(cli, flags):
    assert cli(f"index - {flags}", stdin="graph { u -- v }" if "dot" in flags else "u,v\n1,2\n").status == 2


def test_two_sides_that_share_their_numbers(cli, write):
    write("cells.csv", "row,column\n" + lines(((r, c) for r in (1, 2) for c in (1, 2)), ","))
    write("given.csv", "row,column,symbol\n1,1,1E+00\n2,2,2\n")
    assert "give --bipartite" in cli("index cells.csv").err
    row = cli("extend cells.csv --bipartite --colors 2 --precoloring given.csv --json").row
    assert (row["vertices"], row["edges"], row["verdict"]) == (4, 4, "blocked")
    assert cli("index - --bipartite", stdin="C~").status == 2


def test_a_color_column_is_pointed_out_and_can_be_used(cli, write):
    write("g.csv", "u,v,color\na,b,1\nb,c,\nc,d,2\n")
    assert "give the same file as --precoloring" in cli("extend g.csv --colors 2").err
    assert cli("extend g.csv --colors 2 --precoloring g.csv --json").row["verdict"] == "blocked"


def test_declared_encodings_directions_and_weights(cli):
    ran = cli("extend - --colors 0", stdin=('<?xml version="1.0" encoding="ISO-8859-2"?>' + GRAPHML).encode("latin2"))
    assert "ž–b" in ran.out and "directions are ignored" in ran.err
    assert "weights are ignored" in cli("index -", stdin="graph { a -- b [weight=3] }").err


@pytest.mark.parametrize(
    ("content", "format"),
    [
        ("c x\np hs 4 2\n1 2 3\n3 2\n", "pace"),
        ("p htd 4 2\n1 1 2 3\n2 3 2\n", "pace"),
        (
            json.dumps(
                {
                    "nodes": [{"node": "z"}],
                    "incidences": [{"edge": e, "node": v} for e, v in ["1a", "1b", "1c", "2b", "2c"]],
                }
            ),
            "hif",
        ),
    ],
)
def test_hypergraph_formats(cli, content, format):
    row = cli("orient - --json --out c.npz", stdin=content).row
    assert (row["format"], row["vertices"], row["hyperedges"], row["max_rank"]) == (format, 4, 2, 3)
    assert cli("check c.npz --graph -", stdin=content).status == 0


def test_a_metis_graph_does_not_pass_for_a_hypergraph(cli):
    content = "6 9\n" + lines([w + 1 for w in row] for row in ROWS)
    assert "--format hmetis" in cli("orient -", stdin=content).err
    assert cli("orient - --format hmetis --json", stdin=content).row["vertices"] == 9


def test_a_journal_does_not_carry_over_to_another_reading(cli, write):
    write("g.txt", lines(numbered(PRISM)))
    cli("sweep palette --graphs g.txt --columns 2,3 --journal j.db")
    assert (
        "the reading of that file has changed" in cli("sweep palette --graphs g.txt --columns 1,2 --journal j.db").err
    )


def test_a_journal_about_a_misread_file_is_refused(cli, write):
    for name in ("journal-1-misread.db", "journal-1-misread.txt"):
        write(name, (SAMPLES / name).read_bytes())
    ran = cli("sweep palette --graphs journal-1-misread.txt --journal journal-1-misread.db")
    assert ran.status == 2 and "as another graph" in ran.err


TRIANGLE = [(0, 1), (1, 2), (2, 0)]


@pytest.mark.parametrize(
    "graph",
    [
        *(np.array(TRIANGLE, kind) for kind in (np.uint8, np.uint32, np.uint64, np.int8)),
        np.array(TRIANGLE, np.uint64) + np.uint64(2**63),
        [("a", "b"), ["b", "c"], {"c", "a"}],
        nx.cycle_graph(3).edges,
        rustworkx.generators.cycle_graph(3).edge_list(),
        pd.DataFrame([("a", "b"), ("b", "c"), ("c", "a")]),
    ],
)
def test_objects_that_are_graphs(graph):
    assert (index(graph).chromatic_index, extend(graph).format) == (3, None)


def test_paths_in_python(write):
    path = write("g.txt", lines(PRISM))
    assert index(path) == index(str(path)) and check(index(path), path).format == "edgelist"
    assert orient(write("h.hgr", "2 2\n1 2\n1 2\n")).verdict == "orientable"
    with pytest.raises(InputError, match="2 graphs"):
        index(write("two.g6", "Bw\nC~\n"))


@pytest.mark.parametrize(
    "graph",
    [7, None, {0: [1]}, ["ab"], [(0, 1, 2)], [([0], [1])], np.eye(3, dtype=int), np.ones((3, 2))],
)
def test_objects_that_are_no_graphs(graph):
    with pytest.raises(InputError, match="a graph must be a networkx graph"):
        index(graph)


@pytest.mark.parametrize(
    "hypergraph",
    [{"e1": [1, 2], "e2": [2, 3], "e3": [3, 1]}, nx.cycle_graph(["one", "two", "six"]), ["ab", "bc", "ca"]],
)
def test_objects_that_are_hypergraphs(hypergraph):
    result = orient(hypergraph)
    assert (result.verdict, result.vertices, result.hyperedges) == ("orientable", 3, 3)


@pytest.mark.parametrize("hypergraph", [7, [1, 2], ["one", "two"], np.eye(3, dtype=int), np.eye(3).tolist(), [[[1]]]])
def test_objects_that_are_no_hypergraphs(hypergraph):
    with pytest.raises(InputError, match="a hypergraph must be"):
        orient(hypergraph)


def test_a_sweep_over_graphs_from_python(tmp_path):
    has_even_size = claim(over=Graphs(connected=True))(lambda graph: graph.size() % 2 == 0)
    given = [nx.path_graph(3), nx.empty_graph(2), nx.cycle_graph("abcd")]
    result = sweep(has_even_size, graphs=iter(given), journal=tmp_path / "j.db", timeout=100)
    assert (result.verdict, result.graphs_by_order, result.skipped) == ("holds", {3: 1, 4: 1}, 1)
    assert sweep(has_even_size, graphs=nx.cycle_graph("abc")).counterexample["names"] == ["a", "b", "c"]
    for graphs, message in [(given[:2], "has changed"), ([], "no graph"), (7, "must be"), (TRIANGLE, "must be")]:
        with pytest.raises(InputError, match=message):
            sweep(has_even_size, graphs=graphs, journal=tmp_path / "j.db")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Week,Date,Host,Pitch,Visitor\n1,Sat,A,x,B\n1,Sun,C,y,D\n2,Sat,B,x,C\n2,Sun,D,y,A\n", "--columns 3,5"),
        ("match,round,home,venue,away\n1,x,0,Hall,2\n2\n3,y,1,Hall,2\n", "line"),
        ("4 4\n1 2\n2 3\n3 4\n4 1\n0 0\n", "may only close the list"),
    ],
)
def test_the_first_two_columns_need_evidence(cli, write, content, cause):
    ran = cli("index", write("g.txt", content))
    assert ran.status == 2 and cause in ran.err


@pytest.mark.parametrize(
    "content",
    ["3 3  0 1 3 0 2 1 1 2 1\n", str(nx.to_dict_of_dicts(nx.MultiGraph([(0, 1)] * 3 + [(0, 2), (1, 2)])))],
)
def test_parallel_edges_of_multig_and_of_a_dict_of_dicts(cli, write, content):
    row = cli("index --multigraph --json", write("g.txt", content)).row
    assert (row["edges"], row["chromatic_index"]) == (5, 5)


def test_a_hypergraph_as_plain_rows(cli):
    assert "--format rows" in cli("orient -", stdin="a b c\nb c\n").err
    row = cli("orient - --format rows --json", stdin="a b c\nb c\n").row
    assert (row["vertices"], row["hyperedges"]) == (3, 2)


@pytest.mark.parametrize(
    ("content", "format", "cause"),
    [
        ("3 5\n0 1 1\n1 0 0\n1 0 0\n", "matrix", "declares 5 edges, and the matrix has 2"),
        ("3 2  0 1 2 1 3 1\n", "multig", "expected pairs U < V below 3"),
        ("3 2  0 1 2\n", "multig", "for each pair"),
        ("{0: [1], 1: [0], 0: [2]}", "printed", "stands twice"),
    ],
)
def test_a_file_that_contradicts_itself_is_refused(cli, write, content, format, cause):
    ran = cli(f"index --format {format}", write("g.txt", content))
    assert ran.status == 2 and cause in ran.err
