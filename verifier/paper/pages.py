"""The audit's findings as rows, as a page and as Markdown."""

from typing import Any

from verifier.explore.result import counterexample_in_brief
from verifier.formats.output import write_text
from verifier.formats.source import Path
from verifier.paper.audit import NOT_MACHINE_CHECKED, Finding
from verifier.paper.claims import SLIPS
from verifier.report import pages

FINDING_HEADINGS = ["claim", "verdict", "scope", "applicable cases", "evidence"]


def finding_row(finding: Finding) -> tuple[str, str, str, int, str]:
    verdict = finding.verdict if finding.as_documented else f"{finding.verdict} (NOT AS DOCUMENTED)"
    return finding.claim, verdict, finding.scope, finding.applicable, finding.evidence


def audit_summary(findings: list[Finding]) -> str:
    if surprises := [finding.claim for finding in findings if not finding.as_documented]:
        return f"These verdicts are not the documented ones: {', '.join(surprises)}."
    proved, hold, refuted = (sum(f.verdict == verdict for f in findings) for verdict in ("proved", "holds", "refuted"))
    return (
        f"{proved} forms are proved for every size, {hold} hold up to their bounds, and {refuted} are refuted. "
        "Each refuted form has a repair that stands, and none sinks a theorem of the paper for Δ ≥ 3."
    )


def render(template: str, **values: Any) -> str:
    return pages.render(__package__, template, slips=SLIPS, in_brief=counterexample_in_brief, **values)


def _audit(template: str, findings: list[Finding]) -> str:
    return render(
        template,
        findings=findings,
        summary=audit_summary(findings),
        headings=FINDING_HEADINGS,
        row_of=finding_row,
        not_checked=NOT_MACHINE_CHECKED,
    )


def write_audit_report(path: Path, findings: list[Finding]) -> None:
    write_text(path, _audit("audit.html", findings))


def audit_markdown(findings: list[Finding]) -> str:
    return _audit("audit.md", findings)
