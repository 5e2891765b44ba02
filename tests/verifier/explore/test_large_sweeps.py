"""One graph in many shards, and what a sweep says of its size and its time."""

import logging
import time
from collections import Counter
from types import SimpleNamespace

import networkx as nx
import pytest

from solver_models.running import Deadline
from tests.support.helpers import ROOT, anything, assert_caught, run_sql, start, wrap
from verifier import Graphs, Precolorings, claim, sweep
from verifier.engines.precolorings import cutting, listing
from verifier.explore import evaluate, forecast
from verifier.explore.domains import precoloring_lists
from verifier.explore.domains.bounds import Bounds
from verifier.explore.evaluate import Tally

CLAIMS = """
from edgecert import Precolorings, claim

def batch_extends(batch):
    return batch.extendable

def extends(name, **options):
    return claim(over=Precolorings(**options), name=name, batched=True)(batch_extends)

plain = extends("plain", colors=4, edges=3)
symmetric = extends("symmetric", colors=5, edges=4, symmetries=True)
spread = extends("spread", colors=4, precolored_degree=1)
maximal = extends("maximal", colors=4, distance=1, maximal=True)
false = extends("false", colors=3, edges=3)
"""


@pytest.fixture
def in_pieces(cli, write, monkeypatch):
    """A command for a claim on a file of three graphs, and a switch that makes the pieces tiny."""
    write("mine.py", CLAIMS)
    graphs = [nx.circular_ladder_graph(3), nx.path_graph(2), nx.circular_ladder_graph(6)]
    write("g.g6", b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs))
    monkeypatch.setattr("verifier.explore.domains.precolorings._MOST_PIECES", 30)
    return lambda: monkeypatch.setattr(cutting, "_EDGES_IN_A_PIECE", 500)


@pytest.mark.parametrize("name", ["plain", "symmetric", "spread", "maximal", "false"])
@pytest.mark.long
def test_the_pieces_of_a_host_have_its_cases(cli, in_pieces, name):
    line = f"sweep mine.py:{name} --graphs g.g6 --jobs 1 --json --found -"
    whole = cli(line)
    in_pieces()
    pieces = cli(f"{line} --journal j.db")
    assert pieces.err.splitlines()[-1] == whole.err.splitlines()[-1] and sorted(pieces.out) == sorted(whole.out)
    run_sql("DELETE FROM finished WHERE shard = 8")
    assert cli(f"{line} --journal j.db").err.splitlines()[-1] == whole.err.splitlines()[-1]


@pytest.mark.parametrize("lost", [0, 3, -1])
def test_a_piece_that_is_left_out(cli, in_pieces, monkeypatch, lost):
    def losing(honest, *arguments):
        pieces = honest(*arguments)
        return [piece for piece in pieces if len(pieces) < 5 or piece is not pieces[lost]]

    in_pieces()
    wrap(monkeypatch, cutting, "cut", losing)
    assert_caught(cli("sweep mine.py:plain --graphs g.g6"), "leave a gap")


@pytest.mark.parametrize("name", ["plain", "symmetric"])
def test_a_piece_that_ends_early(cli, in_pieces, monkeypatch, name):
    in_pieces()
    wrap(monkeypatch, listing, "chunks", lambda honest, family, first, stop: honest(family, first, stop and stop[:-1]))
    assert_caught(cli(f"sweep mine.py:{name} --graphs g.g6"), "precolorings than there are")


def test_pieces_that_use_different_symmetries(cli, in_pieces, monkeypatch):
    sizes = iter([1000] * 6 + [2] * 1000)
    in_pieces()
    wrap(
        monkeypatch, precoloring_lists, "_symmetries_of", lambda honest, *own: honest(*own[:2], min(next(sizes), 1000))
    )
    assert_caught(cli("sweep mine.py:symmetric --graphs g.g6 --jobs 1"), "differ in its edges, limits or symmetries")


def test_a_question_that_is_too_large_says_so_and_shows_what_it_has_judged(caplog, monkeypatch):
    def judge_slowly(batch):
        time.sleep(0.01)
        return True

    monkeypatch.setattr(evaluate, "_SECONDS_BETWEEN_REPORTS", 0)
    monkeypatch.setattr("verifier.explore.domains.precolorings._MOST_PIECES", 20)
    subject = claim(over=Precolorings(colors=6, edges=5), batched=True)(judge_slowly)
    sweep(subject, graphs=[nx.path_graph(2)], jobs=1)  # So that no time goes to the compiler.
    result = sweep(subject, graphs=[nx.hypercube_graph(6)], timeout=3)
    assert (result.verdict, result.completeness) == ("unknown", None) and result.cases > 0
    assert "cases in scope; even at a million a second" in caplog.text


def test_a_claim_that_would_take_days_says_so_before_the_others_have_run():
    process = start("sweep", ROOT / "examples" / "induced_matching.py", "--max-vertices", 8)
    try:
        assert process.stderr.readline().startswith("warning: tripled has 1,799,781,086,724 graphs")
    finally:
        process.kill()
        process.communicate()


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=0.0)
    monkeypatch.setattr(forecast, "time", SimpleNamespace(monotonic=lambda: clock.now))
    return clock


def outlook_after(clock, steps):
    """Each step has its seconds, its number of graphs, and whether it compiled."""
    outlook = forecast.Forecast(anything(Graphs(connected=True)), Bounds(max_vertices=10), [], Deadline())
    for seconds, graphs, has_compiled in steps:
        clock.now += seconds
        outlook.add_finished(Tally(graphs_by_order=Counter({9: graphs})))
        outlook.update([], has_compiled)
    return outlook.in_words()


def test_the_time_left_goes_by_the_latest_rate_and_a_long_one_is_a_warning(clock, caplog):
    assert outlook_after(clock, [(1, 100_000, False)] * 10) == "1,000,000 of 11,989,764 graphs, about 110 seconds left"
    assert not caplog.records
    assert outlook_after(clock, [(1, 100_000, False)] * 5 + [(1, 10, False)] * 20).endswith("about 13 days left")
    assert [record.levelno for record in caplog.records] == [logging.WARNING] and "13 days" in caplog.text


def test_neither_compiling_nor_one_pause_raises_an_alarm(clock, caplog):
    outlook_after(clock, [(3, 1, True)] * 5 + [(5, 1, False)] + [(0.5, 50_000, False)] * 10)
    assert not caplog.records


def test_a_few_hard_graphs_raise_no_alarm(clock, caplog):
    outlook_after(clock, [(0.1, 11_986_000, False)] + [(3, 1, False)] * 4)
    assert not caplog.records


def test_a_count_that_is_vast_is_cut_short(caplog):
    result = sweep(claim(over=Graphs(connected=True))(nx.is_tree), max_vertices=16)
    assert result.verdict == "refuted" and "has over 29," in caplog.text
