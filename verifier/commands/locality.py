"""`locality`: audit the rounds that a run reports."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Any, Unpack

import numpy as np

from reducer.local.ledger import Call
from reducer.local.network import Network
from reducer.oracles import Oracles, choose_subroutines
from reducer.pipeline import Choices
from solver_models.running import Undecided
from verifier.arguments import deadline_for, within
from verifier.commands.certify import colors_in, power_in, run_with_choices
from verifier.engines.locality.experiment import (
    ALONE,
    ALONE_ON_G,
    ALONE_ON_THE_HYPERGRAPH,
    Experiment,
    StepAudit,
    judge,
    tightest,
)
from verifier.engines.locality.on_graphs import run_so_far, some_ball, subroutine_alone, subroutine_on
from verifier.engines.locality.one_round import one_round_of_the_hypergraph
from verifier.engines.locality.own_steps import OwnSteps
from verifier.engines.runs import Plan, Run
from verifier.formats.objects import as_named_graph
from verifier.options import TRIALS, ReductionOptions, with_options
from verifier.plurals import counted
from verifier.results import ColorsRead, about, about_colors

_BALLS_FOR_A_TRIAL = 5


@dataclass(frozen=True, kw_only=True, repr=False)
class LocalityResult(ColorsRead):
    """Whether the reported rounds survived the experiment. Its verdict is `holds`, `refuted`, `vacuous` or `unknown`.

    `algorithm` and `rounds` describe the run, and `reason` puts the verdict in words. Each entry of `steps` names a
    `step` and its `rounds`, and has a `verdict` of its own. Its `reach` is the least radius beyond which no change was
    seen to matter, and `rounds` is untested beyond that. It counts its `trials` and the
    outputs that were `compared`, and describes any `violation`.

    The field `tried` says what ran, and what was changed:

    - "alone": one step, on the outputs of the earlier ones. For a subroutine, edges are cut or rewired, or all but
      some balls is deleted. For the reduction's own steps, a root, an edge, a proposal, a won edge or a color changes.
    - "alone, on balls": a subroutine on small balls, against the rounds that it reports there. The tightest is shown.
    - "alone, on G": a subroutine on the whole graph, where its own input is too small to tell.
    - "alone, on the hypergraph": the orientation, in rounds of the hypergraph.
    - "on a tight instance": one round of the hypergraph, on a graph of ours whose roots are as far apart as the cost
      of that round allows. A cost that is one too low is refuted.
    - "with all before it": the run so far, against all rounds so far, with the graph changed.

    The assignment and the switch run only where a cluster is hard. Whether the profile `paper` falls back is decided
    for the whole graph, and is not tested.
    """

    _IN_BRIEF = ("algorithm", "rounds", "reason")

    algorithm: str
    rounds: int
    steps: list[StepAudit]
    reason: str


@with_options
def locality(
    graph: Any,
    *,
    oracles: Oracles | None = None,
    trials: int = TRIALS,
    timeout: float | None = None,
    **options: Unpack[ReductionOptions],
) -> LocalityResult:
    """Test that no output depends on the graph farther away than the rounds reported for it.

    >>> import networkx as nx
    >>> locality(nx.petersen_graph()).verdict
    'vacuous'
    """
    named = as_named_graph(graph)
    deadline = deadline_for(timeout)
    calls = list[Call]()
    network = Network.of(named.graph, options["seed"])
    choices = Choices(profile=options["profile"], power=power_in(options, network))
    plan = Plan(options["algorithm"], choices, oracles or Oracles())
    colors = colors_in(named, graph, options)
    plan, run = run_with_choices(colors, network, plan, options, calls)
    if run.fallback:
        plan = plan.fallback()  # Whether to fall back is decided for the whole graph, so it is not audited.
    trials, rng = within("the number of trials", trials, 1, 10**6), np.random.default_rng(options["seed"] % 2**64)

    def audit(experiment: Experiment, name_of: Callable[[int], Any] = named.labels.__getitem__) -> StepAudit:
        is_of_g = experiment.hops_in_a_round == 1
        return judge(experiment, trials, deadline, name_of if is_of_g else "{} of the hypergraph".format)

    def on_a_ball(call: Call) -> StepAudit:
        members, ball = some_ball(call.arguments[0], call.entry.rounds, rng)
        return audit(subroutine_on(ball, call, rng), lambda vertex: named.labels[members[vertex]])

    def alone(call: Call) -> Iterator[StepAudit]:
        result, (subject, *rest) = audit(subroutine_alone(call, rng)), call.arguments
        takes_any_network = isinstance(subject, Network) and all(isinstance(power, int) for power in rest)
        if result.verdict == "vacuous" and takes_any_network and not rest:
            # R often falls into components smaller than any ball.
            yield replace(audit(subroutine_on(network, call, rng)), tried=ALONE_ON_G)
            return
        yield result
        if result.verdict == "holds" and takes_any_network and not call.routine.is_counted:
            yield tightest([on_a_ball(call) for _ in range(_BALLS_FOR_A_TRIAL * trials)], "alone, on balls")

    total = sum(run.ledger.by_step().values())
    common: dict[str, Any] = {"algorithm": run.header["algorithm"], "rounds": total}
    common |= about(named) | about_colors(colors.names, colors.readings())
    try:
        steps = [step for call in calls if len(call.answer) for step in alone(call)]
        if run.reduction:
            subroutines = choose_subroutines(plan.algorithm, plan.oracles, plan.sampling_threshold)
            steps += map(audit, OwnSteps(network, subroutines, plan.choices, run.reduction, rng).experiments())
            if run.reduction.hardness.hard.any():
                one_round = one_round_of_the_hypergraph(run.reduction.hardness.radius, subroutines.reach)
                steps.append(audit(one_round, "vertex {} of that instance".format))
        steps += map(audit, run_so_far(network, plan, run, rng))
    except Undecided as reason:
        return LocalityResult(verdict="unknown", steps=[], reason=str(reason), **common)
    if broken := next((step for step in steps if step.violation), None):
        return LocalityResult(verdict="refuted", steps=steps, reason=f"{broken.step}: {broken.violation}", **common)
    return LocalityResult(verdict=steps[-1].verdict, steps=steps, reason=_what_was_tried(steps, run), **common)


def _how_far_changes_reached(steps: list[StepAudit]) -> list[str]:
    """A count that is too low passes as long as it is no lower than the reach."""
    short = [step for step in steps if step.verdict == "holds" and (step.reach or 0) < step.rounds]
    reaches = ", ".join(f"{step.reach or 0:,} of {counted(step.rounds, 'round')} in {step.step}" for step in short)
    return [f"changes reached only {reaches}, and these counts are untested beyond that"] * bool(short)


def _what_was_tried(steps: list[StepAudit], run: Run) -> str:
    alone = [step for step in steps if step.tried in (ALONE, ALONE_ON_G, ALONE_ON_THE_HYPERGRAPH)]
    whole = steps[-1]
    tested = [step for step in alone if step.verdict == "holds"]
    parts = [
        f"no output depended on input beyond its rounds, in {sum(s.compared for s in steps):,} sampled comparisons"
        if whole.verdict == "holds"
        else f"nothing could be changed beyond the {whole.rounds:,} rounds of the whole run; "
        "use a graph of larger diameter",
        f"{len(tested)} of {len(alone)} steps could be tested alone",
        *_how_far_changes_reached([*tested, whole]),
    ]
    if run.reduction and not run.reduction.hardness.hard.any():
        parts.append("no cluster is hard, so the assignment and the switch did not run")
    return "; ".join(parts)
