"""The two promises: released names keep working, and released files keep opening. Only ever add to this."""

import inspect
import json
import runpy
import shutil

import pytest
import typer

import verifier
from tests.support.helpers import SAMPLES, run_sql, wrapped_geng
from verifier.cli.main import app

SURFACE = json.loads((SAMPLES / "surface.json").read_text())
STOPPED_SWEEPS = json.loads((SAMPLES / "journal-1.results.json").read_text())
"""For each sweep in the sample journals: the cases that it has, and what its release found without a journal."""


@pytest.mark.parametrize(
    "path",
    [*sorted(SAMPLES.glob("certificate-*")), *sorted(SAMPLES.glob("counterexample-*"))],
    ids=lambda path: path.name,
)
def test_released_files_still_check(path):
    assert verifier.check(path).verdict == "valid"


@pytest.mark.parametrize("journal", ["journal-1.db", "journal-2.db"])
def test_a_released_journal_still_resumes(cli, journal):
    for name in (journal, "journal-1.claim.py", "journal-1.g6"):
        shutil.copy(SAMPLES / name, name)
    ran = cli(f"sweep journal-1.claim.py --graphs journal-1.g6 --journal {journal} --timeout 0 --json")
    assert (ran.row["verdict"], ran.row["cases"], ran.row["applicable"]) == ("holds", 3, 2)


def test_a_journal_of_version_2_still_knows_a_revision_and_the_digests_of_values(cli, monkeypatch):
    monkeypatch.setenv("EDGECERT_GENG", "none")
    for name in ("journal-2.db", "journal-2.claim.py"):
        shutil.copy(SAMPLES / name, name)
    ran = cli("sweep palette journal-2.claim.py --max-vertices 4 --journal journal-2.db --timeout 0 --json")
    assert [(row["verdict"], row["cases"]) for row in ran.rows] == [("holds", 10), ("holds", 23)]


def test_a_released_journal_of_a_claim_object_still_resumes(tmp_path, monkeypatch):
    monkeypatch.setenv("EDGECERT_GENG", "none")
    claim = runpy.run_path(str(SAMPLES / "journal-1.claim.py"))["no_bridge"]
    options = {"max_vertices": 6, "journal": shutil.copy(SAMPLES / "journal-1-object.db", tmp_path)}
    assert verifier.sweep(claim, timeout=0, **options).cases == 4
    assert verifier.sweep(claim, **options) == verifier.sweep(claim, max_vertices=6)


@pytest.mark.parametrize("stopped", STOPPED_SWEEPS, ids=lambda stopped: stopped["claim"])
def test_a_released_journal_of_a_built_in_claim_keeps_its_shards(tmp_path, monkeypatch, stopped):
    # The samples ask for the geng that wrote them. Every release of it since 2.7 cuts a family in the same way.
    monkeypatch.setenv("EDGECERT_GENG", wrapped_geng(tmp_path, version="Nauty&Traces version 2.9300 (32 bits)"))
    options = stopped["options"] | {"journal": shutil.copy(SAMPLES / stopped["journal"], tmp_path)}
    stopped = stopped | {"claim": stopped["claim"].replace("rank-degree/ruling", "rank-degree/count")}
    assert verifier.sweep(stopped["claim"], timeout=0, **options).cases == stopped["kept_cases"]
    if stopped["whole"]["cases"] - stopped["kept_cases"] < 10_000:  # The others take too long for every run.
        assert verifier.sweep(stopped["claim"], **options).to_json().items() >= stopped["whole"].items()


def test_a_journal_of_version_3_goes_on_under_the_new_words_for_its_scope(cli, monkeypatch):
    monkeypatch.setenv("EDGECERT_GENG", "none")
    for name in ("journal-3-precolorings.db", "journal-4.claim.py"):
        shutil.copy(SAMPLES / name, name)
    row = cli("sweep journal-4.claim.py:greedy --journal journal-3-precolorings.db --timeout 0 --json").row
    assert (row["verdict"], row["cases"], row["completeness"]) == ("holds", 97, "trusted")


def test_a_journal_of_version_4_keeps_its_strength_its_digests_and_its_pieces(cli, monkeypatch):
    monkeypatch.setenv("EDGECERT_GENG", "none")
    for name in ("journal-4.claim.py", "journal-4.g6"):
        shutil.copy(SAMPLES / name, name)
    shutil.copy(SAMPLES / "journal-4.db", "j.db")
    row = cli("sweep journal-4.claim.py:greedy --journal j.db --timeout 0 --json").row
    assert (row["verdict"], row["cases"], row["completeness"]) == ("holds", 97, "certified")
    run_sql("DELETE FROM distinct_graphs")
    assert cli("census --max-vertices 5 --journal j.db --json").row["completeness"] == "certified"
    run_sql("DELETE FROM finished WHERE claim = 'in_pieces' AND shard = 2")
    row = cli("sweep journal-4.claim.py:in_pieces --graphs journal-4.g6 --journal j.db --json").row
    assert (row["verdict"], row["cases"]) == ("holds", 326_966)


def test_a_journal_of_the_randomized_algorithm_goes_on_and_says_who_judged_its_shards(cli, monkeypatch):
    monkeypatch.setenv("EDGECERT_GENG", "none")
    shutil.copy(SAMPLES / "journal-4-randomized.db", "j.db")
    line = "sweep reduction --algorithm randomized --max-vertices 6 --power 2 --journal j.db --json"
    assert cli(f"{line} --timeout 0").row["cases"] == 31
    ran = cli(line)
    assert (ran.row["verdict"], ran.row["cases"]) == ("holds", 143) and "another release" in ran.err


def test_a_released_counterexample_without_clusters_refutes_just_the_count():
    result = verifier.check(SAMPLES / "counterexample-1-rank-degree.json")
    assert result.establishes["claim"] == "rank-degree/count" and "names rank-degree/ruling" in result.reason


def test_a_released_counterexample_that_was_wrong_is_told_why():
    result = verifier.check(SAMPLES / "wrong-counterexample-1-one-edge.json")
    assert result.verdict == "invalid" and "the spare color 4 on 3 edges" in result.reason


def test_a_released_journal_does_not_bring_back_a_replaced_counterexample(cli):
    shutil.copy(SAMPLES / "journal-2-refuted.db", "j.db")
    for _ in "12":
        ran = cli("sweep rank-degree/ruling one-edge/at-once rank-degree/count --journal j.db --timeout 0 --json")
        assert [(row["counterexample"] or {}).get("vertices") for row in ran.rows] == [None, 16, 12]


def surface():
    python = {name: getattr(verifier, name) for name in verifier.__all__}
    commands = typer.main.get_command(app).commands
    return {
        **{
            name: [] if name.endswith("Error") else list(inspect.signature(value).parameters)
            for name, value in python.items()
        },
        **{
            f"edgecert {name}": [flag for p in command.params for flag in p.opts if flag[0] == "-"]
            for name, command in commands.items()
        },
    }


def test_released_names_arguments_and_flags_are_still_there():
    now = surface()
    for name, released in SURFACE.items():
        assert name == "JSON keys" or set(released) <= set(now[name])


def keys_of(value):
    """Nested keys are joined by dots."""
    if isinstance(value, list):
        return {key for item in value for key in keys_of(item)}
    items = value.items() if isinstance(value, dict) else ()
    return {path for key, item in items for path in (key, *(f"{key}.{inner}" for inner in keys_of(item)))}


@pytest.mark.parametrize("lines", SURFACE["JSON keys"])
def test_released_json_keys_are_still_there(cli, lines):
    shutil.copytree(SAMPLES, "samples")
    *_, last = (cli(f"{line} --json", stdin="3 3\n1 2\n2 3\n1 3\n") for line in lines.split("; "))
    assert set(SURFACE["JSON keys"][lines]) <= keys_of(last.rows)
