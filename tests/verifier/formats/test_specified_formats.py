"""A format that another program defines is read as that program means it."""

from types import SimpleNamespace

import pytest

from tests.support.files import file_of, graphs_of
from verifier import InputError, check, extend, orient


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("EdgeList[(0, 1), (1, 2), (2, 0)]", 3),
        ("EdgeList[(0, 1)]", 1),
        ("WeightedEdgeList[(0, 1, None), (0, 1, 2)]", 2),
        ("graph { a -- b [key=k]; b -- a [key=k]; a -- b [key=l]; a -- b }", 3),
        ("digraph { a -> b [key=k]; b -> a [key=k] }", 2),
        ("{0: {1: ['p', 'q']}, 1: {0: ['p', 'q'], 2: ['r']}, 2: {1: ['r']}}", 3),
        ("3  0 0 2 0 1 0\n", 3),
        ("2  0 3 0\n", 3),
    ],
)
def test_parallel_edges(content, edges):
    assert graphs_of("f", content, multigraph=True)[0].graph.m == edges


@pytest.mark.parametrize("header", ["source\tinteraction\ttarget", "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B"])
def test_a_header_in_sif_is_no_edge(header):
    assert graphs_of("f.sif", f"{header}\nida\tpp\tjon\njon\tpp\tkai\n")[0].labels == ["ida", "jon", "kai"]


@pytest.mark.parametrize(
    ("statements", "verdict"),
    [
        ("edge[color=red]; subgraph s {a--b} edge[color=blue]; subgraph s {b--c}", "valid"),
        ("subgraph s {edge[color=red]; a--b} edge[color=blue]; subgraph s {b--c}", "invalid"),
        ("edge[color=red]; a--b[key=k]; b--c; a--b[key=k, color=blue]", "valid"),
        ("edge[color=red]; a--b[key=k]; b--c; edge[color=blue]; a--b[key=k]", "invalid"),
    ],
)
def test_dot_defaults(statements, verdict):
    assert check(file_of("f", f"graph {{ {statements} }}")).verdict == verdict


def test_0_is_a_symbol_in_pls_unless_the_order_is_one():
    assert check(file_of("f.pls", "order 3\n0 1 2\n0 2 0\n2 0 1\n")).verdict == "invalid"
    assert check(file_of("f.pls", "order 3\n0 1 2\n1 2 0\n2 0 1\n")).verdict == "valid"
    assert extend(file_of("f.pls", "order 3\n3 1 2\n0 0 0\n0 0 0\n")).precolored == 3


@pytest.mark.parametrize(
    "content",
    [
        "4\n1 1 1\n1 2 2\n2 1 3\n4 4 1\n",
        "My square,,,\n1,2,,\n3,,,\n,,,\n,,,1\n,,,\n,,,\n",
        "My square\t\t\t\nby Ida\t\t\t\n1.0\t2.0\t\t\n3.0\t\t\t\n\t\t\t\n\t\t\t1.0\n",
        "Puzzle 7\n1 2 . .\n3 . . .\n. . . .\n. . . 1\n",
        "% a puzzle\nn = 4;\nstart = [| 1, 2, _, _ | 3, _, _, _ | _, _, _, _ | _, _, _, 1 |];\n",
        "N=4; start=array2d(1..N, 1..N, [1,2,0,0, 3,0,0,0, 0,0,0,0, 0,0,0,1]);",
        '{"n": 4, "clues": [[1, 2, null, null], [3, -1, -1, -1], [-1, -1, -1, -1], [-1, -1, -1, 1]]}',
    ],
)
def test_a_square_in_each_layout(content):
    result = extend(file_of("f", content, format="latin"))
    assert (result.edges, result.precolored) == (16, 4)
    assert (result.square[0][:2], result.square[1][0], result.square[3][3]) == ([1, 2], 3, 1)


def test_triples_from_0_and_rectangles():
    assert extend(file_of("f", "2\n0 0 0\n", format="latin")).square == [[0, 1], [1, 0]]
    for size in ("", "3\n", "2 3\n"):
        assert extend(file_of("f", f"{size}2 3 1\n3 1 2\n", format="latin")).square[2] == [1, 2, 3]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("4\n0 0 0\n0 0 1\n", "line 3: the cell in row 0 and column 0 is given two symbols"),
        ("4\n0 1 0\n4 1 1\n", "line 3: its rows and columns count from 0 to 3"),
        ("0 0 0\n0 1 1\n1 0 2\n3 3 1\n", "need the square's order"),
        ("1 . 3 .\n. 4 . 2\n", "a square of 2 rows"),
        ('{"puzzle": [[1, 0], [0, 0]], "solution": [[1, 2], [2, 1]]}', "it has 2\ntry --key puzzle "),
    ],
)
def test_a_doubtful_square_is_refused(content, message):
    with pytest.raises(InputError, match=message):
        extend(file_of("f", content, format="latin", colors_from=1))


@pytest.mark.parametrize(
    "content", ['{"e": ["a", "b", "c"], "f": ["c", "d"]}', "[{'a', 'b', 'c'}, {'c', 'd'}]", "{a, b, c}\n{c, d}\n"]
)
def test_hyperedges_in_a_value(content):
    result = orient(file_of("f", content))
    assert (result.verdict, result.vertices, result.hyperedges) == ("blocked", 4, 2)


def test_listed_vertices_count_though_they_are_in_no_hyperedge():
    assert orient(file_of("f", '{"nodes": ["a", "z"], "edges": [["a"], ["a"]]}')).violator == ["z"]


def test_an_incidence_structure_keeps_its_isolated_points():
    design = SimpleNamespace(ground_set=lambda: [0, 1, 2], blocks=lambda: [[0, 1], [0, 1]])
    assert orient(design).violator == [2]
