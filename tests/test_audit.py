"""One audit, against the README's table, the catalog and the page."""

import json
import subprocess
import time
from dataclasses import replace

import pytest

from tests.helpers import EDGECERT, ROOT, needs_program
from tests.test_reports import opened
from verifier.paper import audit
from verifier.paper.claims import CLAIMS, SLIPS, least_power, palette


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("audit")
    with open(folder / "table.md", "w") as table:
        command = [EDGECERT, "audit", "--markdown", "--report", "audit.html", "--catalog", "catalog"]
        subprocess.run(command, cwd=folder, stdout=table, check=True)
    return folder


@pytest.mark.long
def test_the_readme_has_the_audits_table(folder):
    table = (
        (ROOT / "README.md").read_text().partition("<!-- findings -->\n")[2].partition("<!-- end of findings -->")[0]
    )
    assert table == (folder / "table.md").read_text(), "run `make catalog`"


@pytest.mark.long
def test_the_catalog_is_what_the_search_finds(folder):
    def texts(root):
        return {path.relative_to(root): path.read_text() for path in root.rglob("*.*") if path.suffix != ".svg"}

    assert texts(ROOT / "counterexamples") == texts(folder / "catalog"), "run `make catalog`"


@needs_program("chromium")
@pytest.mark.long
def test_the_page_has_every_claim_and_a_picture_of_each_counterexample(folder):
    with opened(folder / "audit.html") as page:
        assert (page.locator("tr").count(), page.locator("svg").count()) == (len(CLAIMS) + 1, len(SLIPS))


def test_a_verdict_that_is_not_the_documented_one_fails_the_audit(cli, monkeypatch):
    monkeypatch.setattr(audit, "STATEMENTS", {"palette": palette.STATEMENT})
    assert cli("audit").status == 0
    assert cli("audit --timeout 0").status == 3
    broken = replace(palette.repaired, hypotheses=(palette.has_an_edge,))
    monkeypatch.setattr(audit, "STATEMENTS", {"palette": replace(palette.STATEMENT, forms=[broken])})
    ran = cli("audit --json")
    assert (ran.status, json.loads(ran.out)["as_documented"]) == (1, False)


def test_a_claim_that_was_not_run_shows_no_evidence(cli):
    rows = cli("audit --timeout 0 --json").rows
    assert {(row["verdict"], row["cases"], row["evidence"]) for row in rows} == {("unknown", 0, "no evidence: not run")}


def test_a_claim_that_uses_up_its_time_leaves_the_next_one_its_own(cli, monkeypatch):
    endless = replace(palette.repaired, name="endless", conclusion=lambda graph: time.sleep(600))
    forms = [endless, palette.repaired]
    monkeypatch.setattr(audit, "STATEMENTS", {"palette": replace(palette.STATEMENT, forms=forms)})
    first, second = cli("audit --timeout 3 --json").rows
    assert first["verdict"] == "unknown" and "exhaustive" not in first["evidence"]
    assert second["cases"] > 0


def test_a_proof_that_did_not_finish_is_no_evidence(cli, monkeypatch):
    prove = audit.prove
    monkeypatch.setattr(audit, "STATEMENTS", {"palette": replace(palette.STATEMENT, forms=[palette.repaired])})
    monkeypatch.setitem(audit.PROOFS, "palette/repaired", next(iter(audit.PROOFS.values())))
    monkeypatch.setattr(audit, "prove", lambda name, forms, timeout: prove(name, forms, timeout=0))
    ran = cli("audit --json")
    assert (ran.status, ran.row["verdict"]) == (3, "unknown")
    assert ran.row["evidence"] == "exhaustive sweep, and an unfinished proof" and ran.row["scope"] != "none"


def test_without_nauty_sampling_finds_what_the_atlas_cannot_reach(cli, monkeypatch):
    monkeypatch.setenv("EDGECERT_GENG", "none")
    monkeypatch.setattr(
        audit, "STATEMENTS", {"least-power": replace(least_power.STATEMENT, forms=[least_power.squared])}
    )
    ran = cli("audit --json")
    assert (ran.status, ran.row["minimality"]) == (0, "locally minimal")
