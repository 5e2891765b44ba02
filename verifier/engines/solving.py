"""Put extension problems to the solvers, and turn a "no" into a proof about a small core."""

import contextlib
from typing import NamedTuple

from solver_models import extension
from solver_models.extension import Answer, Extension
from solver_models.running import Deadline, Undecided, run
from verifier.engines.problems import disagreement

_FIRST_TRY = {"sat": 5_000, "smt": 1_000_000}
_SHRINK_CONFLICTS = 20_000
_SHRINK_SECONDS = 10
_BACKING_SECONDS = 20


class Refutation(NamedTuple):
    core: Extension
    proof: str
    """Empty if the answer rests on the SMT solver's word."""
    minimal: bool = False


def solve_components(components: list[Extension], engine: str, deadline: Deadline) -> dict[int, int] | Refutation:
    """Colors for all uncolored edges, or a component that has none."""

    def solve(part: Extension, effort: int | None) -> Answer:
        return (
            extension.solve_sat(part, effort, with_proof=True) if engine == "sat" else extension.solve_smt(part, effort)
        )

    def work() -> dict[int, int] | Refutation:
        colors: dict[int, int] = {}
        waiting = sorted(components, key=lambda part: len(part.edges))
        # A short try on each comes first, so that a hard component cannot hide an easy "no".
        for effort in (_FIRST_TRY[engine], None)[len(waiting) == 1 :]:
            trying, waiting = waiting, []
            for part in trying:
                answer = solve(part, effort)
                if answer.extendable is False:
                    return Refutation(part, answer.proof)
                colors |= answer.colors or {}
                waiting += [part] * (answer.extendable is None)
        if waiting:
            raise Undecided("the solver gave up")
        return colors

    if engine == "smt":
        import solver_models.smt  # noqa: F401  Loaded once here, and not again in every child.
    return run(work, deadline)


def with_proof(refutation: Refutation, deadline: Deadline) -> Refutation:
    """Back the SMT solver's "no" with a DRAT proof, if SAT finds one in time."""
    with contextlib.suppress(Undecided):
        answer = run(lambda: extension.solve_sat(refutation.core, with_proof=True), deadline.share(_BACKING_SECONDS))
        if answer.extendable:
            raise disagreement(refutation.core, "smt says blocked and sat says extendable")
        return Refutation(refutation.core, answer.proof)
    return refutation


def shrunk(refutation: Refutation, deadline: Deadline) -> Refutation:
    """The smallest core that time allows, with a proof about it alone."""
    time_to_shrink = deadline.share(_SHRINK_SECONDS)

    def work() -> Refutation | None:
        best = None
        for best in extension.shrink(refutation.core, _SHRINK_CONFLICTS):  # noqa: B007
            if time_to_shrink.remaining < time_to_shrink.seconds / 2:
                break
        if not best:
            return None
        core = refutation.core.only(best[0])
        return Refutation(core, extension.solve_sat(core, with_proof=True).proof, minimal=best[1])

    with contextlib.suppress(Undecided):
        if smaller := run(work, time_to_shrink):
            if not smaller.proof:
                raise disagreement(smaller.core, "sat calls this core both blocked and extendable")
            return smaller
    return refutation
