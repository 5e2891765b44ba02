"""Evaluate a claim and its formal statement on the same cases."""

import itertools
import json
import random
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np

from solver_models.coq.queries import evaluate, require_proved
from solver_models.proofs.arithmetic import DELTA, HOPS
from solver_models.running import Deadline
from verifier.checker.certificate import Invalid
from verifier.explore.claim import Claim
from verifier.explore.domains.base import checked_batches
from verifier.explore.domains.bounds import Batch, Bounds, bind
from verifier.paper.claims import CLAIMS, FORMS
from verifier.paper.formal.ties import TIES, Tie

_OF_EACH_KIND = 20
_OF_EACH_BATCH = 25
_SPOILED = 12


class Disagreement(Exception):
    """The claim and the formal statement do not say the same."""


class Judged(NamedTuple):
    case: Any
    applies: bool
    concludes: bool | None
    """None where it is not compared."""


def _kinds(claim: Claim, tie: Tie, batch: Batch, bounds: Bounds, rng: random.Random) -> Iterator[tuple[Any, Any]]:
    """Some cases of the batch, each with its kind: whether it applies, its conclusion, and all else that is known."""
    hypotheses, tallies = ([bind(f, bounds.settings) for f in own] for own in (claim.hypotheses, claim.tallies))
    conclusion = bind(claim.conclusion, bounds.settings)
    if claim.batched and len(batch):
        table = np.array([np.broadcast_to(f(batch), len(batch)) for f in [conclusion, *hypotheses, *tallies]])
        codes = (1 << np.arange(len(table))) @ table
        for code in np.unique(codes):
            index = rng.choice(np.flatnonzero(codes == code).tolist())
            concludes, *rest = table[:, index].tolist()
            yield (all(rest[: len(hypotheses)]), concludes, *rest), batch[index]
        return
    for case in (batch[index] for index in rng.sample(range(len(batch)), min(len(batch), _OF_EACH_BATCH))):
        met = [bool(hypothesis(case)) for hypothesis in hypotheses]
        counted = [bool(tally(case)) for tally in tallies] if all(met) else []
        yield (
            (all(met), not all(met) or bool(conclusion(case)), *met, *counted, tie.compare and tie.compare(case)),
            case,
        )


def _cases(claim: Claim, tie: Tie) -> list[Judged]:
    """As many of each kind, so that the rare ones count: the hard, the stuck, and those that miss one hypothesis."""
    rng, bounds = random.Random(0), replace(tie.bounds, settings=claim.default_settings())
    swept = checked_batches(claim.domain, bounds)
    by_kind: dict[Any, list[Any]] = defaultdict(list)
    for source, batches in enumerate([swept, ([case] for case in tie.more())]):
        for batch in batches:
            for kind, case in _kinds(claim, tie, batch, bounds, rng):
                by_kind[*kind, source].append(case)
    judged = []
    for (applies, concludes, *_), cases in by_kind.items():
        if applies and not concludes:
            raise Disagreement(f"the claim is false on {_shown(claim, cases[0])}")
        for case in rng.sample(cases, min(len(cases), _OF_EACH_KIND)):
            judged.append(Judged(case, applies, tie.compare(case) if tie.compare else applies or None))
    if tie.spoil:
        for case, *_ in rng.sample(judged, _SPOILED):
            for spoiled in [SimpleNamespace(**vars(case) | change) for change in tie.spoil(case)]:
                judged.append(Judged(spoiled, _is_in_domain(claim, spoiled, bounds), None))
    return judged


def _is_in_domain(claim: Claim, case: Any, bounds: Bounds) -> bool:
    try:
        return bool(claim.domain.records.restore(claim.domain.records.record(case), bounds))
    except Invalid:
        return False


def _shown(claim: Claim, case: Any) -> str:
    return json.dumps(claim.domain.records.record(case))[:1000]


def _formally(tie: Tie, cases: list[Any]) -> list[tuple[bool, bool]]:
    if tie.statement and tie.encode:
        instances = [list(tie.encode(case)) for case in cases]
        answers = iter(evaluate(tie.statement, list(itertools.chain(*instances)), Deadline()))
        own = [list(itertools.islice(answers, len(some))) for some in instances]
        return [max(some, default=(False, False)) for some in own]
    obligations = tie.z3().obligations if tie.z3 else []
    return [obligations[0].on({DELTA: case.degree, HOPS: getattr(case, "hops", 1)}) for case in cases]


def compare(claim: Claim) -> dict[str, int]:
    """On how many true and false cases the two sides agree. Raises `Disagreement` if there is any other.

    A claim that has no cases is not compared. Its guards must be proved instead.
    """
    tie = TIES[claim.name]
    if tie.statement and not tie.encode:
        require_proved([tie.statement, *tie.also], Deadline())
        return {"true": 0, "false": 0}
    judged = _cases(replace(FORMS[claim.name], claim=claim).counting_hard_cases(), tie)
    for (case, applies, concludes), formal in zip(judged, _formally(tie, [own.case for own in judged]), strict=True):
        if applies != formal[0]:
            raise Disagreement(f"the hypotheses are {applies}, and the formal ones not, on {_shown(claim, case)}")
        if concludes not in (None, formal[1]):
            raise Disagreement(f"the conclusion is {concludes}, and the formal one not, on {_shown(claim, case)}")
    true = sum(own.applies and own.concludes is not False for own in judged)
    if not 0 < true < len(judged):
        raise Disagreement("the cases compared are all true or all false")
    return {"true": true, "false": len(judged) - true}


def compare_by_name(name: str) -> dict[str, int]:
    """For another process, to which a claim cannot be sent."""
    return compare(CLAIMS[name])
