"""The words about graphs and cases that the terminal and the HTML pages share."""

from typing import Any

from verifier.plurals import counted
from verifier.report.case import Case


def size(result: Any) -> str:
    vertices = f"{result.vertices:,} {'vertex' if result.vertices == 1 else 'vertices'}"
    return f"{vertices}, {counted(result.edges, 'edge')}, Δ = {result.max_degree}"


def in_words(value: Any, most: int | None = None) -> str:
    """Plain data without its brackets. Of a longer list, the first `most` entries."""
    if isinstance(value, dict):
        return _joined([f"{key} → {in_words(item)}" for key, item in value.items()], "; ", most)
    if not isinstance(value, list):
        return f"{value}"
    if any(isinstance(item, list | dict) for item in value):
        return _joined([in_words(item) for item in value], "; ", most)
    return _joined([f"{item}" for item in value], ", ", most) or "none"


def _joined(texts: list[str], separator: str, most: int | None) -> str:
    is_cut = most is not None and len(texts) > most
    return separator.join(texts[:most]) + f"{separator}… ({len(texts):,} in all)" * is_cut


def case_details(case: Case, most: int | None = None) -> list[tuple[str, str]]:
    """Return each part of a counterexample that is not empty, as a heading and a line of text."""
    return [(heading, in_words(value, most)) for heading, value in case.details.values() if value != []]


def shattering(summary: Any, one: str, several: str) -> str:
    waiting = f"1 {one} waits" if summary.waiting == 1 else f"{summary.waiting:,} {several} wait"
    largest = f", at most {summary.largest_component:,} in one component" * bool(summary.waiting)
    if summary.component_bound is None:
        return f"After shattering, {waiting}{largest}. We have no bound on the components at this degree and rank."
    return f"After shattering, {waiting}{largest}. The argued bound on a component is {summary.component_bound:,}."
