"""Narrowed domains of graphs, lists of all counterexamples, and the census."""

import json
import shutil
import signal
import time
from collections import Counter
from pathlib import Path

import networkx as nx
import numpy as np
import psutil
import pytest

from tests.support.helpers import SAMPLES, are_gone, finished_shards, start, wait_for
from verifier import Graphs, InputError, InternalError, census, claim, sweep
from verifier.engines.quick import coloring
from verifier.explore.domains import nauty
from verifier.explore.domains.roll import Roll
from verifier.explore.sweep import bounds_for


def by_order(domain):
    return Counter(map(len, domain))


@pytest.mark.parametrize(
    ("options", "first", "counts"),
    [
        ({"connected": True, "bipartite": True}, 4, [3, 5, 17, 44, 182]),
        ({"biconnected": True}, 4, [3, 10, 56, 468, 7123]),
        ({"connected": True, "planar": True}, 4, [6, 20, 99, 646, 5974]),
        ({"connected": True, "max_multiplicity": 2}, 2, [2, 7, 53, 712]),
        ({"connected": True, "regular": 3, "girth": 5}, 10, [1, 0, 2, 0, 9, 0, 49]),
    ],
    ids=str,
)
def test_the_counts_of_nauty(monkeypatch, options, first, counts):
    monkeypatch.setattr(Graphs, "_has_the_structure", None)  # Nothing is filtered in Python.
    found = by_order(Graphs(**options, max_vertices=first + len(counts) - 1))
    assert [found[order] for order in range(first, first + len(counts))] == counts


@pytest.mark.parametrize(
    "options",
    [
        *({"girth": girth} for girth in (4, 5, 6, 7)),
        {"girth": 4, "regular": True},
        {"girth": 5, "min_degree": 2, "connected": True},
        {"bipartite": True, "regular": 3},
        {"bipartite": True, "biconnected": True, "planar": True},
        {"biconnected": True, "max_degree": 3},
        {"planar": True, "min_degree": 4},
    ],
    ids=str,
)
def test_nauty_and_networkx_agree_on_a_domain(monkeypatch, options):
    piped = by_order(domain := Graphs(**options, max_vertices=7))
    monkeypatch.setenv("EDGECERT_GENG", "none")
    assert piped == by_order(domain) and piped


@pytest.mark.parametrize(
    ("options", "has"),
    [
        ({"regular": 4}, lambda degrees: degrees == {4}),
        ({"regular": True}, lambda degrees: len(degrees) == 1),
        ({"min_degree": 3, "max_degree": 4}, lambda degrees: degrees <= {3, 4}),
    ],
)
def test_degrees_count_parallel_edges(options, has):
    every = Graphs(max_multiplicity=3, max_vertices=4)
    wanted = by_order(graph for graph in every if has({degree for _, degree in graph.degree}))
    assert by_order(Graphs(max_multiplicity=3, max_vertices=4, **options)) == wanted


@pytest.mark.parametrize("script", ["head -n 3 | {}", "{} | head -n 3", "exit 0"])
def test_a_filter_that_loses_graphs_is_an_error(monkeypatch, write, script):
    broken = write("planarg", f"#!/bin/sh\n{script.format(nauty._sibling(nauty.find_geng(), 'planarg'))}\n")
    broken.chmod(0o755)
    monkeypatch.setattr(nauty, "_sibling", lambda *_: str(broken))
    with pytest.raises(InternalError, match="did not run to its end"):
        list(Graphs(planar=True, max_vertices=5))


def test_without_nauty_the_light_way_comes_first(cli, monkeypatch):
    monkeypatch.setenv("EDGECERT_GENG", "none")
    for line in ("census --max-vertices 8", "census --max-multiplicity 2"):
        ran = cli(line)
        assert ran.status == 2 and ran.err.index("apt install nauty") < ran.err.index("400 MB")


def test_the_census_counts_and_lists_class_2(cli):
    row = cli("census --max-vertices 8 --json --found two.g6").row
    assert row["verdict"] == "certified" and list(row["class_2_by_order"].values()) == [0, 0, 1, 0, 4, 3, 32, 67]
    again = census(graphs="two.g6")
    assert again.graphs_by_order == again.class_2_by_order == {3: 1, 5: 4, 6: 3, 7: 32, 8: 67}
    piped = cli("census --degree 3 --girth 5 --max-vertices 14 --found -")
    assert nx.is_isomorphic(nx.from_graph6_bytes(piped.out.strip().encode()), nx.petersen_graph())
    assert "1 of 12 are of class 2" in piped.err
    assert [cli(f"census {flags}").status for flags in ("--timeout 0", "--degree 3 --max-vertices 3")] == [3, 3]


def test_a_census_of_a_file_keeps_parallel_edges_only_if_asked(cli, write):
    write("g.s6", nx.to_sparse6_bytes(nx.MultiGraph([(0, 1), (0, 1), (1, 2), (0, 2), (2, 3)])))
    merged, kept = cli("census --graphs g.s6"), cli("census --graphs g.s6 --max-multiplicity 2 --found out.s6")
    assert "0 of 1 are of class 2; this is after merging" in merged.out
    assert "1 of 1 are of class 2" in kept.out and "merged" not in kept.err
    assert nx.read_sparse6("out.s6").size() == 5


def test_an_engine_that_spoils_one_color_gives_no_census(monkeypatch):
    honest = coloring._color_each

    def spoiling(*arguments):
        is_solved, (_, order, sizes, *_, colors) = honest(*arguments), arguments
        if order == 6:
            colors[sizes.sum() - 1] = colors[sizes.sum() - 2]
        return is_solved

    monkeypatch.setattr(coloring, "_color_each", spoiling)
    with pytest.raises(InternalError, match="a color repeats"):
        census(max_vertices=6, jobs=1)


CLAIM = """
import os, pathlib, time
import networkx as nx
from edgecert import Graphs, claim

HERE = pathlib.Path(__file__).resolve().parent

@claim(over=Graphs(connected=True), counting=[nx.is_tree])
def has_a_leaf(graph):
    while len(graph) == 7 and graph.size() == 21 and (HERE / "hold").exists():
        (HERE / "waiting").touch()
        time.sleep(0.02)
    return min(degree for _, degree in graph.degree) <= 1
"""


def test_keeping_going_counts_by_order(cli, write):
    write("mine.py", CLAIM)
    row = cli("sweep mine.py --keep-going --json").row
    assert (row["verdict"], row["cases"], row["counterexample"]["vertices"]) == ("refuted", 996, 3)
    assert list(row["counterexamples_by_order"].values()) == [0, 0, 1, 3, 11, 61, 507]
    assert list(row["counts_by_order"]["is_tree"].values()) == [1, 1, 1, 2, 3, 6, 11]
    assert cli("sweep mine.py --json").row["counterexamples_by_order"] is None
    cli("sweep mine.py --journal j.db")
    assert "keep_going was False" in cli("sweep mine.py --journal j.db --keep-going").err


def test_a_batched_claim_keeps_going_too():
    odd = claim(over=Graphs(connected=True), batched=True)(lambda graphs: np.array(graphs.max_degree != 2))
    assert sweep(odd, keep_going=True, max_vertices=5).counterexamples_by_order == {1: 0, 2: 0, 3: 2, 4: 2, 5: 2}


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT])
def test_a_resumed_sweep_neither_loses_nor_repeats_a_counterexample(cli, write, stop):
    write("mine.py", CLAIM)
    whole = cli("sweep mine.py --found - --jobs 1").out
    assert len(set(whole.split())) == len(whole.split()) == 583
    hold = write("hold", "")
    process = start("sweep", "mine.py", "--journal", "j.db", "--found", "all.g6", "--jobs", 2, "--timeout", 500)
    wait_for(lambda: Path("waiting").exists() and finished_shards() > 20)
    children = psutil.Process(process.pid).children(recursive=True)
    process.send_signal(stop)
    out, _ = process.communicate(timeout=60)
    assert ("not complete" in out) == Path("all.g6").exists() == (stop == signal.SIGINT)
    wait_for(lambda: are_gone(children))
    hold.unlink()
    assert cli("sweep mine.py --journal j.db --found all.g6").status == 1 and Path("all.g6").read_text() == whole


def test_a_released_journal_still_lists_its_counterexamples(cli):
    for name in ("journal-3.db", "journal-1.g6"):
        shutil.copy(SAMPLES / name, name)
    ran = cli("census --graphs journal-1.g6 --journal journal-3.db --found - --timeout 0")
    assert ran.status == 0 and ran.out == cli("census --graphs journal-1.g6 --found -").out != ""


def test_each_line_that_is_no_graph_is_a_counterexample_file(cli, write):
    lines = cli("sweep star/printed --max-vertices 4 --found -").out.splitlines()
    assert len(lines) > 1 and json.loads(lines[-1])["claim"] == "star/printed"
    assert cli("check", write("last.json", lines[-1])).status == 0
    assert cli("sweep star palette --found x").status == 2


def test_a_slow_claim_keeps_its_progress_on_a_timeout():
    def slow(graph):
        time.sleep(0.02 * (len(graph) == 7))
        return True

    result = sweep(claim(over=Graphs(connected=True))(slow), timeout=4, jobs=1)
    assert result.verdict == "unknown" and 0 < result.graphs_by_order[7] < 853


@pytest.mark.parametrize("options", [{"girth": 2}, {"max_multiplicity": 0}, {"girth": 4, "max_multiplicity": 2}])
def test_a_domain_that_means_nothing_is_refused(options):
    with pytest.raises(InputError):
        Graphs(**options)


def test_the_shards_of_a_users_claim_are_small_and_even():
    with bounds_for(mine := claim(over=Graphs(connected=True))(nx.is_tree), {"max_vertices": 8}) as bounds:
        sizes = [sum(map(len, mine.domain.batches(shard, bounds, Roll()))) for shard in mine.domain.shards(bounds)]
    assert sum(sizes) == 12_113 and max(sizes) < 400
