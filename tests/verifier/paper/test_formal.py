"""The proofs in Coq, and their ties to the claims."""

import json
import re
import subprocess
import sys
import zipfile
from dataclasses import replace

import pytest

from solver_models.coq import build, installation, queries
from tests.support.helpers import (
    ROOT,
    SAMPLES,
    change_the_proofs,
    copy_of_edgecert,
    run_python,
    with_coq,
)
from verifier import prove
from verifier.paper import audit
from verifier.paper.claims import CLAIMS, FORMS
from verifier.paper.formal import ties
from verifier.paper.formal.compare import Disagreement, compare


def test_every_tie_is_current_and_was_seen_on_true_and_false_cases():
    assert [name for name in ties.TIES if ties.why_untied(CLAIMS[name])] == [], "run `make ties`"
    for name, row in ties.recorded().items():
        assert (row["true"] and row["false"]) or (FORMS[name].outcome is None and "controls" in ties.TIES[name].also)


@pytest.mark.parametrize(
    ("name", "edit"),
    [
        ("star/repaired", ("claims/star.py", "return patches.extendable", "return ~patches.extendable")),
        ("clustering/repaired", ("claims/clustering.py", "2 * power * case.hops", "5")),
        ("star/repaired", ("claims/star.py", "can be completed", "cannot be completed")),
        ("star/repaired", ("vocabulary.py", "int(max(degree for", "int(min(degree for")),
    ],
    ids=["negated", "a smaller diameter", "reworded", "a helper"],
)
def test_a_changed_claim_is_not_proved(tmp_path, name, edit):
    copy = copy_of_edgecert(tmp_path, *edit)
    code = f"import edgecert; result = edgecert.prove({name!r}); print(result.verdict, result.reason)"
    assert run_python(code, PYTHONPATH=copy).startswith("unknown the claim's code or wording has changed")


def test_a_claim_of_ones_own_does_not_borrow_a_proof_by_its_name():
    honest = CLAIMS["star/repaired"]
    for changed in (replace(honest, revision=None), replace(honest, hypotheses=honest.hypotheses[1:])):
        assert prove(changed).verdict == "unknown"


@with_coq
@pytest.mark.parametrize(
    ("name", "change", "why"),
    [
        ("star/repaired", lambda claim: {"conclusion": lambda patches: ~patches.extendable}, "the claim is false"),
        ("clustering/repaired", lambda claim: {"conclusion": lambda case: len(case.forest) <= 6}, "the claim is false"),
        ("move-matching/repaired", lambda c: {"hypotheses": (*c.hypotheses, lambda case: len(case.routes) > 1)}, "hyp"),
    ],
    ids=["negated", "false on long paths alone", "one more hypothesis"],
)
def test_a_changed_claim_cannot_be_tied_again(name, change, why):
    with pytest.raises(Disagreement, match=why):
        compare(replace(CLAIMS[name], **change(CLAIMS[name])))


@with_coq
def test_the_reduction_is_proved_by_coq(cli, tmp_path):
    row = cli("prove reduction/every-choice --json --export out").row
    assert (row["verdict"], row["checked_by"]) == ("proved", "coq")
    assert "Definition reduction_is_correct" in row["formal_statement"]
    assert (tmp_path / "out" / "coq" / "Statements.v").exists()
    assert "forall one two reopened" in cli("prove reduction/every-choice").out


@with_coq
@pytest.mark.parametrize(
    ("module", "honest", "changed", "why"),
    [
        (
            "Statements",
            "&& alike φ v (two (root_of v)) else",
            "&& alike φ v (two (root_of v)) && false else",
            "Reduction.v",
        ),
        ("Statements", "Definition power := 8.", "Definition power := 2.", "Reduction.v"),
        (
            "Theorems",
            "Proof. apply Reduction.every_choice_holds. Qed.",
            "Admitted.",
            "assumes Theorems.every_choice",
        ),
    ],
    ids=["no switch", "roots from the square", "admitted"],
)
def test_a_broken_proof_is_not_proved(tmp_path, monkeypatch, module, honest, changed, why):
    change_the_proofs(tmp_path, monkeypatch, module, {honest: changed})
    monkeypatch.setattr("verifier.paper.proofs.why_untied", lambda claim: None)
    result = prove("reduction/every-choice")
    assert (result.verdict, result.checked_by) == ("unknown", None) and why in result.reason


_SIXTH_POWER = "holds (@sixth_power X g f m).\nProof. apply Reduction.sixth_power_holds. Qed.\n"
_TRIVIAL = "True.\nProof. exact I. Qed.\n"


@with_coq
@pytest.mark.parametrize(
    "disguise",
    [
        "Ltac in_general s := exact (forall X (g : @graph X) (f : @forest X) (m : @routing X), True).",
        "Definition holds (s : statement) := True.\n"
        "Definition wanted_sixth_power := forall X (g : @graph X) (f : @forest X) (m : @routing X), True.",
    ],
    ids=["by the tactic", "by shadowing names"],
)
def test_the_proofs_have_no_say_in_what_is_checked(tmp_path, monkeypatch, disguise):
    typed = "sixth_power_holds X (g : @graph X) (f : @forest X) (m : @routing X) : "
    last = (build.SOURCES / "Theorems.v").read_text().splitlines(keepends=True)[-1]
    edits = {"sixth_power_holds X g f m : " + _SIXTH_POWER: typed + _TRIVIAL, last: last + disguise}
    change_the_proofs(tmp_path, monkeypatch, "Theorems", edits)
    result = prove("least-power/6")
    assert (result.verdict, result.checked_by) == ("unknown", None)
    assert "Coq does not accept the proof" in result.reason and "wanted_sixth_power" in result.reason
    assert prove("star/repaired").verdict == "proved"


@with_coq
def test_lemma_18_is_proved_and_cannot_be_tied_with_a_weak_inequality(monkeypatch):
    assert prove("outside-degree").checked_by == "coq"
    honest = CLAIMS["outside-degree/printed"]

    def weakened(case):
        return honest.conclusion(case, lower_by=-1)

    monkeypatch.setitem(ties.TIES, honest.name, replace(ties.TIES[honest.name], compare=weakened))
    with pytest.raises(Disagreement, match="the conclusion is True"):
        compare(replace(honest, conclusion=weakened))


def test_the_statements_depend_on_no_file_of_proofs():
    trusted = build.MODULES[: build.MODULES.index("Counting")]
    assert set(trusted) == {"Numbers", "Certificate", *(name.removesuffix(".v") for name in queries.STATEMENT_FILES)}
    for module in trusted:
        loaded = re.findall(r"From Edgecert Require (?:Import )?(.*)\.", (build.SOURCES / f"{module}.v").read_text())
        assert set(" ".join(loaded).split()) <= set(trusted)


def coq_that_builds_nothing(tmp_path):
    program = tmp_path / "coqc"
    program.write_text(
        '#!/bin/sh\n[ "$1" = --version ] && echo "The Coq Proof Assistant, version 8.99.0" && exit\n'
        "echo 'File \"./Statements.v\", line 1: Error: Syntax error' >&2; exit 1\n"
    )
    program.chmod(0o755)
    return str(program)


def test_a_build_that_fails_names_the_versions_and_leaves_it_to_z3(cli, tmp_path, monkeypatch):
    without_coq = cli("prove move-matching/repaired --json").row
    monkeypatch.setenv("EDGECERT_COQ", coq_that_builds_nothing(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    ran = cli("prove move-matching/repaired --json")
    assert ran.row == without_coq and (ran.row["verdict"], ran.row["checked_by"]) == ("proved", "z3")
    warning = " ".join(ran.err.split())
    assert "Coq 8.99.0 with no MathComp" in warning and installation.TESTED in warning

    ran = cli("prove hall --json")
    assert ran.status == 3 and "Coq 8.99.0" in ran.row["reason"] and "Syntax error" in ran.row["reason"]
    ran = cli("check --formal", SAMPLES / "certificate-1-certify.npz")
    assert ran.status == 2 and "8.99.0" in ran.err
    monkeypatch.setattr(audit, "STATEMENTS", {"hall": audit.STATEMENTS["hall"]})
    row = cli("audit --json").row
    assert (row["verdict"], row["as_documented"]) == ("holds", True)


@pytest.mark.parametrize(("setting", "what"), [("coqq", "not a program"), ("true", "neither coqc nor rocq")])
@pytest.mark.parametrize("command", ["prove star", "prove enough-leaves/printed", "audit", "check --formal"])
def test_a_mistyped_setting_is_an_error(cli, monkeypatch, setting, what, command):
    monkeypatch.setenv("EDGECERT_COQ", setting)
    ran = cli(command, *[SAMPLES / "certificate-1-certify.npz"] * command.startswith("check"))
    assert ran.status == 2 and f"EDGECERT_COQ names {setting}, which is {what}" in ran.err and not ran.out


@pytest.mark.long
def test_the_sources_ship_in_the_wheel(tmp_path):
    source = copy_of_edgecert(tmp_path / "source")
    for name in ("pyproject.toml", "README.md"):
        (tmp_path / "source" / name).write_bytes((ROOT / name).read_bytes())
    subprocess.run([sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", tmp_path, source], check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {f"solver_models/coq/{module}.v" for module in build.MODULES} <= set(wheel.namelist())
        assert json.loads(wheel.read("verifier/paper/formal/ties.json")) == ties.recorded()


@with_coq
def test_the_installed_versions_are_found():
    assert re.fullmatch(
        r"(Coq|Rocq) \d\S+ with (MathComp \d\S+|a MathComp in /\S+)", installation.find_coq().in_words()
    )
