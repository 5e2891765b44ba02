"""Put extension problems to the solvers, and turn a "no" into a proof about a small core."""

import contextlib
from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

from solver_models import extension
from solver_models.extension import Answer, Extension
from solver_models.running import Deadline, Undecided, in_process, run
from verifier.engines.problems import disagreement

_FIRST_TRY = {"sat": 5_000, "smt": 1_000_000}
# These keep the process for a moment only. Nothing could stop a longer call, which so goes to a child.
SIZE_IN_PROCESS, CONFLICTS_IN_PROCESS = 4_000, 2_000
_SHRINK_CONFLICTS = 20_000
_SHRINK_SECONDS = 10
_BACKING_SECONDS = 20


class Refutation(NamedTuple):
    core: Extension
    proof: str
    """Empty if the answer rests on the SMT solver's word."""
    minimal: bool = False


Outcome = dict[int, int] | Refutation
"""A color for each uncolored edge, or a component that has no completion."""


def solve_components(components: list[Extension], engine: str, deadline: Deadline) -> Outcome:
    def solve(part: Extension, effort: int | None) -> Answer:
        return (
            extension.solve_sat(part, effort, with_proof=True) if engine == "sat" else extension.solve_smt(part, effort)
        )

    def work(efforts: Sequence[int | None]) -> Outcome:
        for effort in efforts:
            for part in list(waiting):
                answer = solve(part, effort)
                if answer.extendable is False:
                    return Refutation(part, answer.proof)
                if answer.colors is not None:
                    colors.update(answer.colors)
                    waiting.remove(part)
        if waiting:
            raise Undecided("the solver gave up")
        return colors

    colors: dict[int, int] = {}
    waiting = deque(sorted(components, key=lambda part: len(part.edges)))
    if engine == "smt":
        import solver_models.smt  # noqa: F401  Loaded once here, and not again in every child.
    elif sum(part.size for part in components) <= SIZE_IN_PROCESS:
        deadline.check()
        with contextlib.suppress(Undecided):
            return in_process(lambda: work([CONFLICTS_IN_PROCESS // len(components) + 1]))
    # A short try on each comes first, so that a hard component cannot hide an easy "no".
    return run(lambda: work((_FIRST_TRY[engine], None)[len(waiting) == 1 :]), deadline)


def with_proof(refutation: Refutation, deadline: Deadline) -> Refutation:
    """Back the SMT solver's "no" with a DRAT proof, if SAT finds one in time."""
    with contextlib.suppress(Undecided):
        answer = run(lambda: extension.solve_sat(refutation.core, with_proof=True), deadline.share(_BACKING_SECONDS))
        if answer.extendable:
            raise disagreement(refutation.core, "smt says blocked and sat says extendable")
        return Refutation(refutation.core, answer.proof)
    return refutation


def if_refuted_at_once(problem: Extension) -> Refutation | None:
    """For a core that counting has found, which may be a pigeonhole that no solver gets through."""
    if problem.size > SIZE_IN_PROCESS:
        return None
    proof = in_process(lambda: extension.solve_sat(problem, CONFLICTS_IN_PROCESS // 20, with_proof=True)).proof
    return Refutation(problem, proof) if proof else None


def shrunk(refutation: Refutation, deadline: Deadline) -> Refutation:
    """The smallest core that time allows, with a proof about it alone."""
    time_to_shrink = deadline.share(_SHRINK_SECONDS)

    is_small = refutation.core.size <= SIZE_IN_PROCESS and refutation.proof.count("\n") <= CONFLICTS_IN_PROCESS // 10

    def work() -> Refutation | None:
        best = None
        for best in extension.shrink(refutation.core, CONFLICTS_IN_PROCESS if is_small else _SHRINK_CONFLICTS):  # noqa: B007
            if time_to_shrink.remaining < time_to_shrink.seconds / 2:
                break
        if not best:
            return None
        core = refutation.core.only(best[0])
        answer = extension.solve_sat(core, _SHRINK_CONFLICTS if is_small else None, with_proof=True)
        return None if answer.extendable is None else Refutation(core, answer.proof, minimal=best[1])

    with contextlib.suppress(Undecided):
        if smaller := in_process(work) if is_small else run(work, time_to_shrink):
            if not smaller.proof:
                raise disagreement(smaller.core, "sat calls this core both blocked and extendable")
            return smaller
    return refutation
