"""SAT or SMT gives a second opinion on each stage of a run of the reduction, and on its HSO instance."""

import contextlib
from collections.abc import Iterator
from typing import Any, NamedTuple

from reducer.graph import Graph
from reducer.hypergraph import Hypergraph
from solver_models import extension, orientation
from solver_models.running import Deadline, Undecided, stream
from verifier.checker.certificate import Certificate, Facts
from verifier.engines.solvers.disagreement import disagreement
from verifier.engines.solvers.plain_data import extension_problem, orientation_problem
from verifier.engines.stages import blocked_vertices, stage_colors
from verifier.model.named import numbered
from verifier.model.question import Question

ENGINES = {"auto": ["sat"], "sat": ["sat"], "smt": ["smt"], "both": ["sat", "smt"], "none": []}

# Limits on work and not on time, so that the output is the same on every machine.
_QUICK_VARIABLES = 60_000
_QUICK_EFFORT = {"sat": 10_000}
_FULL_EFFORT = {"sat": 300_000, "smt": 30_000_000}

Opinions = dict[str, dict[str, str]]
"""Each stage, and "orientation", maps to the answer of each engine that was asked."""


class _Reply(NamedTuple):
    subject: str
    engine: str
    opinion: str
    contested: Any
    """If the engine contradicts the certificate, this is the problem on which it does. Otherwise it is None."""


def second_opinions(
    graph: Graph, certificate: Certificate, facts: Facts, hypergraph: Hypergraph | None, solver: str, deadline: Deadline
) -> Opinions:
    """Return what the solvers say of a verified run. If one contradicts the certificate, that is an error."""
    sizes = {stage["name"]: stage["uncolored"] * facts["palette"] for stage in facts["stages"]}
    if hypergraph is not None:
        sizes = {"orientation": hypergraph.incidence.m} | sizes
    subjects, budget = [], _QUICK_VARIABLES
    for subject, size in sizes.items():
        if size and (solver != "auto" or size <= budget):
            subjects.append(subject)
            budget -= size
    opinions = {subject: dict.fromkeys(ENGINES[solver], "unknown") for subject in subjects}
    # A time limit replaces the limit on work, except where the user only asked for what is quick.
    effort: dict[str, Any] = _QUICK_EFFORT if solver == "auto" else {} if deadline.is_set else _FULL_EFFORT

    def ask(subject: str, engine: str) -> tuple[str, Any]:
        if subject == "orientation" and hypergraph is not None:
            problem = orientation_problem(hypergraph, 1)
            answer = getattr(orientation, f"solve_{engine}")(problem, effort.get(engine)).orientable
            agrees = answer is None or answer == (facts["verdict"] != "premise-failed")
            return {True: "orientable", False: "blocked", None: "unknown"}[answer], None if agrees else problem
        blocked, answers = blocked_vertices(certificate, subject), set()
        colors = stage_colors(certificate, subject, facts["palette"])
        for part in extension_problem(Question(numbered(graph), colors, facts["palette"])).components():
            try:
                answer = getattr(extension, f"solve_{engine}")(part, effort.get(engine)).extendable
            except Undecided:
                answer = None
            if answer is not None and answer == (part.uncolored[0].u in blocked):
                return "extendable" if answer else "blocked", part
            answers.add(answer)
        return "unknown" if None in answers else "blocked" if False in answers else "extendable", None

    def ask_all() -> Iterator[_Reply]:
        # The later stages are the easier ones, so a time limit that runs out leaves the fewest unknown.
        for engine in ENGINES[solver]:
            for subject in reversed(subjects):
                yield _Reply(subject, engine, *ask(subject, engine))

    if subjects:
        with contextlib.suppress(Undecided), contextlib.closing(stream(ask_all, deadline)) as replies:
            for subject, engine, opinion, contested in replies:
                if contested is not None:
                    raise disagreement(contested, f"at {subject}, {engine} says {opinion} and the certificate does not")
                opinions[subject][engine] = opinion
    return opinions
