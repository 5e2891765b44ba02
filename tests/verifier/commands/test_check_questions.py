"""`check` judges a coloring, and holds a certificate to the whole question."""

import networkx as nx
import pytest

from tests.support.helpers import SAMPLES
from verifier import InternalError, certify, check, extend, index
from verifier.formats.colorings.colors import Colors

PATH = "a b\nb c\nc d\nd e\n"
PROPER = "u,v,color\na,b,1\nb,c,2\nc,d,1\nd,e,3\n"


@pytest.mark.parametrize(
    ("text", "flags", "status", "reason"),
    [
        (PROPER, "", 0, "a proper coloring of all 4 edges, with 3 colors"),
        (PROPER, "--graph g.txt --colors 3", 0, "proper"),
        (PROPER.replace(",3", ",0"), "--colors 3", 0, "with 3 colors"),
        ('{"red": [["a", "b"], ["c", "d"]], "blue": [["b", "c"]]}', "--colors 2", 0, "all 3 edges"),
        (PROPER.replace(",3", ",1"), "", 1, "line 5: the coloring is improper: edges d–e and c–d both have color 1"),
        (PROPER, "--colors 2", 1, "line 5: edge d–e has color 3, outside the palette 1 to 2"),
        (PROPER.replace(",3", ","), "", 1, "no color to 1 of 4 edges, such as d–e"),
        (PROPER.replace("b,c,2\n", ""), "--graph g.txt", 1, "such as b–c"),
        (PROPER, "--lists other.txt", 1, "edge d–e has color 3, which is not in its list"),
        (PROPER, "--precoloring other.txt", 1, "edge d–e is precolored 2"),
        ("Day,Lee,1\nLee,Kim,1\n", "", 1, "improper"),
        ("a b 1\na b 1\n", "--multigraph", 1, "improper"),
        ("a b 1\na b 2\n", "--multigraph", 0, "all 2 edges"),
        ("1 1 1\n1 2 2\n2 1 2\n2 2 1\n", "--bipartite", 0, "all 4 edges"),
        ("0 1 2\n1 2 0\n2 0 1\n", "--format latin", 0, "all 9 edges"),
        ("1 2 3\n2 3 1\n3 2 1\n", "--format latin", 1, "improper"),
        ("u,v,color\n", "", 3, "nothing was checked"),
    ],
)
def test_is_this_coloring_proper(cli, write, text, flags, status, reason):
    write("g.txt", PATH), write("c.txt", text), write("other.txt", "a b 1\nd e 2\n")
    ran = cli(f"check c.txt --json {flags}")
    assert ran.status == status and reason in ran.row["reason"]


@pytest.mark.parametrize(
    ("text", "flags", "cause"),
    [
        (PATH, "", "gives no edge a color"),
        (PROPER + "a,e,2\n", "--graph g.txt", "line 6: the graph has no edge a–e"),
        ("a b 1\na b 2\n", "", "try --multigraph"),
        (PROPER, "--formal", "--formal takes a certificate"),
    ],
)
def test_what_is_no_coloring_of_the_graph_is_an_error(cli, write, text, flags, cause):
    write("g.txt", PATH), write("c.txt", text)
    ran = cli(f"check c.txt {flags}")
    assert ran.status == 2 and cause in ran.err


def test_a_clash_that_the_reader_misses_is_caught_by_the_checker(monkeypatch):
    monkeypatch.setattr(Colors, "faults", lambda self, palette: iter(()))
    with pytest.raises(InternalError, match="the checker rejected"):
        check({(0, 1): 1, (1, 2): 2, (2, 3): 2})


@pytest.fixture
def answered(cli, write):
    write("g.txt", PATH), write("backward.txt", "e d\nd c\nc b\nb a\n")
    write("p.txt", "a b 1\nc d 2\n"), write("l.txt", "b c [1, 2]\n")
    assert cli("extend g.txt --precoloring p.txt --lists l.txt --colors 3 --out c.npz").status == 1


@pytest.mark.parametrize("graph", ["", "--graph g.txt", "--graph backward.txt"])
def test_a_certificate_states_its_question(cli, answered, graph):
    ran = cli(f"check c.npz {graph} --precoloring p.txt --lists l.txt --colors 3")
    assert (ran.status, ran.err) == (0, "") and "a palette of 3 colors, 2 precolored edges, 1 list\n" in ran.out
    row = cli(f"check c.npz {graph} --json").row
    assert (row["palette"], row["precolored"], row["lists"]) == (3, 2, 1)


@pytest.mark.parametrize("graph", ["", "--graph backward.txt"])
@pytest.mark.parametrize(
    ("flag", "text"),
    [
        ("--precoloring", "a b 1\n"),
        ("--precoloring", "a b 1\nc d 2\nd e 1\n"),
        ("--precoloring", "a b 2\nc d 1\n"),
        ("--precoloring", "a b 1\nd e 2\n"),
        ("--precoloring", "a b red\nc d red\n"),
        ("--lists", "b c [1, 2, 3]\n"),
        ("--lists", "b c [1, 2]\nd e [1]\n"),
        ("--lists", "u,v,allowed\n"),
    ],
)
def test_a_certificate_about_another_question_is_invalid(cli, write, answered, graph, flag, text):
    ran = cli(f"check c.npz {graph} --json {flag}", write("other.txt", text))
    assert ran.status == 1 and "it is about" in ran.row["reason"] and ran.row["establishes"] == {}


def test_the_palette_is_bound_and_a_part_that_is_not_is_named(cli, answered):
    assert "it is about 3 colors, and not 4" in cli("check c.npz --colors 4").out
    ran = cli("check c.npz --precoloring p.txt --colors 3")
    assert ran.status == 0 and "also has 1 list; without --lists" in ran.err


def test_words_are_bound_up_to_their_numbers():
    path, precoloring, lists = nx.path_graph(4), {(0, 1): "x", (2, 3): "z"}, {(1, 2): ["a", "x"]}
    result = extend(path, precoloring, lists=lists)
    assert check(result, path, precoloring=precoloring).ok and check(result, lists=lists, precoloring=precoloring).ok
    assert not check(result, path, precoloring=precoloring, lists={(1, 2): ["a", "z"]}).ok


def test_a_square_binds_its_cells(cli, write):
    write("s.txt", "1 . .\n. 1 .\n. . .\n"), write("t.txt", "1 . .\n. . 1\n. . .\n")
    cli("extend s.txt --format latin --out c.npz")
    assert [cli(f"check c.npz --format latin --graph {name}").status for name in ("s.txt", "t.txt")] == [0, 1]


def test_other_kinds_of_certificates_are_bound_too(cli):
    cli("generate planted --out g.txt")
    cli("certify g.txt --precoloring g.precoloring.csv --solver none --out c.npz")
    cli("certify g.txt --solver none --out other.npz")
    assert cli("check c.npz --precoloring g.precoloring.csv").status == 0
    assert cli("check other.npz --precoloring g.precoloring.csv").status == 1
    petersen = index(nx.petersen_graph())
    assert [check(petersen, colors=colors).ok for colors in (3, 4)] == [False, True]
    assert not check(petersen, precoloring={(0, 1): 1}).ok
    assert not check(SAMPLES / "certificate-1-orientation.npz", colors=3).ok
    assert cli("check --colors 3", SAMPLES / "counterexample-1-star.json").status == 2


def test_a_simple_graphs_certificate_is_not_about_a_multigraph(cli, write):
    simple = "".join(f"{u} {v}\n" for u, v in nx.petersen_graph().edges)
    write("g.txt", simple), write("thick.txt", simple + "0 1\n" * 3)
    cli("certify g.txt --out c.npz")
    assert cli("check c.npz --graph thick.txt --multigraph").status == 1
    assert cli("check c.npz --graph thick.txt").status == cli("check c.npz --graph g.txt --multigraph").status == 0

    thick = nx.MultiGraph([*nx.petersen_graph().edges, (0, 1)])
    assert [check(certify(thick), thick, multigraph=flag).ok for flag in (None, True)] == [True, False]
