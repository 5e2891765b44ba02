"""Journals, and a Dask cluster on this machine."""

import contextlib
import json
import os
import signal
import sqlite3
from pathlib import Path

import psutil
import pytest

from tests.support.helpers import are_gone, finished_shards, start, wait_for

# While the file `hold` exists, cases on 6 vertices wait. That keeps a sweep in its middle for as long as needed.
CLAIM = """
import os, pathlib, time
from verifier import Graphs, claim

HERE = pathlib.Path(__file__).resolve().parent

def vertex(graph):
    return ({"vertex": v} for v in graph)

def is_a_leaf(case):
    return case.graph.degree[case.vertex] == 1

@claim(over=Graphs(connected=True, max_vertices=7).choosing(vertex), counting=[is_a_leaf])
def mine(case):
    while len(case.graph) == 6 and (HERE / "hold").exists():
        (HERE / f"waiting-{os.getpid()}").touch()
        time.sleep(0.02)
    return True
"""


@pytest.fixture
def expected(cli, write):
    write("mine.py", CLAIM)
    return cli("sweep mine.py --jobs 1 --json").row


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT])
def test_a_stopped_sweep_resumes_with_the_same_counts(cli, write, expected, stop):
    hold = write("hold", "")
    process = start("sweep", "mine.py", "--journal", "j.db", "--jobs", 2, "--timeout", 500, "--json")
    wait_for(lambda: list(Path().glob("waiting-*")) and finished_shards() >= 5)
    children = psutil.Process(process.pid).children(recursive=True)
    os.kill(process.pid, stop)
    out, _ = process.communicate(timeout=60)
    assert "holds" not in out and process.returncode == {signal.SIGKILL: -9, signal.SIGINT: 3}[stop]
    wait_for(lambda: are_gone(children))

    unfinished = cli("sweep mine.py --journal j.db --timeout 0.5 --json")
    assert (unfinished.status, unfinished.row["verdict"]) == (3, "unknown")
    hold.unlink()
    resumed = cli("sweep mine.py --journal j.db --json")
    assert resumed.row == expected and "the journal has" in resumed.err
    write("hold", "")  # Nothing may run again.
    assert cli("sweep mine.py --journal j.db --timeout 20 --json").row == expected


def test_a_journal_of_something_else_is_refused(cli, write, expected):
    write("g.g6", "C~\n")
    cli("sweep mine.py --journal j.db")
    cli("sweep reduction --max-vertices 5 --journal j.db")
    cli("sweep palette --graphs g.g6 --journal j.db")
    write("mine.py", CLAIM.replace("return True", "return False"))
    write("g.g6", "Bw\n")
    with contextlib.closing(sqlite3.connect("other.db")) as connection:
        connection.execute("CREATE TABLE mine (x)")
    for line, message in [
        ("mine.py --journal j.db", "the claim's code has changed"),
        ("reduction --max-vertices 6 --journal j.db", "max_vertices was 5, and is now 6"),
        ("reduction --max-vertices 5 --power 2 --journal j.db", "settings was"),
        ("palette --graphs g.g6 --journal j.db", "the file of graphs has changed"),
        ("palette --journal other.db", "not an edgecert journal"),
        ("palette --journal g.g6", "cannot serve as a journal"),
    ]:
        ran = cli(f"sweep {line}")
        assert ran.status == 2 and message in ran.err
    assert Path("g.g6").read_text() == "Bw\n"


def test_a_refutation_is_resumed_as_it_was_found(cli):
    first, again = (cli("sweep star/printed --journal j.db --json") for _ in range(2))
    assert first.row == again.row and again.status == 1


@pytest.mark.long
def test_a_cluster_that_loses_a_worker_gives_the_same_counts(cli, write, expected, cluster):
    address, workers = cluster({}, {})
    hold = write("hold", "")
    process = start("sweep", "mine.py", "--scheduler", address, "--json")
    victim = wait_for(lambda: next((worker for worker in workers if Path(f"waiting-{worker.pid}").exists()), None))
    victim.kill()
    victim.wait()
    hold.unlink()
    out, err = process.communicate(timeout=200)
    assert json.loads(out) == expected, err

    write("g.g6", "C~\nD~{\n")
    for line in (
        "sweep reduction --max-vertices 6 --json",
        "sweep reduction --graphs g.g6 --json",
        "sweep star/printed --json",
    ):
        assert cli(f"{line} --scheduler {address}").row == cli(line).row


def test_a_journal_creates_its_folder(cli):
    line = "sweep palette --max-vertices 4 --json --journal"
    assert cli(line, "runs/today/j.db").row["verdict"] == "holds"
    assert cli(line, "runs/today/j.db", "--timeout", 0).row["verdict"] == "holds"
    ran = cli(line, "runs/today/j.db/j.db")
    assert ran.status == 2 and "cannot create its folder" in ran.err
