"""One audit, against the findings page, the catalog and the page."""

import inspect
import json
import os
import subprocess
import time
from dataclasses import replace
from pathlib import Path

import pytest

from docs.tools.findings import pages_from
from tests.support.browser import opened
from tests.support.helpers import EDGECERT, ROOT, copy_of_edgecert, needs_program, run_python
from verifier import check
from verifier.paper import audit
from verifier.paper.claims import CLAIMS, FORMS, SLIPS, STATEMENTS, palette
from verifier.paper.formal.ties import TIES


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("audit")
    with open(folder / "table.md", "w") as table:
        command = [EDGECERT, "audit", "--markdown", "--report", "audit.html", "--catalog", "catalog"]
        subprocess.run(command, cwd=folder, stdout=table, check=True, env=os.environ | {"EDGECERT_COQ": "coqc"})
    return folder


@needs_program("coqc")
@pytest.mark.long
def test_the_findings_their_appendix_and_the_readmes_lines_are_the_audits(folder):
    for page, text in pages_from((folder / "table.md").read_text()).items():
        assert page.read_text() == text, "run `make catalog`"


@pytest.mark.long
def test_the_catalog_is_what_the_search_finds(folder):
    def texts(root):
        return {path.relative_to(root): path.read_text() for path in root.rglob("*.*") if path.suffix != ".svg"}

    assert texts(ROOT / "counterexamples") == texts(folder / "catalog"), "run `make catalog`"


@needs_program("chromium")
@pytest.mark.long
def test_the_page_has_every_claim_and_a_picture_of_each_counterexample(folder):
    with opened(folder / "audit.html") as page:
        assert (page.locator("tr.claim").count(), page.locator("svg").count()) == (len(CLAIMS), len(SLIPS))


def audit_only(monkeypatch, name, *changes):
    """Audit one form, or one copy of it for each change to its claim."""
    forms = [replace(FORMS[name], claim=replace(CLAIMS[name], **change)) for change in changes or [{}]]
    monkeypatch.setattr(audit, "STATEMENTS", {name: replace(STATEMENTS[name.partition("/")[0]], forms=forms)})


def test_a_verdict_that_is_not_the_documented_one_fails_the_audit(cli, monkeypatch):
    monkeypatch.setattr(audit, "STATEMENTS", {"palette": palette.STATEMENT})
    assert cli("audit").status == 0
    assert cli("audit --timeout 0").status == 3
    audit_only(monkeypatch, "palette/repaired", {"hypotheses": (palette.has_an_edge,)})
    ran = cli("audit --json")
    assert (ran.status, json.loads(ran.out)["as_documented"]) == (1, False)


def test_a_claim_that_was_not_run_shows_no_evidence(cli):
    rows = cli("audit --timeout 0 --json").rows
    assert {(row["verdict"], row["cases"], row["evidence"]) for row in rows} == {("unknown", 0, "no evidence: not run")}


def test_a_claim_that_uses_up_its_time_leaves_the_next_one_its_own(cli, monkeypatch):
    audit_only(monkeypatch, "palette/repaired", {"name": "endless", "conclusion": lambda graph: time.sleep(600)}, {})
    first, second = cli("audit --timeout 3 --json").rows
    assert first["verdict"] == "unknown" and "exhaustive" not in first["evidence"]
    assert second["cases"] > 0


def test_a_proof_that_did_not_finish_is_no_evidence(cli, monkeypatch):
    prove = audit.prove
    audit_only(monkeypatch, "enough-leaves/printed")
    monkeypatch.setattr(audit, "prove", lambda name, forms, timeout: prove(name, forms, timeout=0))
    ran = cli("audit --json")
    assert (ran.status, ran.row["verdict"]) == (3, "unknown")
    assert ran.row["evidence"] == "exhaustive sweep, and an unfinished proof" and ran.row["scope"] != "none"


def test_the_terminal_shows_a_proof_that_the_audit_found(cli, monkeypatch):
    audit_only(monkeypatch, "enough-leaves/printed")
    ran = cli("audit")
    assert ran.status == 0 and "checked by Z3" in ran.out


def test_without_nauty_sampling_finds_what_the_atlas_cannot_reach(cli, monkeypatch):
    monkeypatch.setenv("EDGECERT_GENG", "none")
    audit_only(monkeypatch, "least-power/2")
    ran = cli("audit --json")
    assert (ran.status, ran.row["minimality"]) == (0, "locally minimal")


def test_a_sweep_with_no_hard_case_is_vacuous(cli, monkeypatch):
    audit_only(monkeypatch, "palette/repaired", {"hypotheses": (lambda graph: palette.max_degree(graph) == 4,)})
    ran = cli("audit --json")
    assert (ran.status, ran.row["verdict"], ran.row["hard_cases"]) == (3, "vacuous", 0) and ran.row["applicable"]


@pytest.mark.parametrize(
    ("name", "strength"),
    [("palette/repaired", "certified"), ("outside-degree/printed", "trusted"), ("hso/built", None)],
)
def test_a_finding_says_how_its_completeness_is_known(cli, monkeypatch, name, strength):
    audit_only(monkeypatch, name)
    assert cli("audit --json").row["completeness"] == strength
    assert (f"completeness {strength}" in cli("audit").out) == bool(strength)


def test_a_sample_is_called_one(cli, monkeypatch):
    audit_only(monkeypatch, "hso/built")
    row = cli("audit --json").row
    assert (row["sampled"], row["evidence"], row["hard_cases"]) == (True, "sample", 96)
    assert row["scope"].startswith("a sample of") and "a sample of" in cli("claims reduction/planted").out


@pytest.mark.long
@pytest.mark.parametrize(
    ("in_the_reducer", "in_the_checker"),
    [
        (
            "(shown[:, 1:].sum(axis=1) < network.max_degree)"
            " & (np.ptp(clusters.forest.depth[assignment.winners], 1) == 0)",
            "(shown[:, 1:].sum(axis=1) < graph.max_degree) & (np.ptp(clustering.depth[winners], 1) == 0)",
        ),
        (":", ":"),
    ],
    ids=["only on one level", "always"],
)
def test_the_audit_refutes_a_wrong_switch_that_the_checker_shares(tmp_path, in_the_reducer, in_the_checker):
    copy = copy_of_edgecert(tmp_path / "copy")
    for path, owner, rule in [
        ("reducer/phases/switch.py", "network", in_the_reducer),
        ("verifier/checker/reduction.py", "graph", in_the_checker),
    ]:
        text, honest = Path(copy, path).read_text(), f"shown[:, 1:].sum(axis=1) < {owner}.max_degree"
        assert text.count(honest) == 1
        Path(copy, path).write_text(text.replace(honest, rule))
    code = """
        from dataclasses import replace
        from verifier.paper import audit, claims
        forms = [claims.FORMS[f"reduction/{name}"] for name in ("on-patches", "any-winners")]
        audit.STATEMENTS = {"reduction": replace(audit.STATEMENTS["reduction"], forms=forms)}
        for finding in audit.audit():
            finding.save(f"{finding.claim[10:]}.json")
            print(finding.verdict)
    """
    assert run_python(code, tmp_path, PYTHONPATH=copy).split() == ["refuted", "refuted"]
    assert "holds on this case" in check(tmp_path / "on-patches.json").reason


def test_each_claim_with_no_proof_has_a_stronger_form_or_says_why_not():
    unproved = [form for form in FORMS.values() if not form.slip and form.name not in TIES]
    assert [form.name for form in unproved if bool(form.stronger) == bool(form.why_no_stronger)] == []


def test_a_stronger_form_changes_something_that_the_claim_has():
    for form in FORMS.values():
        parameters = {name for function in form.claim.functions() for name in inspect.signature(function).parameters}
        assert all((own.arguments or own.drop) and set(own.arguments) <= parameters for own in form.stronger), form.name


@pytest.mark.parametrize(
    ("name", "file", "honest", "weakened"),
    [
        ("outside-degree/printed", "outside_degree.py", "graph)) < max_degree", "graph)) <= max_degree"),
        ("palette/repaired", "palette.py", "<= 2 * max_degree(graph) - 2", "<= 2 * max_degree(graph) - 1"),
        ("hso/printed", "two_edges.py", "shortfall > hypergraph.max_rank", "shortfall > hypergraph.max_rank + 1"),
    ],
    ids=["a weak inequality", "one more color", "a stronger hypothesis"],
)
@pytest.mark.long
def test_the_audit_notices_a_weakened_claim(tmp_path, name, file, honest, weakened):
    copy = Path(copy_of_edgecert(tmp_path))
    path = copy / "verifier" / "paper" / "claims" / file
    assert honest in path.read_text()
    path.write_text(path.read_text().replace(honest, weakened))
    code = f"""
        from dataclasses import replace
        from verifier.paper import audit, claims
        form = replace(claims.FORMS[{name!r}], further=(), outcome=claims.palette.Hard(lambda case: True, "it is one"))
        audit.STATEMENTS = {{"": replace(claims.STATEMENTS[{name.partition("/")[0]!r}], forms=[form])}}
        finding = next(audit.audit())
        print(finding.verdict, finding.as_documented, finding.stronger_forms[0]["verdict"])
    """
    assert run_python(code, tmp_path, PYTHONPATH=str(copy)).split() == ["unknown", "False", "holds"]
