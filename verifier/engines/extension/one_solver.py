"""The engines `sat` and `smt` leave a question to that one solver, a component at a time."""

import contextlib
from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from reducer.arrays import Array
from solver_models import extension
from solver_models.extension import Answer, Extension
from solver_models.running import Deadline, Undecided, in_process, run
from verifier.engines.extension.finding import Finding, completed
from verifier.engines.extension.refutation import CONFLICTS_IN_PROCESS, SIZE_IN_PROCESS, edges_of, refuted
from verifier.engines.extension.structure import decide_by_structure, theorem_applies
from verifier.engines.solvers.disagreement import disagreement
from verifier.engines.solvers.plain_data import extension_problem
from verifier.model.question import Question

_FIRST_TRY = {"sat": 5_000, "smt": 1_000_000}
_BACKING_SECONDS = 20


class Unproved(NamedTuple):
    """Z3 says that these edges cannot all be colored, and no evidence for that was found in time."""

    core: Array


class _Blocked(NamedTuple):
    component: Extension
    answer: Answer


def decide_by_one_solver(question: Question, engine: str, deadline: Deadline) -> Finding | Unproved:
    components = list(extension_problem(question).components())
    outcome = _solve_components(components, engine, deadline) if components else {}
    if isinstance(outcome, dict):
        colors = question.precoloring.copy()
        colors[list(outcome)] = list(outcome.values())
        return completed(engine, colors)
    if outcome.answer.proof:
        return refuted(engine, edges_of(outcome.component), outcome.answer)
    return _evidence_for_smt(question, outcome.component, deadline)


def _solve_components(components: list[Extension], engine: str, deadline: Deadline) -> dict[int, int] | _Blocked:
    """Return a color for each uncolored edge, or a component that has no completion."""
    colors: dict[int, int] = {}
    waiting = deque(sorted(components, key=lambda component: len(component.edges)))

    def solve(component: Extension, effort: int | None) -> Answer:
        if engine == "sat":
            return extension.solve_sat(component, effort, with_proof=True)
        return extension.solve_smt(component, effort)

    def work(efforts: Sequence[int | None]) -> dict[int, int] | _Blocked:
        for effort in efforts:
            for component in list(waiting):
                answer = solve(component, effort)
                if answer.extendable is False:
                    return _Blocked(component, answer)
                if answer.colors is not None:
                    colors.update(answer.colors)
                    waiting.remove(component)
        if waiting:
            raise Undecided("the solver gave up")
        return colors

    if engine == "smt":
        import solver_models.smt  # noqa: F401  Loaded once here, and not again in every child.
    elif sum(component.size for component in components) <= SIZE_IN_PROCESS:
        deadline.check()
        with contextlib.suppress(Undecided):
            return in_process(lambda: work([CONFLICTS_IN_PROCESS // len(components) + 1]))
    # A short try on each comes first, so that a hard component cannot hide an easy "no".
    return run(lambda: work((_FIRST_TRY[engine], None)[len(waiting) == 1 :]), deadline)


def _evidence_for_smt(question: Question, blocked: Extension, deadline: Deadline) -> Finding | Unproved:
    """Z3 gives no proof that we can check. So an obstruction or a DRAT proof has to back its "no"."""
    if theorem_applies(question):
        finding = decide_by_structure(question, deadline)
        if finding.verdict != "blocked":
            raise disagreement(blocked, "smt says blocked and structure says extendable")
        return replace(finding, engine="smt")
    with contextlib.suppress(Undecided):
        answer = run(lambda: extension.solve_sat(blocked, with_proof=True), deadline.share(_BACKING_SECONDS))
        if answer.extendable:
            raise disagreement(blocked, "smt says blocked and sat says extendable")
        if answer.proof:
            return refuted("smt", edges_of(blocked), answer)
    return Unproved(edges_of(blocked))
