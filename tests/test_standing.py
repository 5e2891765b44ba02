"""What the summary says of the paper follows from the rows."""

from dataclasses import replace

import pytest

from verifier.paper import audit, standing
from verifier.paper.claims import FORMS, SLIPS, STATEMENTS
from verifier.paper.contents import BY_NAME, ITEMS, bears_on
from verifier.paper.formal.ties import TIES


@pytest.fixture(scope="module")
def findings():
    """As if each verdict were the documented one."""
    return [
        replace(
            finding,
            verdict="refuted" if (slip := SLIPS.get(finding.claim)) else "proved" if finding.claim in TIES else "holds",
            flaw=slip and slip.flaw,
            as_documented=True,
        )
        for finding in audit.audit(timeout=0)
    ]


def summaries(findings):
    return {row.name: row.summary for row in standing.rows(findings) if row.summary}


def test_every_number_of_the_paper_has_a_row_or_is_a_definition():
    numbers = [
        int(item.name.split()[1]) for item in ITEMS if item.name.split()[0] not in ("Algorithms", "Section", "The")
    ]
    assert numbers == sorted(set(range(1, 40)) - {7, 8, 9, 11, 21, 26, 27})
    assert all(name in BY_NAME for item in ITEMS for name in item.rests_on)
    assert [item.name for item in ITEMS if not item.claims] == ["Corollary 3", "Corollary 5"]


def test_every_claim_but_our_open_questions_is_in_a_row():
    for name, form in FORMS.items():
        is_about_the_paper = form.kind != "question" or name.startswith("lower-bound/")
        assert any(bears_on(name, item) for item in ITEMS) == is_about_the_paper, name
    assert all(name in FORMS or name in STATEMENTS for item in ITEMS for name in item.claims)


def test_just_the_papers_own_statements_have_flaws_and_each_has_a_repair_that_should_hold():
    for name, slip in SLIPS.items():
        assert (FORMS[name].kind == "paper") == bool(slip.flaw) == (slip.mended_by in set(FORMS) - set(SLIPS))


def test_a_flaw_counts_against_just_the_theorems_that_rest_on_it(findings):
    said = summaries(findings)
    assert "1 gap in a proof" in said["Theorem 2"] and "2 gaps in proofs" in said["Theorem 1"]
    assert ["not machine-checked" in text for text in said.values()] == [False, False, False, True, False]
    assert ["We do not implement" in text for text in said.values()] == [False, False, True, False, True]
    mended = [replace(f, verdict="holds", flaw=None) if f.claim == "rank-degree/ruling" else f for f in findings]
    assert "1 gap in a proof" in summaries(mended)["Theorem 1"] and summaries(mended)["Theorem 2"] == said["Theorem 2"]


def test_a_repair_that_fails_shows_in_the_theorems_above_it(findings):
    failed = {"verdict": "refuted", "as_documented": False}
    broken = [replace(f, **failed) if f.claim == "rank-degree/larger-power" else f for f in findings]
    assert ["NOT CONFIRMED" in text for text in summaries(broken).values()] == [True, False, True, True, True]
    assert standing.headline(broken) == ["These verdicts are not the documented ones: rank-degree/larger-power."]


def test_the_headline_counts_no_variant_and_no_question(findings):
    ours = [f for f in findings if f.kind in ("paper", "repair")]
    assert standing.headline(findings) == standing.headline(ours)


def test_an_audit_that_ran_nothing_says_so_in_every_row(cli):
    rows = cli("audit --timeout 0 --by-statement --json").rows
    assert len(rows) == len(ITEMS) and all(row["not_checked"].startswith("All of it") for row in rows)
    assert "Lemma 19: the maximal matching" in cli("audit --timeout 0 --by-statement").out
