"""A solver's proof that a core has no completion becomes a finding here."""

import numpy as np

from reducer.arrays import Array
from solver_models.extension import Answer, Extension
from verifier.engines.extension.finding import Accepted, Finding, Shrinking
from verifier.formats.certificates import text_array
from verifier.model.reason import Reason

SIZE_IN_PROCESS, CONFLICTS_IN_PROCESS = 4_000, 2_000
"""A call within these limits takes only a moment. A longer one runs in a child process, which a timeout can kill."""
ENCODING = {"encoding": 2}
"""A certificate's header says by this key which formula its proof is about."""


def edges_of(problem: Extension) -> Array:
    return np.array([edge.number for edge in problem.edges], np.int32)


def refuted(engine: str, core: Array, answer: Answer, minimal: bool = False) -> Finding:
    """Return the finding for a solver's answer, which has a DRAT proof about just the edges of the core."""
    arrays = {"core": core, "proof": text_array(answer.proof)}
    return Finding(engine, "drat", arrays, _explain, core, minimal, Shrinking.KEEPING_A_PROOF, ENCODING, answer.clauses)


def _explain(_: Accepted) -> Reason:
    return Reason("a checked DRAT proof refutes the core")
