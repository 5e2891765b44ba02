"""`locality`: audit the rounds that a run reports."""

from dataclasses import dataclass
from typing import Any, Unpack

import numpy as np

from reducer.local.ledger import Call
from reducer.local.network import Network
from reducer.oracles import Oracles
from reducer.pipeline import Choices
from solver_models.running import Undecided
from verifier.arguments import deadline_for, within
from verifier.commands.certify import run_with_choices
from verifier.engines.locality import Auditor, StepAudit
from verifier.engines.runs import Plan
from verifier.formats.objects import as_named_graph
from verifier.options import ReductionOptions, with_options
from verifier.results import ReadResult, about


@dataclass(frozen=True, kw_only=True)
class LocalityResult(ReadResult):
    algorithm: str
    rounds: int
    steps: list[StepAudit]
    reason: str


@with_options
def locality(
    graph: Any,
    *,
    oracles: Oracles | None = None,
    trials: int = 4,
    timeout: float | None = None,
    **options: Unpack[ReductionOptions],
) -> LocalityResult:
    """Test that no output depends on the graph farther away than the rounds reported for it.

    >>> import networkx as nx
    >>> locality(nx.petersen_graph()).verdict
    'vacuous'
    """
    named, deadline, calls = as_named_graph(graph), deadline_for(timeout), list[Call]()
    network = Network.of(named.graph, options["seed"])
    plan = Plan(options["algorithm"], Choices(profile=options["profile"], power=options["power"]), oracles or Oracles())
    plan, run = run_with_choices(named, network, plan, options, calls)
    if run.fallback:
        plan = plan.fallback()  # Whether to fall back is decided for the whole graph, so it is not audited.
    auditor = Auditor(
        within("the number of trials", trials, 1, 10**6),
        np.random.default_rng(options["seed"] % 2**64),
        deadline,
        named.labels,
    )
    total = sum(run.ledger.by_step().values())
    common: dict[str, Any] = {"algorithm": run.header["algorithm"], "rounds": total, **about(named)}
    try:
        steps = [
            *(auditor.subroutine(call, network) for call in calls if len(call.answer)),
            *auditor.run(network, plan, run),
        ]
    except Undecided as reason:
        return LocalityResult(verdict="unknown", steps=[], reason=str(reason), **common)
    if broken := next((step for step in steps if step.violation), None):
        return LocalityResult(verdict="refuted", steps=steps, reason=f"{broken.step}: {broken.violation}", **common)
    reasons = {
        "holds": f"no change beyond {total:,} rounds altered a color, in {steps[-1].compared:,} sampled comparisons",
        "vacuous": (
            f"nothing could be changed beyond the {total:,} rounds of the whole run; use a graph of larger diameter"
        ),
    }
    return LocalityResult(verdict=steps[-1].verdict, steps=steps, reason=reasons[steps[-1].verdict], **common)
