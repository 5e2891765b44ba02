import contextlib
import gzip
import html
import json
import logging
import re

import networkx as nx
import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from tests.support.files import file_of, graphs_of
from verifier import InputError, certify
from verifier.formats import fields
from verifier.formats.colorings.given import read_colors
from verifier.formats.first_phase import given_precoloring, load_roots
from verifier.formats.graph6 import decode_block
from verifier.formats.hypergraphs import hypergraph_in
from verifier.formats.integers import parse_integer_rows
from verifier.formats.objects import as_named_graph
from verifier.formats.output import atomic_file
from verifier.formats.readers import lines
from verifier.formats.source import decode_source, open_source
from verifier.formats.tables import edge_list, sheet
from verifier.formats.writers import write_coloring, write_roots


def load_precoloring(graph, source, palette):
    return given_precoloring(read_colors(graph, source), palette)


def read(content, name="input", format=None, header=None):
    raw = content.encode() if isinstance(content, str) else content
    return graphs_of(name, raw, format=format, header=header)


def shape(named):
    return set(map(str, named.labels)), {frozenset(map(str, pair)) for pair in named.pairs()}


def expected(vertices, edges):
    return set(vertices.split()), {frozenset(edge.split("-")) for edge in edges.split()}


@pytest.mark.parametrize(
    ("content", "vertices", "edges", "note"),
    [
        ("zed mid\nmid abe\n", "zed mid abe", "zed-mid mid-abe", ""),
        ("C# Java\nC# F#\n", "C# Java F#", "C#-Java C#-F#", ""),
        ("007 7\n7 1000000000000\n", "007 7 1000000000000", "007-7 7-1000000000000", "look alike"),
        ("1.0,2\n2,1\n", "1.0 2 1", "1.0-2 2-1", "'1.0' and '1' look alike"),
        ("a,b\nb,NaN\n", "a b NaN", "a-b b-NaN", "missing value"),
        ("u,,v\n1,,2\n", "1 2", "1-2", ""),
        ("3\n1 2\n2 3\n", "1 2 3", "1-2 2-3", "line 1: skipped"),
        ("My graph\n1 2\n2 3\n", "1 2 3", "1-2 2-3", "line 1: skipped"),
        ("A fine little graph\na b\nb c\n", "a b c", "a-b b-c", "line 1: skipped"),
        ("My graph\na b\nb c\n", "My graph a b c", "My-graph a-b b-c", "never recur"),
        ("4 3\n0 1\n2 3\n2 4\n", "0 1 2 3 4", "4-3 0-1 2-3 2-4", "may count vertices and edges"),
        ("u v\nv w\n", "u v w", "u-v v-w", "its names recur"),
        ("v1,v2\nv3,v4\n", "v3 v4", "v3-v4", "skipped as a header"),
        ("a b # why\n% why\nb c {'weight': 1, 'x': 2}\n", "a b c", "a-b b-c", ""),
        ("1 2 0,5\n2 3 1,5\n", "1 2 3", "1-2 2-3", "weights"),
        ("id,Target,Source\n9,a,b\n8,b,c\n", "a b c", "a-b b-c", "other columns"),
        ("who,whom,weight\na,b,1\nb,c,2\n", "a b c", "a-b b-c", "line 1: skipped"),
        ("sep=|\nfrom|to\na|b\n", "a b", "a-b", ""),
        ('"#a","b,c"\n"#a",d\n', "#a b,c d", "#a-b,c #a-d", ""),
        ("% bip unweighted\n1 1\n1 2\n", "L1 R1 R2", "L1-R1 L1-R2", "two sides"),
        ("# Nodes: 3 Edges: 9\n1 2\n", "1 2", "1-2", "cut short"),
        (":CoJ", "0 1 2 3", "0-2 1-2", ""),
        (":CoN", "0 1 2 3", "0-2 1-2", "dropped 1 loop"),
        ("c hi\np edge 5 2\ne 1 2\nc mid\ne 2 3\n", "1 2 3 4 5", "1-2 2-3", ""),
        ("p edge 1000 2\ne 999 999\ne 999 1000\n", " ".join(map(str, range(1, 1001))), "999-1000", "dropped 1 loop"),
        (
            "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] edge [ source 2 target 1 ] ]",
            "1 2",
            "1-2",
            "merged 1 repeated edge",
        ),
        ('graph {\n "a";\n a -- "b" -- c;\n}\n', "a b c", "a-b b-c", ""),
        (
            '/* x */ strict digraph "g" { rankdir=LR; node [shape=box]; '
            'a:n -> {b; c} [label=<<b>]</b>>]; subgraph s { "d" + "e" } }',
            "a b c de",
            "a-b a-c",
            "directions",
        ),
        (
            "%%MatrixMarket matrix coordinate pattern symmetric\n4 4 3\n1 1\n2 1\n3 2\n",
            "1 2 3 4",
            "1-2 2-3",
            "dropped 1 loop",
        ),
        ("%%MatrixMarket matrix array real symmetric\n3 3\n0\n1.5\n0.0e1\n0\n-2\n0\n", "1 2 3", "1-2 2-3", "values"),
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}', "a b", "a-b", ""),
    ],
)
def test_inputs_that_trip_graph_tools(caplog, content, vertices, edges, note):
    with caplog.at_level(logging.WARNING):
        (graph,) = read(content)
    assert shape(graph) == expected(vertices, edges)
    assert note in caplog.text and bool(note) == bool(caplog.text)


def test_many_graphs_to_a_file():
    assert [named.graph.m for named in read(">>graph6<<Bw\r\nC~\r\n")] == [3, 6]
    assert [named.graph.m for named in read("p edge 2 1\ne 1 2\np edge 3 0\n")] == [1, 0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("B7", "line 1: '7' at column 2"),
        ("Bw\nD~", "line 2: 5 vertices need 2 characters"),
        ("~", "line 1: the line ends inside"),
        ("Bx", "padding"),
        (":~~~~~~~~", "limit"),
        (
            "p edge 99999999999 1\ne 1 2\n",
            "line 1: the number of vertices is 99999999999, outside the limit of 0 to 20,000,000",
        ),
        ("p edge 3 3\ne 1 2\n", "cut short"),
        ("p edge 3 1\ne 0 2\n", "line 2: a vertex is 0"),
        ("p cnf 3 1\n1 2 0\n", "line 1"),
        ("1 2\n3\n4 5\n", "line 2: an edge needs two"),
        ("1 2\n2 3 4 5\n4 5\n", "line 2: it has 4 fields"),
        ("Ann Lee Bob\nBob Ann Lee\n", "quote any name"),
        ("0 1 1\n1 0 1\n0 1 0\n", "adjacency matrix"),
        ("0,1 0,2\n0,2 1,2\n", "try --format"),
        ('a,"b\nc,d\n', "line 1: a quoted field is not closed"),
        ("u,v\n1,2\nu,v\n", "line 3: the header appears again"),
        ("", "empty"),
        ("u,v\n#N/A,2\n", "line 2: a cell holds the spreadsheet error #N/A"),
        (b"1 2\n\x00\x01\x02 3 4 5 6", "line 2: this is not a text file"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 2\n", "square"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n", "cut short"),
        ("graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ] ]", "line 3: edge 1 refers to the node '2'"),
        ("graph [ node [ id 1 ]", "cut short"),
        ("graph {\na -- b", "line 2: expected a name"),
        ("<graphml><graph>\n<node id='a'/>", "cut short"),
        ('<!DOCTYPE x [<!ENTITY a "b">]><graphml/>', "entity"),
        ('{"nodes": [1, 1], "edges": []}', "declared twice"),
        ('{"nodes": [', "cut short"),
        ('graph { "" -- "\\"\\"" }', "empty name"),
        ("graph [" + "a [" * 500, "nested past the limit"),
        ("graph " + "{" * 500, "nested past the limit"),
        ("<graphml>" + "<a>" * 500, "nested past the limit"),
        ('{"a":' + "[" * 500, "nested past the limit"),
        (gzip.compress(b"1 2\n" * 99, mtime=0)[:-9], "cut short"),
    ],
)
def test_malformed_files_name_their_fault(cli, content, message):
    ran = cli("certify -", stdin=content)
    assert (ran.status, ran.out) == (2, "")
    assert re.search("(?m)^error: standard input", ran.err) and message in ran.err


CLEAN = "source,target\nZoë,Ann Lee\nAnn Lee,Bo\nBo,Zoë\nBo,Cy\n"
SAVED_OTHERWISE = [
    lambda text: text.encode("utf-8-sig"),
    lambda text: text.encode("utf-16"),
    lambda text: text.encode("utf-16-be"),
    lambda text: text.encode("cp1252"),
    lambda text: gzip.compress(text.encode()),
    lambda text: text.replace("\n", "\r\n").encode(),
    lambda text: text.replace("\n", "\r").encode(),
    lambda text: text.replace(",", ";").encode(),
    lambda text: text.replace(",", "\t").encode(),
    lambda text: text.replace(",", " , ").replace("\n", " \n").encode(),
    lambda text: text.replace("\n", "\n\n,,\n").encode(),
    lambda text: text.replace("\n", ",\n").encode(),
    lambda text: text.rstrip().encode(),
    lambda text: "".join('"' + line.replace(",", '","') + '"\n' for line in text.splitlines()).encode(),
    lambda text: (text.partition("\n")[0].upper() + "\n" + text.partition("\n")[2]).encode(),
    lambda text: ("Friends of mine,,\n\n" + text).encode(),
]


@pytest.mark.parametrize("save", SAVED_OTHERWISE)
def test_files_as_people_save_them(save):
    (clean,), (saved,) = read(CLEAN), read(save(CLEAN))
    assert (saved.labels, saved.pairs()) == (clean.labels, clean.pairs())
    coloring = file_of("c.csv", save("u,v,color\nAnn Lee,Zoë,2\nCy,Bo,1.0\n"))
    assert clean.coloring(load_precoloring(clean, coloring, 4).values) == {("Zoë", "Ann Lee"): 2, ("Bo", "Cy"): 1}


@pytest.mark.parametrize("save", SAVED_OTHERWISE[:-1])
def test_roots_as_people_save_them(save):
    assert load_roots(read(CLEAN)[0], file_of("r", save("root\nZoë\nAnn Lee\n"))).values.tolist() == [0, 1]


def test_a_coloring_may_compose_accents_otherwise_but_may_not_be_empty():
    (graph,) = read(CLEAN)
    assert load_precoloring(graph, file_of("c", "Zoe\u0308,Bo,1".encode()), 4).values.sum() == 1
    with pytest.raises(InputError, match="the file is empty"):
        load_precoloring(graph, file_of("c", b""), 4)


def test_format_header_and_encoding_can_be_given(cli):
    assert shape(read("0,1 0,2\n", format="edgelist")[0]) == expected("0,1 0,2", "0,1-0,2")
    assert shape(read("a b\nc d\n", header=True)[0]) == expected("c d", "c-d")
    assert shape(read("u v\nc d\n", header=False)[0]) == expected("u v c d", "u-v c-d")
    assert "Юля" in cli("extend - --colors 0 --encoding cp1251", stdin="Юля Аня\n".encode("cp1251")).out
    assert cli("index - --header", stdin=":").status == 2
    assert cli("certify - --format nonsense", stdin="1 2").status == 2


@st.composite
def graphs(draw, most=70):
    n = draw(st.integers(1, most))
    graph = nx.empty_graph(n)
    graph.add_edges_from(
        draw(st.lists(st.tuples(*[st.integers(0, n - 1)] * 2).filter(lambda e: e[0] != e[1]))) if n > 1 else []
    )
    return graph


def as_shape(graph, first=0):
    return shape(as_named_graph(nx.relabel_nodes(graph, {v: v + first for v in graph}) if first else graph))


@given(graphs())
@example(nx.path_graph(16))
def test_what_others_write_reads_back(graph):
    edges = "".join(f"{u + 1} {v + 1}\n" for u, v in graph.edges)
    for content, first in [
        (nx.to_graph6_bytes(graph), 0),
        (nx.to_sparse6_bytes(graph, header=False), 0),
        ("\n".join(nx.generate_gml(graph)), 0),
        ("\n".join(nx.generate_graphml(graph)), 0),
        (json.dumps(nx.node_link_data(graph, edges="links")), 0),
        (f"p edge {len(graph)} {graph.size()}\n" + "".join(f"e {line}\n" for line in edges.splitlines()), 1),
        (f"%%MatrixMarket matrix coordinate pattern general\n{len(graph)} {len(graph)} {graph.size()}\n{edges}", 1),
    ]:
        assert shape(read(content)[0]) == as_shape(graph, first)
    if len(graph) < 63:
        (bits,) = decode_block(nx.to_graph6_bytes(graph, header=False), len(graph))
        assert np.column_stack(np.triu_indices(len(graph), 1))[bits].tolist() == sorted(map(sorted, graph.edges))


NAMES = st.text(
    st.characters(codec="utf-8", exclude_categories=["Cc", "Cn"]), min_size=1, max_size=6
) | st.sampled_from(
    [
        "=1+1",
        "'=1+1",
        "-1",
        "-x",
        "@a",
        "#a",
        "a #b",
        "%a",
        " a",
        "a,b",
        "a;b",
        "a|b",
        '"',
        "a\nb",
        "\t",
        "u",
        "v",
        "color",
        "root",
        "007",
        "{}",
        "sep=;",
    ]
)


@settings(max_examples=300)
@given(st.lists(NAMES, min_size=4, max_size=6, unique=True))
@example(names=["\ufeff", "a", "b", "c"])
def test_colorings_and_roots_that_we_write_read_back(tmp_path_factory, names):
    path = tmp_path_factory.getbasetemp() / "written"
    result = certify(nx.complete_graph(names), solver="none")
    write_coloring(path, result._graph, result._colors)
    assert (load_precoloring(result._graph, path, 99).values == result._colors).all()
    write_roots(path, names[:3])
    assert load_roots(result._graph, path).values.tolist() == [0, 1, 2]


@given(st.lists(NAMES.filter(lambda name: not set(name) & set("\\\t\n")), min_size=2, max_size=5, unique=True))
def test_names_survive_every_format(names):
    graph, numbered = nx.path_graph(names), list(enumerate(names))
    quoted = ['"' + name.replace('"', '\\"') + '"' for name in names]
    gml = "".join(
        f'node [ id {i} label "{html.escape(name)}" ]' + f"edge [ source {i - 1} target {i} ]" * (i > 0)
        for i, name in numbered
    )
    for content in (
        f"graph [ {gml} ]",
        "graph { " + " -- ".join(quoted) + " }",
        json.dumps(nx.node_link_data(graph, edges="edges")),
    ):
        assert shape(read(content)[0]) == as_shape(graph)


def test_formulas_are_guarded_in_a_coloring_file(cli, write, tmp_path):
    write("g.txt", "=1+1 -2\n=1+1 @x\n")
    cli("certify g.txt --coloring c.csv")
    assert (tmp_path / "c.csv").read_text() == "u,v,color\n'=1+1,-2,1\n'=1+1,'@x,2\n"


VALID = [
    "source,target\na,b\n",
    "1 2 3\n2 3 4\n",
    "DQc\n:Fa@x^\n",
    "p edge 3 2\ne 1 2\ne 2 3\n",
    "%%MatrixMarket matrix coordinate real general\n3 3 1\n1 2 1.5\n",
    "%%MatrixMarket matrix array real general\n2 2\n0\n1\n1\n0\n",
    'graph [ node [ id 1 label "a" ] node [ id 2 ] edge [ source 1 target 2 ] ]',
    'digraph g { a -> {b "c" + "d"} [x=<y>]; subgraph s { e:p } }',
    '<graphml><graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></graphml>',
    '{"nodes": [{"id": 1}, {"id": [2]}], "edges": [{"source": 1, "target": [2]}]}',
    "2 3 11\n1 1 2\n1 3\n1\n1\n1\n",
    "u,v,color\na,b,1\n",
    "Graph 1, order 3.\n 0 : 1 2;\n 1 : 0;\n 2 : 0;\n",
    "3 2 1\n2 5\n1 5 3 5\n2 5\n",
    "3 2\n0 1  1 2\n",
    "0 1 2\n1 2\n2\n",
    ",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n",
    ",0,1\n0,a,b\n1,b,#c\n2,c,d\n",
    "3\n011\n100\n100\n",
    "1 a\n2 b\n#\n1 2\n",
    "a -> b\n1-2;\n",
    "*Vertices 2\n1 a\n*Arcs\n1 2\n*Matrix\n0 1\n1 0\n",
    "G := Graph(3, {[{1, 2}, 5], {2, 3}});",
    "[(0, 1, None), ((1, 2), 'a', {'w': 1})]\n{1 <-> 2}\n{0: [1]}",
    '{"n": 3, "edges": [[0, 1], {"from": 1, "to": 2}]}',
    '{"elements": [{"data": {"id": 1}}, {"data": {"source": 1, "target": 1}}]}',
    '{"nodes": [1, 2], "adjacency": [[{"id": 2}], [1]]}',
    '{"incidences": [{"edge": 1, "node": "a"}], "nodes": [{"node": 2}]}',
    "p hs 3 1\n1 2 3\n",
    "\x03\x02\x03\x00\x03\x00",
    ">>planar_code<<\x02\x02\x00\x01\x00",
]


@settings(max_examples=2500)
@given(
    st.sampled_from(VALID),
    st.lists(
        st.tuples(
            st.integers(0, 90),
            st.integers(0, 4),
            st.binary(max_size=2) | st.sampled_from([c.encode() for c in '"\n ,[]{}0-#\\²']),
        ),
        max_size=3,
    ),
)
@pytest.mark.long
def test_a_damaged_file_is_read_or_refused_and_never_crashes(content, edits):
    raw = content.encode()
    for position, length, inserted in edits:
        raw = raw[: position % (len(raw) + 1)] + inserted + raw[position % (len(raw) + 1) + length :]
    (small,) = read("a b\n")
    with contextlib.suppress(InputError):
        assert all(len(named.names) == named.graph.n > named.graph.edges.max(initial=-1) for named in read(raw))
    for reader in (
        hypergraph_in,
        lambda source: load_precoloring(small, source, 3),
        lambda source: load_roots(small, source),
    ):
        with contextlib.suppress(InputError):
            reader(decode_source("input", raw))


@given(st.lists(st.tuples(*[st.integers(0, 10**18 - 1) | st.integers(0, 999)] * 2), min_size=1))
def test_bulk_integers(rows):
    assert parse_integer_rows("".join(f"{u},{v}\n" for u, v in rows).encode(), 0, b",\n").tolist() == list(
        map(list, rows)
    )


ROWS = [
    "{u}{m}{v}",
    "n{u}{m}n{v}",
    "Zoë_with_a_long_name_{u}{m}{v}{m}0.5",
    '"a, {u}"{m}"a, {v}"',
    "{u}{m}{v}{m}{{'w': 1}}",
]
LAST_ROWS = [
    "",
    "007{m}7",
    "x{m}y{m}z",
    "1{m}99999999999999999999",
    "# end",
    "x",
    '"5"{m}"q""q"',
    " 5 {m} n5 ",
    "#N/A{m}1",
]
LAST_ROWS += ["a\xa0b{m}c", "x{m}y{m}1{m}2", "x{m}", 'x"{m}y"', "x{m}y{m}# why", "to{m}from", "%x{m}y", "x{m}{{}}"]


def outcome(content):
    try:
        (named,) = read(content)
    except InputError as error:
        return str(error)
    return named.labels, named.pairs(), named.loops, named.repeats, named.reading


@pytest.mark.parametrize("row", ROWS)
@pytest.mark.parametrize(("top", "mark"), [("", " "), ("# a\n# b\n", "\t"), ("title\nto;from;w\n", ";")])
def test_the_bulk_reader_gives_what_the_general_one_does(monkeypatch, top, mark, row):
    monkeypatch.setattr(sheet, "_HEAD_BYTES", 3000)
    monkeypatch.setattr(fields, "_CHUNK_BYTES", 1000)
    top = top if "0.5" in row else top.replace(";w", "")
    body = top + "".join(row.format(u=3 * v % 401 + 1, v=v * v % 397, m=mark) + "\n" for v in range(600))
    in_bulk, answers = edge_list._ends_in_bulk, []
    for last in LAST_ROWS:
        content = body + last.format(m=mark) + "\n"
        monkeypatch.setattr(edge_list, "_ends_in_bulk", lambda *given: answers.append(in_bulk(*given)) or answers[-1])
        fast = outcome(content)
        monkeypatch.setattr(edge_list, "_ends_in_bulk", lambda *_: None)
        assert fast == outcome(content), last
    assert answers[0] is not None


@pytest.mark.parametrize(
    ("top", "row"),
    [
        ("p edge 400 600", "e {} {}"),
        ("p tw 400 600", "{} {}"),
        ("%%MatrixMarket matrix coordinate real general\n400 400 600", "{} {} 1e-3"),
    ],
)
def test_numbered_formats_read_the_same_in_bulk(monkeypatch, top, row):
    body = [row.format(3 * v % 400 + 1, v * v % 397 + 1) for v in range(599)]
    lasts = [
        row.format(*ends) for ends in [(1, 2), (0, 2), (1, 401), ("01", 2), ("1:", 2), (1, "2 x"), (1, "2\n% c\n")]
    ]
    for last in [*lasts, "", "a 1 2", "p edge 1 0", "1 2 x", "ee 1 2"]:
        content = "\n".join([top, *body, last])
        monkeypatch.setattr(lines, "_BULK_BYTES", 1 << 30)
        slow = outcome(content)
        monkeypatch.setattr(lines, "_BULK_BYTES", 0)
        assert outcome(content) == slow, last


def test_a_failed_write_leaves_the_old_file(write, tmp_path):
    path = write("kept", "old")
    with pytest.raises(KeyboardInterrupt), atomic_file(path) as stream:
        stream.write(b"new")
        raise KeyboardInterrupt
    assert open_source(path).text == "old\n" and list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize("order", [2, 3, 5, 10])
def test_a_block_of_graph6_with_any_padding_bit_set_is_not_decoded(order):
    line = nx.to_graph6_bytes(nx.empty_graph(order), header=False)
    assert decode_block(line * 2, order).shape == (2, order * (order - 1) // 2)
    for bit in range(-(order * (order - 1) // 2) % 6):
        assert decode_block(line + line[:-2] + bytes([63 + (1 << bit)]) + b"\n", order) is None
