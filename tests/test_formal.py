"""The proofs in Coq, their ties to the claims, and `check --formal`."""

import json
import subprocess
import sys
import zipfile
from dataclasses import replace
from functools import cache

import networkx as nx
import numpy as np
import pytest

from solver_models.coq import build, queries
from tests.helpers import ROOT, SAMPLES, certify_planted, copy_of_edgecert, needs_program, run_python
from verifier import InputError, certify, check, prove
from verifier.checker.certificate import Certificate
from verifier.engines.formal_check import check_formally
from verifier.paper.claims import CLAIMS
from verifier.paper.formal import ties
from verifier.paper.formal.compare import Disagreement, compare


def with_coq(test):
    return pytest.mark.long(needs_program("coqc")(pytest.mark.usefixtures("coq")(test)))


def test_every_tie_is_current_and_was_seen_on_true_and_false_cases():
    assert [name for name in ties.TIES if ties.why_untied(CLAIMS[name])] == [], "run `make ties`"
    assert all(row["true"] and row["false"] for row in ties.recorded().values())


@pytest.mark.parametrize(
    ("name", "edit"),
    [
        ("star/repaired", ("star.py", "return patches.extendable", "return ~patches.extendable")),
        ("clustering/repaired", ("clustering.py", "2 * power * case.hops", "5")),
        ("star/repaired", ("star.py", "can be completed", "cannot be completed")),
    ],
    ids=["negated", "a smaller diameter", "reworded"],
)
def test_a_changed_claim_is_not_proved(tmp_path, name, edit):
    copy = copy_of_edgecert(tmp_path, f"claims/{edit[0]}", *edit[1:])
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
        ("Theorems", "Proof. apply Reduction.every_choice_holds. Qed.", "Admitted.", "assumes every_choice_holds"),
    ],
    ids=["no switch", "roots from the square", "admitted"],
)
def test_a_broken_proof_is_not_proved(tmp_path, monkeypatch, module, honest, changed, why):
    for path in build.SOURCES.glob("*.v"):
        assert path.stem != module or honest in path.read_text()
        (tmp_path / path.name).write_text(path.read_text().replace(honest, changed))
    monkeypatch.setattr(build, "SOURCES", tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    monkeypatch.setattr("verifier.paper.proofs.why_untied", lambda claim: None)
    result = prove("reduction/every-choice")
    assert (result.verdict, result.checked_by) == ("unknown", None) and why in result.reason


@with_coq
@pytest.mark.parametrize("algorithm", ["mis", "ruling", "randomized"])
def test_the_theorem_applies_to_planted_runs(algorithm):
    run = certify_planted(algorithm=algorithm)
    result = check(run, formal=True)
    assert run.blocked_clusters == 2 and result.verdict == "valid" and "reduction_is_correct" in result.reason
    assert result.formal == dict.fromkeys(queries.HYPOTHESES + queries.OUTCOME, True)


@cache
def certificate(source):
    runs = {
        "planted": certify_planted,
        "petersen": lambda: certify(nx.petersen_graph()),
        "claw": lambda: certify(nx.Graph([(0, 1), (1, 2), (1, 3), (2, 3), (3, 4)]), roots=[0]),
        "square": lambda: certify(nx.Graph([(0, 1), (1, 2), (1, 3), (3, 4), (4, 5)]), roots=[0, 5], power=2),
    }
    return runs[source]()._certificate


def at(array, position, value):
    changed = np.array(array)
    changed[position] = value
    return changed


def with_a_loop(a):
    """At the pendant vertex 4, as an edge of R with its own color and route."""
    rows = {"edges": [[4, 4]], "phase1_colors": [1]}
    return {name: np.concatenate([a[name], row]) for name, row in rows.items()}


def a_longer_way_round(a):
    """The triangle's far edge joins the tree, so vertex 3 is two below its neighbor 1."""
    return {
        "parent_edge": at(a["parent_edge"], 3, 3),
        "depth": np.array([0, 1, 2, 3, 4]),
        "phase1_colors": np.array([0, 0, 1, 0, 0]),
        "matching": np.array([2]),
        "first_hop": np.array([-1, 2, -1, 2, -1]),
    }


CORRUPTIONS = {
    "is_forest": ("planted", lambda a: {"depth": a["depth"] + (a["depth"] == 4)}),
    "is_graph": ("claw", with_a_loop),
    "shortest_paths": ("claw", a_longer_way_round),
    "is_matching": ("petersen", lambda a: {"matching": np.append(a["matching"], a["parent_edge"].max())}),
    "has_routes": ("claw", lambda a: {"first_hop": at(a["first_hop"], 2, 1)}),
    "colors_R": ("claw", lambda a: {"phase1_colors": at(a["phase1_colors"], 3, 4)}),
    "is_assignment": ("planted", lambda a: {"winners": at(a["winners"], (0, 1), a["winners"][0, 0])}),
    "reopens_chords": ("petersen", lambda a: {"reopened": a["reopened"][:0]}),
    "roots_apart": ("square", lambda a: {}),
    "switched_as_in_the_theorem": ("planted", lambda a: {"switched": a["switched"][1:]}),
    "colors_complete_it": ("planted", lambda a: {"colors": at(a["colors"], 0, a["colors"][1])}),
}
DRAGGED_ALONG = {"is_forest": {"shortest_paths"}, "is_graph": {"has_routes"}, "is_matching": {"has_routes"}}


@with_coq
@pytest.mark.parametrize("condition", queries.HYPOTHESES + queries.OUTCOME)
def test_coq_rejects_a_corrupted_certificate_on_each_condition(condition):
    source, change = CORRUPTIONS[condition]
    header, arrays = certificate(source).header | {"power": 8}, certificate(source).arrays
    truths = check_formally(Certificate(header, {**arrays, **change(arrays)}))
    failed = {name for name, truth in truths.items() if not truth}
    assert condition in failed and failed <= {condition, *DRAGGED_ALONG.get(condition, ()), *queries.OUTCOME}


@with_coq
def test_coq_overrules_a_checker_that_accepts_too_much(monkeypatch):
    run = certify_planted()
    run._certificate.arrays["switched"] = run._certificate.arrays["switched"][1:]
    monkeypatch.setattr("verifier.commands.check.verify", lambda certificate: {"verdict": "certified"})
    result = check(run, formal=True)
    assert (result.verdict, result.reason) == (
        "invalid",
        "Coq rejects switched_as_in_the_theorem; the checker accepts it",
    )


def test_without_coq_formal_says_what_to_install(cli):
    ran = cli("check --formal", SAMPLES / "certificate-1-certify.npz")
    assert ran.status == 2 and "libcoq-mathcomp-zify" in ran.err and not ran.out
    for other in ("certificate-1-overfull.npz", "counterexample-1-star.json"):
        assert "--formal takes" in cli("check --formal", SAMPLES / other).err
    with pytest.raises(InputError, match="skips the switch"):
        check(certify(nx.petersen_graph(), skip="switch"), formal=True)


def test_only_numbers_go_into_coq():
    with pytest.raises(TypeError):
        queries.evaluate_run(3, dict.fromkeys(queries.CERTIFICATE_ARRAYS, ("1]. Drop.",)), None)


@pytest.mark.long
def test_the_sources_ship_in_the_wheel(tmp_path):
    source = copy_of_edgecert(tmp_path / "source")
    for name in ("pyproject.toml", "README.md"):
        (tmp_path / "source" / name).write_bytes((ROOT / name).read_bytes())
    subprocess.run([sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", tmp_path, source], check=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert {f"solver_models/coq/{module}.v" for module in build.MODULES} <= set(wheel.namelist())
        assert json.loads(wheel.read("verifier/paper/formal/ties.json")) == ties.recorded()
