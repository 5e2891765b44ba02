"""Precolorings, lists and Latin squares reach the solver as the user meant them, or not at all."""

import csv
import os
import subprocess
from pathlib import Path

import networkx as nx
import pytest

from tests.support.helpers import EDGECERT

PATH = "a b\nb c\nc d\nd e\n"
K4 = "1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n"


@pytest.fixture
def extend(cli, write):
    def run(colors, flags="", graph=PATH, role="--precoloring", name="c.txt"):
        write("g.txt", graph)
        write(name, colors)
        return cli(f"extend g.txt {role} {name} {flags}")

    return run


def assert_refused(ran, cause):
    assert (ran.status, ran.out) == (2, "") and cause in ran.err, ran.err


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("u,v,color\na,b,#aa0000\nc,d,#00aa00\n", ""),
        ('{"x": [["a", "b"]], "y": [["d", "c"]]}', ""),
        ("u,v,color\na,b,0\nc,d,1\n", "--colors-from 0"),
        ("u,v,color\na,b,0\nb,c,-1\nc,d,1\n", ""),
        ("u,v,color\na,b,1\nb,c,0\nc,d,2\n", "--colors-from 1"),
        ("u,v,color\na,b,1\nb,c,0\nc,d,2\nd,e,0\n", ""),
        ("u,v,cost,shade\na,b,1,1\nc,d,1,2\n", "--color-column shade"),
        ("1 a b\n2 c d\n", "--color-column 1"),
        ("Farbton,von,nach\n1,a,b\n2,c,d\n", ""),
        ("5 2\na b 1 #first\nc d 2 # second\n", ""),
        ("graph { edge [color=red]; a -- b; edge [color=blue]; c -- d }", ""),
    ],
)
def test_a_blocked_instance_stays_blocked(extend, text, flags):
    row = extend(text, f"--colors 2 --json {flags}").row
    assert (row["verdict"], row["precolored"], row["uncolored"]) == ("blocked", 2, 2)


@pytest.mark.parametrize(
    "text",
    ["p edge 4 2\ne 1 2 1\ne 3 4 2\n", "%%MatrixMarket matrix coordinate integer symmetric\n4 4 2\n2 1 1\n4 3 2\n"],
)
def test_the_values_of_dimacs_and_matrix_market_are_colors(extend, text):
    assert extend(text, "--colors 3 --json", K4).row["verdict"] == "blocked"


def test_a_round_in_the_first_column_is_the_color(extend):
    row = extend("round,home,away\n2,1,3\n2,4,2\n", "--colors 3 --json", K4).row
    assert row["verdict"] == "extendable"
    assert row["other_files"] == [
        {"role": "precoloring", "file": "c.txt", "format": "csv", "columns": ["home", "away"]}
        | {"color_column": "round", "ignored": [], "edges": 2}
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("# to do\n", "nothing but comments"),
        (PATH, "gives no edge a color"),
        ("u,v,color\na,b,\nb,c,NA\n", "gives no edge a color"),
        ("graph { a [color=red]; a -- b }", "gives no edge a color"),
        ("graph { a -- b [weight=1] }", "give --color-column with one of weight"),
        ("match,home,away\n1,a,b\n2,c,d\n", "give --color-column with one of match"),
        ("u,v,color,colour\na,b,1,2\n", "color or colour"),
        ("u,v,color,fixed\na,b,1,no\nc,d,2,yes\n", "'fixed' may bear on the colors"),
        ("u,v,color\na,b,0\nc,d,1\n", "line 2: edge a–b has color 0"),
        ("u,v,color\na,b,1\nb,c,x\n", "both the number 1 and the word 'x'"),
        ("u,v,color\na,b,Red\nb,c,red\n", "spell them alike"),
        ("u,v,color\na,b,red\nb,c,#F00\n", "spell them alike"),
        ("u,v,color\na,b,red # for now\nb,c,red\n", "holds a comment"),
        ("a b red\nc d #blue\n", "line 2: '#blue' could be a color or a comment"),
        ('u,v,color\na,b,"1,2"\n', "line 2"),
        ('{"a-b": 1, "a-b": 2}', "stands twice"),
        ('{"a": 1, "b": 2}', "expected a mapping from edges to colors"),
        ("forbidden = {('a', 'b'): 1}", "must not take"),
        ("a b 1\nc d 2 1\n", "line 2: expected u, v and color"),
        ("a,b,1\nu,v,color\nc,d,2\n", "line 1: a colored edge stands above the header"),
        (",1\n2\n", "line 2: expected u, v and color"),
        pytest.param("u,v,color" + ",x" * 20_000 + "\na,b,1\n", "past the limit of 20,000 columns", id="wide"),
        ("Bw\n", "has no colors"),
    ],
)
def test_what_is_not_understood_is_refused(extend, text, cause):
    assert_refused(extend(text), cause)


def test_columns_that_could_all_be_ends_are_refused(extend):
    assert_refused(extend("Runde,Heim,Gast\n3,1,2\n2,4,3\n", graph=K4), "give --color-column")
    assert extend("Runde,Heim,Gast\n3,1,2\n3,4,3\n", "--color-column Runde --json", K4).row["precolored"] == 2


def test_a_matrix_with_one_cell_changed_is_refused(extend):
    assert_refused(extend("0 1 0 0\n1 0 0 0\n0 0 0 2\n0 0 3 0\n", graph=K4), "not symmetric")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("u,v,forbidden\na,b,1\n", "must not take"),
        ("u,v,allowed,except\na,b,1 2,1\n", "must not take"),
        ("Colors to avoid\nu,v,color\na,b,1\n", "must not take"),
        ("u,v,verboden\na,b,1\n", "give --color-column"),
        ("u,v,color,else\na,b,1,2\n", "'else' may bear on the colors"),
        ("u,v,colors\na,b,1-3\n", "not one color"),
        ("u,v,color\na,b,red blue\n", "could be one color or several"),
        ("a b [1, 2]\nb a [2, 3]\n", "two different lists"),
    ],
)
def test_lists_that_may_mean_something_else_are_refused(extend, text, cause):
    assert_refused(extend(text, role="--lists"), cause)


def test_an_empty_list_blocks_and_a_blank_cell_does_not(extend):
    assert extend("u,v,colors\na,b,[]\n", "--json", role="--lists").row["verdict"] == "blocked"
    for text in ("u,v,colors\na,b,\nb,c,1\n", "a b -1 -1\nb c 1 -1\n", '{"a-b": [null], "b-c": [1]}'):
        row = extend(text, "--json", role="--lists").row
        assert (row["verdict"], row["lists"]) == ("extendable", 1)


def test_parallel_edges_keep_their_own_lists(extend):
    flags = "--multigraph --json"
    assert extend("a b [1]\na b [2, 3]\n", flags, "a b\na b\n", "--lists").row["verdict"] == "extendable"
    assert extend("a b [1]\n", flags, "a b\na b\n", "--lists").row["verdict"] == "blocked"


def test_in_the_graphs_own_file_each_row_is_an_edge_with_its_list(cli, write):
    write("g.csv", "u,v,allowed\na,b,1\na,b,2\nb,c,3\nb,c,\n")
    cli("extend g.csv --lists g.csv --multigraph --coloring out.csv --colors 4")
    with open("out.csv") as written:
        assert [row[2] for row in csv.reader(written)] == ["color", "1", "2", "3", "4"]


def test_the_output_keeps_words_and_numbers_from_0(extend):
    ran = extend("u,v,color\na,b,red\nc,d,#0000ff\n", "--colors 3 --coloring out.csv --figure out.svg")
    assert "precoloring read as csv, columns u and v, colors under color; 2 precolored edges" in ran.out
    with open("out.csv") as written, open("out.svg") as figure:
        assert [row[2] for row in csv.reader(written)][1:4] == ["red", "new1", "#0000ff"]
        assert ">new1<" in figure.read()
    core = extend("a b 0\nc d 1\n", "--colors 2 --colors-from 0 --json").row["core"]
    assert core["precolored"] == [["a", "b", 0], ["c", "d", 1]]


def test_an_obstruction_is_told_in_the_users_colors(extend):
    graph = "a b\na 1\na 2\nb 3\nb 4\n"
    ran = extend("a 1 w\na 2 x\nb 3 y\nb 4 z\n", "--json", graph)
    assert ran.row["evidence"] == "obstruction" and ("[w, x]" in ran.row["reason"] or "[y, z]" in ran.row["reason"])


@pytest.mark.parametrize(
    "text", ["a b red\nb c\nc d blue\n", "u,v,color\na,b,1\nb,c,\nc,d,2\n", "{(0,1): 1, (1,2): None, (2,3): 2}"]
)
def test_one_file_is_the_graph_and_its_precoloring(cli, write, text):
    write("g.txt", text)
    ran = cli("extend g.txt --precoloring ./g.txt --colors 2 --json")
    assert (ran.row["verdict"], ran.row["edges"], ran.row["ignored"], ran.err) == ("blocked", 3, [], "")


def test_one_file_has_a_precoloring_and_lists(cli, write):
    write("g.csv", "u,v,color,allowed\na,b,2,\nb,c,,2\n")
    assert cli("extend g.csv --precoloring g.csv --lists g.csv --json").row["verdict"] == "blocked"


def test_a_named_column_counts_in_the_file_that_has_it(extend, write):
    write("l.csv", "u,v,choix\nb,c,1\n")
    assert extend("u,v,color\na,b,1\n", "--lists l.csv --color-column choix --json").row["verdict"] == "blocked"
    assert_refused(extend("u,v,color\na,b,1\n", "--lists l.csv --color-column chox"), "no column or attribute 'chox'")


def test_a_named_list_leaves_out_its_namesakes_and_keeps_the_rest_of_its_row(extend):
    flags = "--color-column list1 --json"
    assert extend("u,v,list1,list2\na,b,1,2\nb,c,1,2\n", flags, role="--lists").row["verdict"] == "blocked"
    assert extend("u,v,list1\na,b,1,2\nb,c,1,2\n", flags, role="--lists").row["verdict"] == "extendable"


def test_three_rows_are_no_matrix_by_chance(extend):
    row = extend("1 2 3\n2 0 1\n3 1 0\n", "--colors-from 0 --json", "0 1\n0 2\n1 2\n1 3\n2 3\n").row
    assert row["precolored"] == 3


def test_a_timetable_with_two_sides(cli, write):
    write("g.csv", "teacher,class\n1,1\n1,2\n2,1\n2,2\n")
    write("c.csv", ",1,2\n1,mo,\n2,,tu\n")
    assert cli("extend g.csv --bipartite --precoloring c.csv --colors 2 --json").row["verdict"] == "blocked"


@pytest.mark.parametrize("command", ["certify", "index", "extend"])
@pytest.mark.parametrize("text", ["u,v,Color\na,b,1\nb,c,1\n", "graph { a -- b [color=red] }"])
def test_a_color_that_is_ignored_gets_a_warning(cli, write, command, text):
    assert "olor is not used" in cli(command, write("g.txt", text)).err


SQUARE = [[1, 0, 0, 4], [0, 0, 1, 0], [0, 0, 0, 0], [2, 0, 0, 0]]


def grid(blank, separator=" ", shift=0):
    return "".join(separator.join(str(cell - shift) if cell else blank for cell in row) + "\n" for row in SQUARE)


@pytest.mark.parametrize(
    ("text", "shift"),
    [
        *((grid(blank), 0) for blank in ["0", ".", "-1", "_"]),
        *((grid("", separator), 0) for separator in ",;\t"),
        (grid(".", ""), 0),
        (str(SQUARE), 0),
        ("4\n" + grid("0"), 0),
        (grid(".", shift=1), 1),
        ("order 4\n" + grid("-1", shift=1), 1),
        ("order 4\n" + grid("-1"), 0),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_latin_square_is_completed(cli, write, text, shift, encoding):
    write("s.txt", text.replace("\n", "\r\n").encode(encoding))
    row = cli("extend s.txt --json" + " --format latin" * ("order" not in text)).row
    square = [[cell + shift for cell in line] for line in row["square"]]
    assert (row["palette"], row["precolored"]) == (4, 4)
    assert all(sorted(line) == [1, 2, 3, 4] for line in [*square, *zip(*square, strict=True)])
    assert all(SQUARE[i][j] in (0, square[i][j]) for i in range(4) for j in range(4))


def test_a_square_is_printed_as_a_grid(cli):
    assert cli("extend - --format latin", stdin="A .\n. .\n").out.endswith("   A new1\nnew1    A\n")
    assert cli("extend - --format latin", stdin="1 0 0\n0 1 0\n0 0 2\n").status == 1


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        (grid("0"), "", "--format latin"),
        (grid("."), "", "--format latin"),
        (grid("", ","), "", "--format latin"),
        ("1 . .\n. .\n. . .\n", "--format latin", "line 2: it has 2 cells"),
        ("1 . 1\n. . .\n. . .\n", "--format latin", "improper"),
        ("1 . 4\n. . .\n. . .\n", "--format latin", "outside the palette 1 to 3"),
        ("0 1 2\n1 2 .\n2 . 3\n", "--format latin", "--colors-from"),
        (",1,2\n1,1,\n2,,\n", "--format latin", "headings or a margin"),
        ("order 3\n0 1 2\n1 2 -1\n", "", "declares the order 3 but has 2 rows"),
    ],
)
def test_a_doubtful_square_is_refused(cli, write, text, flags, cause):
    assert_refused(cli(f"extend {flags}", write("s.txt", text)), cause)


@pytest.mark.parametrize("sink", ["a closed pipe", "a full disk"])
def test_files_are_written_though_nothing_can_be_printed(tmp_path, sink):
    (tmp_path / "three.g6").write_bytes(b"".join(nx.to_graph6_bytes(nx.cycle_graph(n)) for n in (3, 4, 5)))
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing if sink == "a closed pipe" else "/dev/full", "wb") as output:
        line = [EDGECERT, "index", "three.g6", "--out", "c.npz"]
        status = subprocess.run(line, cwd=tmp_path, stdout=output, stderr=output).returncode
    assert sorted(path.name for path in tmp_path.glob("c-*")) == ["c-1.npz", "c-2.npz", "c-3.npz"]
    assert status == (141 if sink == "a closed pipe" else 4)


def test_a_coloring_of_two_sides_is_written_with_the_left_side_first(cli, write):
    write("lessons.txt", "Rita Lab\nLeo Lab\nLeo Room\nAnn Lab\n")
    assert cli("index lessons.txt --bipartite --coloring out.csv").status == 0
    rows = [line.split(",") for line in Path("out.csv").read_text().splitlines()[1:]]
    assert {(u, v) for u, v, _ in rows} == {("LRita", "RLab"), ("LLeo", "RLab"), ("LLeo", "RRoom"), ("LAnn", "RLab")}
    assert cli("check out.csv --graph lessons.txt --bipartite").status == 0
