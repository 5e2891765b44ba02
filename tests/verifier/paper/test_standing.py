"""What the summary says of the paper follows from the rows."""

from dataclasses import replace

import pytest

from tests.support.helpers import ROOT
from verifier.paper import audit, pages, standing
from verifier.paper.claims import FORMS, SLIPS, STATEMENTS
from verifier.paper.contents import BY_NAME, DEFINITIONS, ITEMS, bears_on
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
    assert numbers == sorted(set(range(1, 40)) - set(DEFINITIONS))
    assert all(name in BY_NAME for item in ITEMS for name in item.rests_on)
    assert all(item.claims for item in ITEMS)


def test_every_claim_but_our_open_questions_is_in_a_row():
    for name, form in FORMS.items():
        is_about_the_paper = form.kind != "question" or name.startswith("lower-bound/")
        assert any(bears_on(name, item) for item in ITEMS) == is_about_the_paper, name
    assert all(name in FORMS or name in STATEMENTS for item in ITEMS for name in item.claims)


def test_just_the_papers_own_statements_have_flaws_and_each_has_a_repair_that_should_hold():
    for name, slip in SLIPS.items():
        assert (FORMS[name].kind == "paper") == bool(slip.flaw) == (slip.mended_by in set(FORMS) - set(SLIPS))


def changed(findings, claim, **change):
    return [replace(finding, **change) if finding.claim == claim else finding for finding in findings]


def test_a_flaw_counts_against_just_the_theorems_that_rest_on_it(findings):
    said = summaries(findings)
    assert "gap" not in said["Theorem 2"] and "2 gaps in proofs" in said["Theorem 1"]
    assert "3 gaps in proofs" in said["Theorem 4"] and "One gap is grave" in said["Theorem 4"]
    assert ["It stands for Δ ≥ 3" in text for text in said.values()] == [True, True, False, True, False]
    assert ["proved only in part" in text for text in said.values()] == [True, False, False, True, False]
    assert ["We do not implement" in text for text in said.values()] == [False, False, True, False, True]
    mended = summaries(changed(findings, "rank-degree/ruling", verdict="holds", flaw=None))
    assert "1 gap in a proof" in mended["Theorem 1"] and mended["Theorem 2"] == said["Theorem 2"]


def test_a_repair_that_fails_costs_the_theorems_above_it_their_verdict(findings):
    broken = changed(findings, "rank-degree/larger-power", verdict="refuted", as_documented=False)
    assert ["We give none" in text for text in summaries(broken).values()] == [True, False, True, True, True]
    assert standing.strength_of_repair("rank-degree/ruling", broken) == "NOT CONFIRMED"
    assert standing.headline(broken) == ["These verdicts are not the documented ones: rank-degree/larger-power."]


@pytest.mark.parametrize(
    ("claim", "theorem"),
    [
        ("upper-bound/theorem-1", "Theorem 1"),
        ("upper-bound/core", "Theorem 2"),
        ("reduction/every-choice", "Theorem 4"),
    ],
)
def test_nothing_is_called_proved_that_was_not(findings, claim, theorem):
    unproved = summaries(changed(findings, claim, verdict="holds"))
    assert [name for name, text in unproved.items() if "Proved: Nothing, as this run" in text] == [theorem]


@pytest.mark.parametrize("claim", ["upper-bound/theorem-1", "upper-bound/core", "lower-bound/all-sizes"])
def test_the_headline_needs_both_bounds(findings, claim):
    assert "Θ(log n)" in standing.headline(findings)[0]
    assert "Θ(log n)" not in standing.headline(changed(findings, claim, verdict="unknown"))[0]


@pytest.mark.parametrize("claim", ["polylog/balancing", "polylog/splitting", "polylog/corollaries"])
def test_a_corollary_is_reached_only_if_each_step_of_the_oracle_stands(findings, claim):
    assert ["is reached" in text for text in summaries(findings).values()] == [False, False, True, False, True]
    lacking = changed(findings, claim, verdict="vacuous")
    assert "reached" not in " ".join([*summaries(lacking).values(), *standing.headline(lacking)])


def test_a_repair_is_only_as_strong_as_what_was_checked_of_the_papers_own_algorithm(findings):
    assert standing.strength_of_repair("rank-degree/ruling", findings) == "proved in part"
    for name, slip in SLIPS.items():
        if slip.flaw and "paper" not in FORMS[slip.mended_by].profiles:
            assert standing.strength_of_repair(name, findings) == "only argued" and "another" in slip.repair_lacks


def test_a_lemma_with_no_flaw_shows_no_repair_and_no_refutation(findings):
    shown = {row.name: " ".join(pages.checked_in(row)) for row in standing.rows(findings)}
    for number in (15, 20, 22, 24, 28):
        assert "repair" not in shown[f"Lemma {number}"] and shown[f"Lemma {number}"].endswith("` proved")
        assert shown[f"Lemma {number}"].count("`") == 2
    assert shown["Lemma 12"] == "`star/printed` shows a slip of wording our repair `star/repaired` proved"


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("Theorem 1", "It stands for Δ ≥ 3"),
        ("thm. 4", "O(log log n) rounds"),
        ("Corollary 3", "no human has reviewed"),
        ("Lemma 14", "We found 1 gap in a proof, and our repair is proved."),
        ("lemma24", "We found no flaw in it."),
        ("Section 4.6", "our repair is proved in part"),
        ("Algorithm 3", "1 missing step"),
        ("Theorem 36", "other work"),
    ],
)
def test_claims_takes_a_statements_name_and_says_that_it_ran_nothing(cli, name, said):
    ran = cli("claims", name)
    assert ran.status == 0 and said in ran.out and "nothing was run" in ran.out
    assert cli(f"claims {name}").out == ran.out and cli("claims --json", name).rows


@pytest.mark.parametrize(
    ("command", "name", "said"),
    [
        ("claims", "Theorem 14", "did you mean Lemma 14?"),
        ("claims", "Definition 9", "states nothing"),
        ("claims", "Lemma 40", "no claim is filed under Lemma 40"),
        ("claims", "Section 4", "no claim is filed under Section 4"),
        ("sweep", "Lemma 14", 'edgecert claims "Lemma 14"'),
    ],
)
def test_a_name_that_the_paper_does_not_have_is_no_other_statement(cli, command, name, said):
    ran = cli(command, name)
    assert ran.status == 2 and said in ran.err


def test_the_headline_counts_no_variant_and_no_question(findings):
    ours = [f for f in findings if f.kind in ("paper", "repair") or f.claim.startswith("lower-bound/")]
    assert standing.headline(findings) == standing.headline(ours)


def test_an_audit_that_ran_nothing_says_so_in_every_row(cli):
    rows = cli("audit --timeout 0 --by-statement --json").rows
    assert len(rows) == len(ITEMS) and all(row["not_checked"].startswith("All of it") for row in rows)
    assert "Lemma 19: the maximal matching" in cli("audit --timeout 0 --by-statement").out


def test_a_list_of_claims_says_that_its_verdicts_were_not_computed(cli):
    assert all("nothing was run" in cli(line).out for line in ("claims", "claims star"))
    assert "nothing was run" not in cli("claims", ROOT / "examples" / "snark.py").out


def test_the_table_calls_a_repair_proved_in_part_just_where_the_page_does(findings):
    shown = {row.name: " ".join(pages.checked_in(row)) for row in standing.rows(findings)}
    assert [name for name, text in shown.items() if "proved in part" in text] == ["Section 4.6"]
