"""With 2Δ−2 colors or more, the obstruction theorem decides a question in linear time."""

import numpy as np

from reducer.structure import Obstruction, complete
from solver_models.running import Deadline, run_if_timed
from verifier.engines.extension.finding import Accepted, Finding, completed
from verifier.model.question import Question
from verifier.model.reason import Reason

_QUICK_EDGES = 20_000


def theorem_applies(question: Question) -> bool:
    """The obstruction theorem is about simple graphs without lists."""
    graph = question.graph
    has_colors = question.palette >= 2 * graph.max_degree - 1 - (graph.max_degree >= 3)
    return has_colors and not question.lists and graph.is_simple


def decide_by_structure(question: Question, deadline: Deadline) -> Finding:
    """Return a completion or an obstruction. The theorem must apply."""
    graph = question.graph
    limit = deadline if graph.m > _QUICK_EDGES else Deadline()
    outcome = run_if_timed(lambda: complete(graph, question.precoloring, question.palette), limit)
    if not isinstance(outcome, Obstruction):
        return completed("structure", outcome)
    arrays = {"obstruction": outcome.vertices, "sides": outcome.sides, "half": outcome.half}
    # Deleting any edge at the tree leaves a vertex of degree below Δ, so this core is minimal.
    core = np.flatnonzero(np.isin(graph.edges, outcome.vertices).any(axis=1))
    return Finding("structure", "obstruction", arrays, _explain, core, minimal=True)


def _explain(accepted: Accepted) -> Reason:
    half = ", ".join(str(accepted.question.color_names.name_of(color)) for color in accepted.arrays["half"].tolist())
    tree = f"the uncolored edges form a tree on {len(accepted.arrays['obstruction']):,} vertices of degree Δ"
    return Reason(f"{tree}; one side shows only colors from [{half}], and the other side none of them")
