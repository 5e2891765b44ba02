import math
from dataclasses import replace

import pytest
import z3

from solver_models import smt
from solver_models.cnf import Formula
from solver_models.proofs import arithmetic, obligations, trees
from solver_models.proofs.obligations import Obligation, discharge
from verifier import InternalError, prove
from verifier.paper import proofs as proving

OBLIGATIONS = {o.name: o for build in dict.fromkeys(proving.Z3_MODELS.values()) for o in build().obligations}
REQUIRED = "enough-leaves/printed move-matching switch clustering star colorful-leaves"


@pytest.mark.long
def test_the_lemmas_are_proved_and_cvc5_agrees(cli, tmp_path):
    ran = cli(f"prove {REQUIRED} --json --export out")
    assert ran.status == 0
    assert [(row["claim"], row["verdict"]) for row in ran.rows] == [(name, "proved") for name in REQUIRED.split()]
    assert all(row["scope"].startswith("all ") and row["trusts"] and row["checked_by"] == "z3" for row in ran.rows)
    parts = [part for row in ran.rows for part in row["obligations"]]
    assert all(part["second_opinion"] == "proved" or part["evidence"] == "drat" for part in parts)
    assert "exactly from Δ = 40" in ran.rows[0]["scope"]
    assert len(list(tmp_path.glob("out/*/*.drat"))) == 6
    assert smt.solve((tmp_path / "out" / "switch" / "level-rule.smt2").read_text()).satisfiable is False


@pytest.mark.parametrize("name", OBLIGATIONS)
def test_a_slightly_falsified_statement_has_a_countermodel(name):
    result = discharge(replace(OBLIGATIONS[name], conclusion=OBLIGATIONS[name].too_strong))
    assert result.verdict == "refuted" and result.countermodel


@pytest.mark.parametrize("name", OBLIGATIONS)
def test_every_hypothesis_is_needed(monkeypatch, name):
    monkeypatch.setattr(smt, "has_cvc5", lambda: False)
    result = discharge(OBLIGATIONS[name])
    assert (result.verdict, result.needed) == ("proved", list(OBLIGATIONS[name].hypotheses))


def test_a_falsified_propositional_step_has_a_countermodel(monkeypatch):
    at_least = Formula.at_least
    monkeypatch.setattr(
        Formula,
        "at_least",
        lambda formula, count, *rest, **more: at_least(formula, count - (count == 4), *rest, **more),
    )
    assert proving.discharge_in_cnf(trees._step_in_cnf(5), {}).verdict == "refuted"


def test_contradictory_hypotheses_prove_nothing():
    x = z3.Int("x")
    assert discharge(Obligation("empty", {"low": x < 0, "high": x > 0}, x == 7, x == 8)).verdict == "vacuous"
    step = trees._step_in_cnf(3)
    assert proving.discharge_in_cnf(replace(step, hypotheses=step.denial), {}).verdict == "vacuous"


def test_unknown_stays_unknown(monkeypatch, cli):
    assert prove("star", timeout=0).verdict == "unknown"
    assert cli("prove reduction").status == 3
    monkeypatch.setattr(obligations, "_EFFORT", 1)
    assert prove("star").verdict == "unknown"


def test_a_second_opinion_that_differs_is_loud(monkeypatch):
    monkeypatch.setattr(smt, "ask_cvc5", lambda *_, **__: True)
    with pytest.raises(InternalError, match="ENGINES DISAGREE"):
        prove("move-matching")


def test_dropping_a_hypothesis_shows_a_countermodel(cli):
    ran = cli("prove switch/tight --drop degree_at_least_three")
    assert ran.status == 1 and "countermodel" in ran.out
    assert cli("prove switch --drop nonsense").status == 2


def test_the_thresholds_that_the_solver_finds():
    assert min(d for d in range(3, 99) if (d - 2) ** 4 > 32 * d**3) == 40
    assert min(d for d in range(3, 99) if 2 * d**3 <= (2 * (1 + (d - 2) + (d - 2) ** 2)) ** 2) == 4
    assert arithmetic.papers_count_for_ruling_edges().scope.endswith("from Δ = 4")
    assert prove("rank-degree/count").verdict == prove("star/printed").verdict == "refuted"
    assert min(d for d in range(3, 10**5) if d * d >= 320 * 2 * d * math.log2(2 * d)) == 9053


@pytest.mark.parametrize(
    ("name", "gives"),
    [("move-ruling/repaired", "only the last step"), ("least-power/6", "only the arithmetic"), ("hall", "nothing")],
)
def test_without_coq_no_more_is_claimed_than_z3_gives(cli, name, gives):
    ran = cli(f"prove {name} --json")
    assert (ran.status, ran.row["verdict"], ran.row["checked_by"]) == (3, "unknown", None)
    assert f"Z3 gives {gives}" in ran.row["reason"] and "libcoq-mathcomp-zify" in ran.row["reason"]
