"""`check --formal`."""

import logging
from functools import cache

import networkx as nx
import numpy as np
import pytest

from solver_models.coq import build, queries
from solver_models.running import Deadline
from tests.support.helpers import (
    SAMPLES,
    certify_planted,
    change_the_proofs,
    with_coq,
)
from verifier import InputError, InternalError, certify, check
from verifier.checker.certificate import Certificate
from verifier.checker.questions.kind import Verified
from verifier.engines.formal_check import check_formally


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
DRAGGED_ALONG = {
    "is_forest": {"shortest_paths", "is_assignment", "roots_apart"},
    "is_graph": {"has_routes", "is_assignment", "roots_apart"},
    "shortest_paths": {"roots_apart"},
    "is_matching": {"has_routes"},
}


@with_coq
@pytest.mark.parametrize("condition", queries.HYPOTHESES + queries.OUTCOME)
def test_coq_rejects_a_corrupted_certificate_on_each_condition(condition):
    source, change = CORRUPTIONS[condition]
    header, arrays = certificate(source).header | {"power": 8}, certificate(source).arrays
    truths = check_formally(Certificate(header, {**arrays, **change(arrays)}), Deadline())
    failed = {name for name, truth in truths.items() if not truth}
    assert condition in failed and failed <= {condition, *DRAGGED_ALONG.get(condition, ()), *queries.OUTCOME}


@with_coq
def test_coq_overrules_a_checker_that_accepts_too_much(monkeypatch):
    run = certify_planted()
    run._certificate.arrays["switched"] = run._certificate.arrays["switched"][1:]
    monkeypatch.setattr("verifier.commands.check.verify", lambda certificate: Verified({"verdict": "certified"}, {}))
    result = check(run, formal=True)
    assert (result.verdict, result.reason) == (
        "invalid",
        "Coq rejects switched_as_in_the_theorem; the checker accepts it",
    )


@with_coq
@pytest.mark.parametrize(("distance", "is_far_enough"), [(8, False), (9, True)])
def test_roots_that_are_one_step_too_close_are_rejected(distance, is_far_enough):
    comb = nx.path_graph(distance + 1)
    comb.add_edge(1, distance + 1)
    run = certify(comb, roots=[0, distance], power=7)._certificate
    truths = check_formally(Certificate(run.header | {"power": 8}, run.arrays), Deadline())
    assert truths == dict.fromkeys(queries.HYPOTHESES + queries.OUTCOME, True) | {"roots_apart": is_far_enough}


@with_coq
def test_the_other_winners_edge_is_a_wrong_switch():
    header, arrays = certificate("planted").header, certificate("planted").arrays
    swapped = at(arrays["winners"], 0, arrays["winners"][0, ::-1])
    truths = check_formally(Certificate(header, {**arrays, "winners": swapped}), Deadline())
    assert {name for name, truth in truths.items() if not truth} == set(queries.OUTCOME)


@with_coq
@pytest.mark.parametrize("name", queries.CERTIFICATE_ARRAYS)
def test_the_fast_checker_says_no_only_if_the_definitions_do(name):
    """Its yes is proved. Its no is compared here, on a run with one number of one array changed."""
    run = certify(nx.random_regular_graph(3, 24, seed=11), power=2, solver="none")._certificate
    numbers = {own: run.arrays[own].ravel().tolist() for own in queries.CERTIFICATE_ARRAYS}
    assert all(numbers.values())
    numbers[name][-1] = abs(numbers[name][-1] - 1)
    fast, slow = (queries.evaluate_run(24, numbers, Deadline(), by_definition) for by_definition in (False, True))
    has_a_forest = slow["is_graph"] and slow["is_forest"] and slow["shortest_paths"]
    assert {own for own in slow if fast[own] != slow[own]} <= (
        set() if has_a_forest else {"is_assignment", "roots_apart"}
    )


@with_coq
def test_a_checker_that_lets_roots_be_too_close_cannot_be_proved_sound(tmp_path, monkeypatch):
    run = certify_planted()
    change_the_proofs(tmp_path, monkeypatch, "Checker", {"& borders_are_deep power]": "& borders_are_deep power.-1]"})
    with pytest.raises(InputError, match=r"Checker\.v"):
        check(run, formal=True)


@with_coq
def test_a_checker_cannot_choose_what_soundness_means(tmp_path, monkeypatch):
    run, last_lemma = certify_planted(), "Lemma theorem_applies_holds"
    renamed = {"Definition checker": "Definition honest", "checker_is_sound : is_sound checker": "ok : is_sound honest"}
    yes_man = (
        "Definition checker last (r : run last) (c : Condition.name) := true.\n"
        "Definition is_sound (_ : forall last, run last -> Condition.name -> bool) := True.\n"
        "Definition checker_is_sound : is_sound checker := I.\n"
    )
    edits = renamed | {"rewrite /checker": "rewrite /honest", last_lemma: yes_man + last_lemma}
    change_the_proofs(tmp_path, monkeypatch, "Checker", edits)
    with pytest.raises(InternalError, match="wanted_sound"):
        check(run, formal=True)


@with_coq
def test_coq_shows_progress_and_is_stopped_by_the_time_limit(caplog):
    build.compiled(Deadline())
    run = certify_planted(instance={"trees": 600})
    with caplog.at_level(logging.INFO, "edgecert"):
        result = check(run, formal=True, timeout=3)
    assert (result.verdict, result.formal, result.establishes) == ("unknown", None, {})
    assert "the time limit of 3 s ran out before Coq had finished" in result.reason
    assert "% of the certificate" in caplog.text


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
