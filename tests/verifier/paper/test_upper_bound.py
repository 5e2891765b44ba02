"""The theorems on rounds. No sample can test them, so their definitions are tested by what must fail."""

import subprocess

import pytest

from solver_models.coq import build, queries
from tests.support.helpers import change_the_proofs, with_coq
from verifier import prove, sweep
from verifier.paper import audit

ON_ROUNDS = ["upper-bound/core", "upper-bound/theorem-1", "upper-bound/fixed-degree", "lower-bound/all-sizes"]


@with_coq
@pytest.mark.parametrize("name", ON_ROUNDS)
def test_each_is_proved_beside_the_lower_bound_and_the_controls(name):
    result = prove(name)
    assert (result.verdict, result.checked_by) == ("proved", "coq")
    assert {"all_sizes", "controls"} < {own.name for own in result.obligations}
    assert any("no sample can test that" in fact for fact in result.trusts)


def test_a_reader_is_sent_to_the_files_with_the_definitions():
    assert queries.files_behind(queries.text_of("theorem_1")) == ["Rounds.v", "Statements.v"]
    assert queries.files_behind(queries.text_of("too_few_rounds")) == ["LowerBound.v", "Statements.v"]


@pytest.mark.parametrize("name", ON_ROUNDS)
def test_without_coq_nothing_passes_for_evidence(name):
    assert (sweep(name).verdict, prove(name).verdict) == ("vacuous", "unknown")


@with_coq
def test_the_audit_prints_what_it_proved(cli, monkeypatch):
    monkeypatch.setattr(audit, "STATEMENTS", {"upper-bound": audit.STATEMENTS["upper-bound"]})
    ran = cli("audit")
    assert ran.status == 0 and ran.out.count("coq/Rounds.v") == 3 and "Definition theorem_1" in ran.out


def test_an_audit_without_coq_says_unknown_and_does_not_fail(cli, monkeypatch):
    monkeypatch.setattr(audit, "STATEMENTS", {"upper-bound": audit.STATEMENTS["upper-bound"]})
    ran = cli("audit --json")
    assert ran.status == 0 and [row["verdict"] for row in ran.rows] == ["unknown"] * 3
    assert all("needs Coq" in row["reason"] for row in ran.rows)


@with_coq
@pytest.mark.parametrize(
    ("honest", "changed"),
    [
        ("u <- ball E T v]", "u <- ball E T.+1 v]"),
        ("u <- ball E T v]", "u <- ball E T.-1 v]"),
        ("(color v w < k) &&", "(color v w <= k) &&"),
        ("(color v w == color w v)", "(color v w == color v w)"),
        ("uniq (map (color v) (neighbors E v))", "uniq (map (color v) (behead (neighbors E v)))"),
        ("vertices <= n].", "vertices < n]."),
        ("degree E v <= D &", "degree E v <= D.+1 &"),
    ],
    ids=["sees more", "sees less", "a color more", "ends may differ", "one edge is free", "fewer vertices", "degree"],
)
def test_the_controls_reject_a_definition_that_is_off_by_a_little(tmp_path, honest, changed):
    for module in ("Statements", "Rounds", "Hypergraphs", "Numbers", "Controls"):
        text = (build.SOURCES / f"{module}.v").read_text()
        assert (honest in text) == (module == "Rounds")
        more = "Eval vm_compute in (all id right_ones && ~~ has id wrong_ones).\n" * (module == "Controls")
        (tmp_path / f"{module}.v").write_text(text.replace(honest, changed) + more)
        command = ["coqc", "-w", "-all", "-Q", ".", "Edgecert", f"{module}.v"]
        printed = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    assert printed.split() == ["=", "false", ":", "bool"]


@with_coq
def test_an_algorithm_that_is_one_step_too_near_sighted_is_not_proved(tmp_path, monkeypatch):
    change_the_proofs(tmp_path, monkeypatch, "Matching", {"m ^ 4 * 2 + 6.": "m ^ 4 * 2 + 5."})
    result = prove("upper-bound/theorem-1")
    assert result.verdict == "unknown" and "Matching.v" in result.reason
