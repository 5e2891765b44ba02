"""Time limits, solvers that fail or lie, and exported files."""

import os
import re
import signal
import subprocess
from pathlib import Path

import networkx as nx
import psutil
import pytest

from solver_models import extension, orientation, smt
from solver_models.extension import Answer
from tests.support.helpers import are_gone, certify_planted, needs_program, start, stuck_clique, wait_for
from verifier import InputError, InternalError, extend, index, orient
from verifier.checker.hinted_proofs import check_hinted
from verifier.checker.untrusted.hint_search import why_not_refuted
from verifier.engines.extension import one_solver
from verifier.engines.generate import random_regular

HARD = nx.to_graph6_bytes(nx.complete_graph(21), header=False)


@pytest.mark.parametrize("engine", ["sat", "smt"])
@pytest.mark.parametrize("timeout", [0, 0.3])
def test_a_time_limit_gives_unknown_and_leaves_no_process(cli, engine, timeout):
    before = psutil.Process().children()
    ran = cli(f"extend - --colors 20 --engine {engine} --timeout {timeout} --json --out c.npz", stdin=HARD)
    assert (ran.status, ran.row["verdict"]) == (3, "unknown")
    assert psutil.Process().children() == before and not os.path.exists("c.npz")


@pytest.mark.parametrize("line", ["index -", "extend - --colors 20", "sweep star --graphs -"])
def test_no_time_at_all_gives_unknown(cli, line):
    ran = cli(line + " --timeout 0 --json", stdin="IheA@GUAo\nCs\n")
    assert ran.status == 3 and {row["verdict"] for row in ran.rows} == {"unknown"}


@pytest.mark.parametrize("engine", ["hall", "sat", "smt"])
def test_orient_out_of_time(engine):
    assert orient([(1, 2)], engine=engine, timeout=0).verdict == "unknown"


def solving_process(write, engine):
    process = start("extend", write("hard.g6", HARD), "--colors", 20, "--engine", engine, "--json")
    return process, wait_for(lambda: [c for c in psutil.Process(process.pid).children() if c.cpu_times().user > 0.2])


@pytest.mark.parametrize("engine", ["sat", "smt"])
def test_ctrl_c_stops_the_solver(write, engine):
    process, children = solving_process(write, engine)
    os.killpg(process.pid, signal.SIGINT)
    out, err = process.communicate(timeout=60)
    assert (process.returncode, '"unknown"' in out, "Traceback" in err, are_gone(children)) == (3, True, False, True)


def test_a_solver_does_not_outlive_a_killed_command(write):
    process, children = solving_process(write, "sat")
    process.kill()
    process.communicate(timeout=60)
    assert wait_for(lambda: are_gone(children))


def test_a_killed_solver_is_an_error(write):
    process, (child,) = solving_process(write, "sat")
    child.kill()
    out, err = process.communicate(timeout=60)
    assert (process.returncode, out) == (4, "") and "died" in err and "Traceback" not in err


def test_a_solver_that_raises_is_an_error(cli, monkeypatch):
    monkeypatch.setattr(extension, "solve_sat", lambda *_, **__: 1 / 0)
    ran = cli("extend - --engine sat", stdin="C~")
    assert (ran.status, ran.out) == (4, "") and "ZeroDivisionError" in ran.err


@pytest.mark.parametrize("lie", [Answer(False, proof="0\n"), Answer(True, dict.fromkeys(range(6), 1))])
def test_a_lying_sat_solver_is_caught_by_the_checker(monkeypatch, lie):
    monkeypatch.setattr(extension, "solve_sat", lambda *_, **__: lie)
    with pytest.raises(InternalError, match="the checker rejected"):
        extend(nx.complete_graph(4), colors=3, engine="sat")


@pytest.mark.parametrize(
    "ask",
    [
        lambda: extend(nx.complete_graph(4), colors=3, engine="smt"),
        lambda: extend(nx.complete_graph(4), engine="smt"),
        lambda: certify_planted(solver="both"),
    ],
)
def test_engines_that_disagree_are_loud_and_save_the_instance(monkeypatch, tmp_path, cli, ask):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    with monkeypatch.context() as patch, pytest.raises(InternalError, match="ENGINES DISAGREE") as raised:
        patch.setattr(extension, "solve_smt", lambda *_: Answer(False))
        ask()
    folder, option = re.search(r"saved in (\S+) \(use (.*)\)", str(raised.value)).groups()
    assert cli(f"extend {folder}/graph.csv --precoloring {folder}/precoloring.csv {option}").status == 0


def test_a_wrong_word_on_an_orientation_is_loud(monkeypatch, tmp_path):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr(orientation, "solve_sat", lambda *_: orientation.Answer(False, core=(0,)))
    for ask in (lambda: orient([(1,)], engine="sat"), lambda: certify_planted(solver="sat")):
        with pytest.raises(InternalError, match="ENGINES DISAGREE"):
            ask()
    assert len(list(tmp_path.glob("*/hypergraph.hgr"))) == 2


def test_an_answer_on_the_solvers_word_alone_says_so(monkeypatch, tmp_path):
    monkeypatch.setattr(one_solver, "_BACKING_SECONDS", 0)
    result = extend(nx.petersen_graph(), colors=3, engine="smt")
    assert (result.verdict, result.evidence, "word alone" in result.reason) == ("blocked", "solver-only", True)
    with pytest.raises(InputError, match="no certificate"):
        result.save(tmp_path / "c.npz")


EXPORTS = [
    lambda folder: extend(*stuck_clique(4), export=folder),
    lambda folder: extend(nx.petersen_graph(), colors=3, export=folder),
    lambda folder: extend(nx.wheel_graph(9), {(0, 1): 2}, 8, export=folder),
    lambda folder: extend(nx.path_graph(2), colors=0, export=folder),
    lambda folder: extend(nx.star_graph(["(assert false)", "|", ";", "\n0"]), export=folder),
    lambda folder: orient(nx.complete_graph(5).edges, 2, export=folder),
    lambda folder: orient(nx.complete_graph(4).edges, 2, export=folder),
    lambda folder: orient([(1,)], vertices=[2], export=folder),
]


@needs_program("cadical")
@pytest.mark.parametrize("ask", EXPORTS)
def test_other_solvers_agree_on_the_exports(tmp_path, ask):
    Path(tmp_path / "proof.drat").write_text("stale")
    is_yes = ask(tmp_path).verdict != "blocked"
    assert subprocess.run(["cadical", "-q", tmp_path / "formula.cnf"], capture_output=True).returncode == (
        10 if is_yes else 20
    )
    assert smt.ask_cvc5((tmp_path / "formula.smt2").read_text()) == is_yes
    assert (tmp_path / "proof.drat").exists() != is_yes
    if not is_yes:
        clauses = (
            [int(word) for word in line.split()[:-1]]
            for line in (tmp_path / "formula.cnf").read_text().splitlines()[1:]
        )
        clauses = list(clauses)
        assert why_not_refuted(clauses, (tmp_path / "proof.drat").read_text()) is None
        steps = [list(map(int, line.split())) for line in (tmp_path / "proof.lrat").read_text().splitlines()]
        assert [step[0] for step in steps] == list(range(len(clauses) + 1, len(clauses) + len(steps) + 1))
        check_hinted(clauses, [s[1 : s.index(0)] for s in steps], [s[s.index(0) + 1 : -1] for s in steps])


def test_the_variable_map(tmp_path):
    extend(nx.path_graph("ab"), colors=2, export=tmp_path)
    assert (tmp_path / "variables.csv").read_text() == "variable,u,v,color,smt_constant\n1,a,b,1,e1\n2,a,b,2,e1\n"


def test_a_small_answer_needs_no_child(monkeypatch):
    monkeypatch.setattr("solver_models.running.Child", None)
    assert extend(nx.petersen_graph(), colors=3, timeout=60).core.minimal
    assert extend(nx.petersen_graph(), colors=4, engine="sat").verdict == "extendable"


def test_the_time_limit_stops_a_long_walk():
    edges = random_regular(3, 400_000).edges
    index(nx.petersen_graph())
    assert index(edges, timeout=0.3).verdict == "unknown"
