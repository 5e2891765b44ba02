"""The sentences about results that the terminal and the HTML pages share."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from verifier.formats.named import counted

if TYPE_CHECKING:
    from verifier.explore.audit import Finding
    from verifier.explore.sweep import ClaimResult
    from verifier.tasks.certify import CertifyResult, Stage

LEDGER_HEADINGS = ["step", "routine", "rounds"]
STAGE_HEADINGS = ["stage", "uncolored", "verdict", "checked evidence", "solver says"]


def size(result: Any) -> str:
    vertices = f"{result.vertices:,} {'vertex' if result.vertices == 1 else 'vertices'}"
    return f"{vertices}, {counted(result.edges, 'edge')}, Δ = {result.max_degree}"


def run_summary(result: CertifyResult) -> list[str]:
    if not result.theorem_applies:
        return ["The paper's theorems do not apply for Δ ≤ 2, so the edges are colored optimally."]
    if result.algorithm == "three-halves":
        fallback = [f"A premise of the paper profile fails: {result.fallback}."] * bool(result.fallback)
        return [*fallback, f"Algorithm three-halves{', as a fallback' * bool(fallback)}, seed {result.seed}"]
    lines = [
        f"Algorithm {result.algorithm}, profile {result.profile}, power {result.power}, seed {result.seed}",
        f"{counted(result.clusters, 'cluster')}: {result.hard_clusters:,} hard, "
        f"{result.blocked_clusters:,} blocked after Phase 1, {result.switches:,} switched",
    ]
    if hso := result.orientation:
        lines.append(
            f"HSO: {hso.vertices:,} halves, {counted(hso.hyperedges, 'hyperedge')}, δ = {hso.min_degree}, "
            f"r = {hso.max_rank}" + "".join(f"; {engine} says {opinion}" for engine, opinion in hso.solvers.items())
        )
        if result.algorithm == "randomized" and not hso.randomized_bound_applies:
            lines.append("δ is below 320 r log₂ r, so the cited round bound for randomized HSO does not apply.")
    else:
        lines.append("No cluster is hard, so this graph does not exercise the assignment or the switch.")
    if result.uncovered_clusters:
        uncovered = counted(result.uncovered_clusters, "cluster")
        lines.append(f"The proof's procedure did not cover {uncovered}, which the obstruction theorem finished.")
    return lines


def ledger_rows(result: CertifyResult) -> list[tuple[str, str, int]]:
    rows = []
    for entry in result.ledger:
        notes = ["oracle"] * (entry.oracle and entry.routine != "given")
        notes += [f"simulating {entry.virtual_rounds:,}"] * (entry.virtual_rounds != entry.rounds)
        if entry.rounds or entry.routine == "given":
            rows.append((entry.step, entry.routine + f" ({', '.join(notes)})" * bool(notes), entry.rounds))
    total, in_oracles = result.rounds["total"], sum(entry.rounds for entry in result.ledger if entry.oracle)
    return [*rows, ("total", f"{total - in_oracles:,} its own, {in_oracles:,} in oracles", total)]


def stage_row(stage: Stage) -> tuple[str, int, str, str, str]:
    said = ", ".join(f"{engine}: {opinion}" for engine, opinion in stage.solvers.items()) or "not asked"
    return stage.name, stage.uncolored, "extendable" if stage.extendable else "blocked", stage.evidence, said


def outcome(result: CertifyResult) -> str:
    if result.verdict == "blocked":
        return "the coloring cannot be completed after the switch stage; the checker accepts the obstruction"
    if result.verdict == "premise-failed":
        return f"at power {result.power} the assignment has no solution; the checker accepts a Hall violator"
    return (
        f"a proper coloring with {result.colors_used:,} of {counted(result.palette, 'color')}, accepted by the checker"
    )


def counterexample_in_brief(result: ClaimResult) -> str:
    record = result.counterexample or {}
    size = f" on {record['vertices']} vertices" if record["vertices"] else f" at {record.get('parameters')}"
    size += f", around a patch of {record['patch']['vertices']}" if "patch" in record else ""
    strength = {"smallest": ", the smallest in scope", "locally minimal": ", locally minimal only"}
    return f"counterexample{size}{strength.get(result.minimality or '', ', not shown to be the smallest')}"


def vertex_rows(value: Any, order: int, columns: int | None = None) -> list[list[int]]:
    """The value, if it is rows of integers whose first `columns` are vertices. A user's key may hold anything."""
    are_rows = isinstance(value, list) and all(
        isinstance(row, list) and row and {*map(type, row)} == {int} for row in value
    )
    return value if are_rows and all(0 <= vertex < order for row in value for vertex in row[:columns]) else []


def case_details(record: dict[str, Any]) -> list[tuple[str, str]]:
    """Each part of a counterexample, as a heading and a line of text."""
    names = record.get("names") or range(record["vertices"])
    parts: dict[str, Any] = {
        "edges": record["edges"],
        "hyperedges": record.get("hyperedges", []),
        "coloring": record.get("coloring", []),
    }
    parts |= {"uncolored patch": record["patch"]["edges"]} if "patch" in record else {}
    parts |= record.get("parameters", {}) | record.get("choice", {})

    def text(key: str, value: Any) -> str:
        rows = vertex_rows(value, record["vertices"], columns=2 if key == "coloring" else None)
        if rows and key == "coloring":
            return ", ".join("–".join(str(names[v]) for v in row[:2]) + f" ({row[-1]})" for row in rows)
        if rows and key in ("edges", "uncolored patch", "forest", "matching", "moved", "reopened", "routes"):
            return ", ".join("–".join(str(names[v]) for v in row) for row in rows)
        return str(value)

    return [(key, text(key, value)) for key, value in parts.items() if value != []]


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
