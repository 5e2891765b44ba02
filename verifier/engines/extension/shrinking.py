"""A core is made as small as time allows. This is the one place where evidence depends on the clock."""

import contextlib
from dataclasses import replace

from solver_models import extension
from solver_models.extension import Extension
from solver_models.running import Deadline, Undecided, in_process, run
from verifier.engines.extension import catalog
from verifier.engines.extension.finding import Finding, Shrinking
from verifier.engines.extension.part import Part
from verifier.engines.extension.refutation import CONFLICTS_IN_PROCESS, SIZE_IN_PROCESS, edges_of, refuted
from verifier.engines.extension.turns import Turns
from verifier.engines.solvers.disagreement import disagreement
from verifier.engines.solvers.plain_data import extension_problem
from verifier.model.question import Question

_SHRINK_CONFLICTS = 20_000
_SHRINK_SECONDS = 10


def with_a_small_core(question: Question, finding: Finding, deadline: Deadline) -> Finding:
    """Return a finding with a core that is no larger. A proof stays one, but a count may become another kind."""
    if finding.minimal or finding.shrinking is None:
        return finding
    core = extension_problem(question, finding.core)
    if finding.shrinking is Shrinking.KEEPING_A_PROOF:
        proof = finding.arrays["proof"].tobytes().decode()
        return _shrunk(finding.engine, core, proof, deadline) or finding

    # A core that counting has found may be a pigeonhole, which no solver gets through. So it gets only a brief try.
    if core.size > SIZE_IN_PROCESS:
        return finding
    proof = in_process(lambda: extension.solve_sat(core, CONFLICTS_IN_PROCESS // 20, with_proof=True)).proof
    smaller = _shrunk("sat", core, proof, deadline) if proof else None
    if smaller is None or not smaller.minimal:
        return finding

    # The minimal core is best explained by counting again, if it still can be.
    with contextlib.suppress(Undecided):
        recount = Turns(catalog.COUNTING, deadline).decide(Part.of(question).exactly(smaller.arrays["core"]))
        return replace(recount, core=smaller.core, minimal=True)
    return smaller


def _shrunk(engine: str, core: Extension, proof: str, deadline: Deadline) -> Finding | None:
    """Return a proof about the smallest core that time allows, or None. The given proof shows how hard that is."""
    time_to_shrink = deadline.share(_SHRINK_SECONDS)
    is_small = core.size <= SIZE_IN_PROCESS and proof.count("\n") <= CONFLICTS_IN_PROCESS // 10

    def work() -> tuple[Extension, extension.Answer, bool] | None:
        best = None
        for best in extension.shrink(core, CONFLICTS_IN_PROCESS if is_small else _SHRINK_CONFLICTS):  # noqa: B007
            if time_to_shrink.remaining < time_to_shrink.seconds / 2:
                break
        if not best:
            return None
        edges, is_minimal = best
        smaller = core.only(edges)
        answer = extension.solve_sat(smaller, _SHRINK_CONFLICTS if is_small else None, with_proof=True)
        return None if answer.extendable is None else (smaller, answer, is_minimal)

    with contextlib.suppress(Undecided):
        if outcome := in_process(work) if is_small else run(work, time_to_shrink):
            smaller, answer, is_minimal = outcome
            if not answer.proof:
                raise disagreement(smaller, "sat calls this core both blocked and extendable")
            return refuted(engine, edges_of(smaller), answer, is_minimal)
    return None
