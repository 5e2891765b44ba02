"""Patterns, keys and skipped names read what nothing recognizes, and a refusal offers only what it has tried."""

import json
import shlex

import networkx as nx
import pytest

import edgecert
from tests.support.files import advice_in, file_of, graphs_of
from verifier import InputError

GAMES = "Round 1\nAnn Lee vs Bo\nCy vs Di\n\n# postponed\nRound 2\nBo vs Cy\n"
ROUNDS = ["Round {color}", "{u} vs {v}"]


def edges_of(content, **flags):
    return sorted("-".join(sorted(map(str, pair))) for pair in graphs_of("f", content, **flags)[0].pairs())


@pytest.mark.parametrize(
    ("content", "flags", "edges"),
    [
        (GAMES, {"pattern": ROUNDS}, "Ann Lee-Bo,Bo-Cy,Cy-Di"),
        ("g1 a-b: red\ng2 b - c :blue\ng3 c-d:\n", {"pattern": "{} {u}-{v}: {color}"}, "a-b,b-c,c-d"),
        ("Round 1\na b\nRound 2\nb c\n", {"pattern": ["{u} {v}", "Round {color}"]}, "a-b,b-c"),
        ("# Round 1\na vs b # late\n# c vs d\n", {"pattern": ["# Round {color}", "{u} vs {v}"]}, "a-b"),
        ('{"p": "a", "q": "b"}\n{"p": "b", "q": "c"}\n', {"columns": "p,q"}, "a-b,b-c"),
        ("1-2 3-4\n1-3 2-4\n", {"pattern": "{u}-{v} {u}-{v}"}, "1-2,1-3,2-4,3-4"),
        ("cx q[0],q[1];\nh q[0];\ncx q[1], q[2];\n", {"pattern": ["cx q[{u}],q[{v}];", "h {};"]}, "0-1,1-2"),
        ("a takes x\nx takes a\n", {"pattern": "{u} takes {v}", "bipartite": True}, "La-Rx,Lx-Ra"),
        ('{"device": {"map": [[0, 1], [1, 2]], "n": 3}}', {"key": "device.map"}, "0-1,1-2"),
        ('{"v1.0": [[[0, 1]], [[1, 2]]]}', {"key": "v1.0.1"}, "1-2"),
        ('[{"games": [["a", "b"]], "day": 1}, {"games": [["b", "c"]], "day": 2}]', {"key": "*.games"}, "a-b,b-c"),
        ("{'layers': [(0, 1), (1, 2)], 'n': 3}", {"key": "layers"}, "0-1,1-2"),
        ("1,2\n3,BYE\n2,3\n3,BYE\n", {"skip": "BYE"}, "1-2,2-3"),
        ("1 2\n3 0\n2 3\n", {"skip": 0}, "1-2,2-3"),
        ("u,v\na,b\nc,\nTBD,TBD\n", {"skip": ["", "TBD"]}, "a-b"),
        ('[{"home": "a", "away": "b"}, {"home": "c", "away": null}]', {"skip": ""}, "a-b"),
        ("graph { a -- b; c -- rest }", {"skip": "rest"}, "a-b"),
        ('[{"p": "a", "q": "b", "r": "c"}]', {"columns": "p,r"}, "a-c"),
    ],
)
def test_flags_read_any_layout(content, flags, edges):
    assert edges_of(content, **flags) == edges.split(",")


@pytest.mark.parametrize(
    ("content", "flags", "message"),
    [
        ("a vs b\nb v c\n", {"pattern": "{u} vs {v}"}, "line 2: no --pattern fits 'b v c'"),
        ("a-b\nJean-Luc-c\n", {"pattern": "{u}-{v}"}, "line 2: .* fits in two ways"),
        ("a b\n", {"pattern": "{u} {w}"}, "but not {w}"),
        ("a b\n", {"pattern": "{u}{v}"}, "some text between"),
        ("a b\n", {"pattern": "{u} {}"}, "a {v} for each {u}"),
        ("a b 1\n", {"pattern": ["{u} {v} {color}", "Day {color}"]}, "not in both"),
        ('{"a": {"b": [[0, 1]]}}', {"key": "a.c"}, "no key 'c' there, but b"),
        ("", {"pattern": "{u} {v}"}, "no line has an edge"),
        ("a b\n", {"key": "a"}, "--key is for JSON"),
        ("a: b c\nb: a\nc: a\n", {"skip": "c"}, "--skip is for lists of edges"),
    ],
)
def test_flags_that_do_not_fit_are_refused(content, flags, message):
    with pytest.raises(InputError, match=message):
        graphs_of("f", content, **flags)


def test_the_reading_shows_the_first_edge_and_what_was_left_out(cli, write):
    write("games.txt", GAMES)
    flags = [word for pattern in ROUNDS for word in ("--pattern", pattern)]
    assert cli("index games.txt", *flags).out.splitlines()[0] == (
        "read as pattern; ignored attributes, comments; no edge dropped or merged; first edge Ann Lee–Bo"
    )
    assert cli("check games.txt", *flags).out.splitlines()[0] == (
        "coloring read as pattern; ignored comments; 3 colored edges; colors from 1; first edge Ann Lee–Bo with color 1"
    )


def test_a_pattern_or_key_goes_to_the_files_that_it_fits(cli, write):
    write("g.txt", "a b\nb c\nc d\n")
    write("g.json", '{"name": "g", "map": [["a", "b"], ["b", "c"], ["c", "d"]]}')
    write("fixed.txt", "a meets b on 1\nc meets d on 2\n")
    for graph in ("g.txt", "g.json --key map"):
        ran = cli(f"extend {graph} --precoloring fixed.txt --colors 2 --json --pattern", "{u} meets {v} on {color}")
        assert (ran.row["verdict"], ran.row["edges"], ran.row["precolored"]) == ("blocked", 3, 2)
    assert "no --pattern fits" in cli("extend g.txt --precoloring fixed.txt --pattern", "{u} vs {v}").err


def test_a_bare_pattern_for_the_colors_leaves_the_graph_its_header(cli, write):
    write("g.txt", "source target\na b\nb c\n")
    write("fixed.txt", "Round 1\na b\n")
    assert (
        cli("extend g.txt --precoloring fixed.txt --json --pattern", "Round {color}", "--pattern", "{u} {v}").row[
            "edges"
        ]
        == 2
    )


def test_a_multigraph_that_was_read_is_merged_where_graphs_are_simple(write):
    doubled = edgecert.read(
        write("g.csv", "".join(f"{u},{v}\n" for u, v in [*nx.petersen_graph().edges, (1, 0)])), multigraph=True
    )
    run = edgecert.certify(doubled)
    assert (run.edges, run.repeated_edges, edgecert.check(run, doubled).verdict) == (15, 1, "valid")
    assert edgecert.sweep("palette", graphs=doubled).repeated_edges == 1
    assert (edgecert.extend(doubled).edges, edgecert.extend(doubled, multigraph=False).edges) == (16, 15)


def test_certify_skips_names_and_its_step(cli, write):
    write("g.csv", "".join(f"{u},{v}\n" for u, v in [*nx.petersen_graph().edges, (0, "BYE")]))
    assert cli("certify g.csv --skip BYE --skip switch --json").row["edges"] == 15
    assert "takes the step `switch`" in cli("certify - --skip swich", stdin="IheA@GUAo").err


def test_a_journal_knows_the_pattern(cli, write):
    write("g.txt", "a b c\nb c c\nc d c\nb d c\nb e c\n")
    assert cli("sweep palette --graphs g.txt --journal j --pattern", "{u} {v} {}").status != 2
    assert "has changed" in cli("sweep palette --graphs g.txt --journal j --pattern", "{u} {} {v}").err


def test_read_stands_for_the_path_in_every_function(write):
    path = write("lessons.csv", "day,who,whom\nmo,a,b\ntu,a,b\nwe,b,c\nth,b,d\n")
    lessons = edgecert.read(path, columns="who,whom", multigraph=True, color_column="day")
    path.unlink()
    assert edgecert.index(lessons).chromatic_index == 4
    assert edgecert.check(lessons).verdict == "valid"
    assert edgecert.check(edgecert.index(lessons), lessons).verdict == "valid"
    assert edgecert.extend(lessons, lessons, 4).precolored == 4

    petersen = edgecert.read(write("g.json", json.dumps({"map": list(nx.petersen_graph().edges), "n": 10})), key="map")
    assert edgecert.certify(petersen).edges == 15
    assert edgecert.sweep("palette", graphs=petersen).format == "json"
    assert edgecert.orient(edgecert.read(write("h", "e1: a b c\ne2: c d\n"), pattern="{}: {v}")).violator
    zeros = edgecert.read(write("c.txt", "0 1 0\n"), colors_from=0)
    assert edgecert.extend(nx.path_graph(3), zeros, 2).coloring[1, 2] == 1


def test_python_is_told_how_to_give_the_advice(write):
    with pytest.raises(InputError, match=r"(?s)try --key map  # 2 edges.*edgecert.read\(path, key='map'\)"):
        edgecert.index(write("g.json", '{"name": "g", "map": [[0, 1], [1, 2]]}'))
    with pytest.raises(InputError, match="try --pattern 'Round"):
        edgecert.extend(nx.Graph([("Ann Lee", "Bo"), ("Bo", "Cy"), ("Cy", "Di")]), write("games.txt", GAMES))
    with pytest.raises(InputError, match="no header has the columns p and q"):
        edgecert.read(write("g.csv", "u,v\na,b\n"), columns="p,q")


FIXTURES = "Nr,Saison,Heim,Gast,Tore\n1,2031/32,Alder,Beech,3\n2,2031/32,Cedar,Alder,2\n3,2031/32,Beech,Cedar,2\n"


@pytest.mark.parametrize(
    ("command", "content", "first_line"),
    [
        ("index", "Tag,Heim,Gast\nMo,ana,ben\nDi,ben,cy\nMi,cy,ana\n", "try --columns 2,3 --header  # 3 edges"),
        ("index", FIXTURES, "try --columns 3,4  # 3 edges on 3 vertices, the first Alder–Beech"),
        (
            "check",
            GAMES,
            "try --pattern 'Round {color}' --pattern '{u} vs {v}'  # 3 colored edges, the first Ann Lee–Bo",
        ),
        ("check", "Day 1: a-b, c-d\nDay 2: a-c, BYE-d\n", "try --skip BYE  # 3 colored edges"),
        ("check", "round,home,away\n1,a,b\n1,c,\n2,TBD,TBD\n", "try --skip '' --skip TBD  # 1 colored edge,"),
        ("check", "home,away,goals,date\na,b,1,May\nb,c,1,June\n", "try --color-column date  # 2 colored edges"),
        ("check", "Liga\nWeek 1\nA 1 - A 2\nWeek 2\nA 1 - A 3\n", "try --pattern Liga --pattern 'Week {color}'"),
        ("index", "Spieltag 1\na b\nc d\nSpieltag 2\na c\n", "try --pattern 'Spieltag {color}' --pattern '{u} {v}'"),
        ("check", "Day 1: a vs b, c vs d\n", "try --pattern 'Day {color}: {u} vs {v}, {u} vs {v}'  # 2 colored edges"),
        ("check", "round,home,away\n1,a,b\n1,c,-\n1,d,-\n", "try --skip -  # 1 colored edge"),
        ("index", "[[(0, 1), (2, 3), (4, 5)], [(1, 2)]]", "try --key '*'  # 4 edges on 6 vertices"),
        ("index", "1-2 3-4\n1-3 2-4\n", "try --pattern '{u}-{v} {u}-{v}'  # 4 edges on 4 vertices, the first 1–2"),
        ("index", "[[[0, 1], [2, 3]], [[1, 2], [3, 4]]]", "try --key '*'  # 4 edges on 5 vertices"),
        ("index", '{"xy": [[0, 1], [5, 1]], "links of mine": [[0, 1]], "n": 2}', "try --key 'links of mine'  # 1 edge"),
        ("index", '{"red": [[0, 1], [2, 3]], "blue": [[1, 2]]}', "try --key '*'  # 3 edges on 4 vertices"),
        ("extend", "4\n0 0 0\n0 1 1\n1 0 2\n", "try --format latin  # a square of order 4; 3 precolored edges"),
        ("orient", "a b c\nc d\n", "try --format rows  # 2 hyperedges on 4 vertices, the first a, b, c"),
        ("orient --format rows", "My blocks\na,b\nb,c\n", "try --header  # 2 hyperedges on 3 vertices"),
        ("orient", "edge,node\ne,a\ne,b\nf,b\n", "try --format rows --columns 1,2  # 2 hyperedges on 2 vertices"),
        ("orient", "e1: a b c\ne2: c d\n", "try --format rows --pattern '{}: {v}'  # 2 hyperedges on 4 vertices"),
    ],
)
def test_advice_leads_to_a_reading(cli, command, content, first_line):
    refused = cli(f"{command} -", stdin=content)
    lines = [line for line in refused.err.splitlines() if line.startswith("try ")]
    assert (refused.status, refused.out) == (2, "") and lines[0].startswith(first_line)
    assert all(cli(f"{command} -", *flags, stdin=content).status != 2 for flags in advice_in(refused.err))


@pytest.mark.parametrize(
    ("command", "content", "message"),
    [
        ("check", "a vs b\nb vs c\n", "The line is 'a vs b', and --pattern"),
        ("check", "ida plays jon\njon plays kai\n", "'plays' stands between two names"),
        ("index", "[[null, 1], [1, 2]]", "item 1 is no edge"),
        ("index", "a b\nwho knows what this is\nb c\n", "The line is 'who knows what this is', and --pattern"),
        ("index", "1 2 0 0\n0 0 3 0\n2 0 0 3\n0 4 0 0\n", "partial Latin square"),
        ("orient --format rows", "a\nb\n{'a', 'b'}\n", "would be lost"),
        ("check", "u,v,color\n0,1,1\n0,0,2\n", "as in a total coloring"),
        ("index --format adjlist", "0.5 0.5 1 2\n1 0.25 0\n", "a weight or a coordinate"),
        ("check --format latin", "*,x,y\nx,x,y\ny,y,x\n", "multiplication table"),
    ],
)
def test_advice_that_would_fail_is_not_given(cli, command, content, message):
    refused = cli(f"{command} -", stdin=content)
    assert refused.status == 2 and message in refused.err and not advice_in(refused.err)


def test_advice_is_safe_to_paste(cli):
    key = "edges $(touch x) 'q'"
    refused = cli("index -", stdin=json.dumps({key: [[0, 1]], "name": "g"}))
    assert f"try --key {shlex.quote(key)}  #" in refused.err


@pytest.mark.parametrize(
    "header",
    [
        "Game,Round,HomeTeam,AwayTeam",
        "no,round,white,black",
        "id,round,Team 1,Team 2",
        "k,round,from,to",
        "n,round,home_id,away_id",
    ],
)
@pytest.mark.parametrize("as_records", [False, True])
def test_graphs_and_colors_find_the_same_ends(header, as_records):
    rows = [header.split(","), ["x", "May", "ida", "jon"], ["y", "June", "jon", "kai"], ["z", "May", "kai", "lea"]]
    records = json.dumps([dict(zip(rows[0], row, strict=True)) for row in rows[1:]])
    file = file_of("f", records if as_records else "\n".join(map(",".join, rows)))
    assert set(edgecert.index(file).coloring) == {("ida", "jon"), ("jon", "kai"), ("kai", "lea")}
    assert edgecert.check(file).columns == rows[0][2:]


@pytest.mark.parametrize(
    "content",
    [
        "hub 1\n1 2\nhub 2\n2 3\nhub 3\n3 1\n",
        "ana 1\nben 1\ncyd 2\nana 2\nben 3\ndee 4\n",
        "0-0 0-1\n0-0 1-0\n0-1 1-1\n",
        "hello bye\nbye ciao\n",
        "[[[0, 1], [2, 3]], [[0, 1], [2, 4]], [[0, 1], [3, 4]]]",
    ],
)
def test_a_graph_that_only_resembles_a_schedule_is_read(content):
    assert graphs_of("f", content)[0].graph.m == max(content.count("\n"), content.count("]]"))


def test_named_columns_show_a_table_of_colors_its_header():
    result = edgecert.check(file_of("f", "Tag,Heim,Gast\nMo,a,b\nMo,b,c\n", columns="heim,gast"))
    assert "edges b–c and a–b both have color Mo" in result.reason
    with pytest.raises(InputError, match="no header has the columns p,q"):
        edgecert.check(file_of("f", "a b 1\n", columns="p,q"))


def test_a_header_is_found_above_units_and_alone():
    assert edges_of("round,home,away\n-,,\n1,a,b\n2,b,c\n") == ["a-b", "b-c"]
    assert edges_of("round,home,away\n") == []


def test_twins_beside_the_ends_are_not_taken_for_them():
    with pytest.raises(InputError, match=r"go together.*\ntry --columns 1,2 "):
        graphs_of("f", "person,friend,left,right\nida,jon,1,2\njon,kai,3,4\nkai,ida,5,6\n")


def test_each_of_several_colorings_is_checked():
    proper, clashing = "a-b: 1\nb-c: 2\n", "a-b: 2\nb-c: 2\n"
    assert "each of its 2 colorings" in edgecert.check(file_of("f", f"{proper}\na-b: 2\nb-c: 1\n")).reason
    assert "line 5: the coloring is improper" in edgecert.check(file_of("f", f"{proper}\n{clashing}")).reason
    assert "all 4 edges" in edgecert.check(file_of("f", f"{proper}\nc-d: 1\nd-e: 2\n")).reason
