"""A SAT solver decides everything in the end. It starts afresh with four times the conflicts each time."""

import functools
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeVar

import numpy as np

from solver_models import extension
from solver_models.running import Undecided, in_process, run
from verifier.engines.extension.finding import Accepted, Finding, completed
from verifier.engines.extension.part import Part
from verifier.engines.extension.refutation import CONFLICTS_IN_PROCESS, SIZE_IN_PROCESS, refuted
from verifier.engines.extension.turns import Step, Turns
from verifier.engines.extension.wording import palette_in_words
from verifier.engines.solvers.plain_data import edges_in_question, extension_problem
from verifier.model.reason import Reason

_PRICE_OF_A_CHOICE, _PRICE_OF_A_CONFLICT = 1_000, 3_000
_Answer = TypeVar("_Answer")


def solver(part: Part, turns: Turns) -> Iterator[Step]:
    # A large formula takes long to build, so its first try is to last at least as long.
    conflicts = CONFLICTS_IN_PROCESS if part.size <= SIZE_IN_PROCESS else part.size
    while True:
        yield price_of_solving(part, conflicts)
        budget = None if not is_brief(part, conflicts) and turns.is_last else conflicts
        try:
            answer = solved(functools.partial(_solve, part, budget), part, conflicts, turns)
        except Undecided as reason:
            turns.obstacle = str(reason)
            return
        if answer.extendable is not None:
            yield _finding(part, answer)
            return
        conflicts *= 4


def solver_with_a_pivot(part: Part, turns: Turns) -> Iterator[Step]:
    """Where all colors are alike, the edges at one vertex may be taken to have 1, 2, … in order."""
    pivot = int(part.vertices[part.graph.degrees.argmax()])
    at_pivot = np.flatnonzero((part.whole.edges == pivot).any(axis=1))
    colors = np.zeros(part.whole.m, np.int32)
    colors[at_pivot] = np.arange(1, len(at_pivot) + 1)
    precoloring = colors[part.edges]
    for step in solver(replace(part, precoloring=precoloring), turns):
        if isinstance(step, Finding) and step.verdict == "blocked":
            step = replace(step, header={**step.header, "pivot": pivot}, explain=_explain_with_a_pivot)
        yield step


def _explain_with_a_pivot(accepted: Accepted) -> Reason:
    text = f"a checked DRAT proof rules out {palette_in_words(accepted.question)} colors"
    return Reason(text, names_the_palette=True)


def is_brief(part: Part, conflicts: int) -> bool:
    return part.size <= SIZE_IN_PROCESS and conflicts <= CONFLICTS_IN_PROCESS


def price_of_solving(part: Part, conflicts: int) -> int:
    return 0 if is_brief(part, conflicts) else _PRICE_OF_A_CHOICE * part.size + _PRICE_OF_A_CONFLICT * conflicts


def solved(work: Callable[[], _Answer], part: Part, conflicts: int, turns: Turns) -> _Answer:
    """Return the result of a solver call. A long one runs in a child process, so that a timeout can kill it."""
    return in_process(work) if is_brief(part, conflicts) else run(work, turns.deadline)


def _solve(part: Part, conflicts: int | None) -> extension.Answer:
    return extension.solve_sat(extension_problem(part), conflicts, with_proof=True)


def _finding(part: Part, answer: extension.Answer) -> Finding:
    if answer.colors is not None:
        colors = part.precoloring.copy()
        colors[list(answer.colors)] = list(answer.colors.values())
        return completed("sat", colors)
    return refuted("sat", part.edges[edges_in_question(part.graph, part.precoloring)], answer)
