"""The chromatic index is the least palette that has a coloring. Its certificate also rules out the one before."""

import contextlib
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from reducer.arrays import Array
from solver_models.running import Deadline, Undecided, run
from verifier.checker.certificate import Certificate, Invalid
from verifier.checker.questions.index import check_lower_bound
from verifier.engines.extension import catalog
from verifier.engines.extension.answer import Answer, accepted_answer, verify_completion
from verifier.engines.extension.finding import Accepted, Finding
from verifier.engines.extension.methods.chains import brief_chains
from verifier.engines.extension.methods.fans import fans
from verifier.engines.extension.part import Part
from verifier.engines.extension.turns import Turns
from verifier.engines.extension.wording import palette_in_words
from verifier.engines.verification import our_own_result, with_hints
from verifier.formats.certificates import certificate_for
from verifier.model.named import NamedGraph
from verifier.model.question import from_scratch
from verifier.model.reason import Reason

_SECONDS_FOR_A_LOWER_BOUND = 1


class Index(NamedTuple):
    """The checker has accepted both bounds on a chromatic index. They are equal unless the verdict is unknown."""

    lower: int
    upper: int
    colors: Array
    """This coloring has `upper` colors at most."""
    answer: Answer
    """It has the class as its verdict, and says why fewer colors do not suffice."""


class _Refuted(NamedTuple):
    """The finding shows that a coloring needs `lower_bound` colors."""

    lower_bound: int
    finding: Finding


def exact_index(named: NamedGraph) -> int:
    """Return the chromatic index, once the checker has accepted it, however long that takes."""
    return _climb(named, [], Deadline()).lower


def index_or_bounds(named: NamedGraph, deadline: Deadline) -> Index:
    """Return the chromatic index. If the time runs out, return bounds that are found without a solver."""
    refuted: list[_Refuted] = []
    try:
        return _climb(named, refuted, deadline)
    except Undecided as obstacle:
        lower = _best_lower_bound(named, refuted)
        upper, colors = _upper_bound(named, lower + 1)
        return Index(lower, upper, colors, Answer("unknown", "none", "auto", Reason(str(obstacle))))


def _climb(named: NamedGraph, refuted: list[_Refuted], deadline: Deadline) -> Index:
    """Try ever more colors, from Δ on. `refuted` gathers what is found on the way, which is not yet checked."""
    palette = named.graph.max_degree
    refuted.append(_Refuted(palette, Finding("counting", "degree", {}, _explain_the_degree)))
    while (finding := _try(named, palette, deadline)).verdict == "blocked":
        palette = max(palette + 1, finding.colors_needed)
        refuted.append(_Refuted(palette, finding))

    too_few = from_scratch(named, palette - 1)
    certificate = _certificate(named, refuted[-1], finding.arrays)
    answer = accepted_answer(too_few, refuted[-1].finding, certificate, deadline)
    if not answer.reason.names_the_palette:
        text = f"{palette_in_words(too_few)} colors are too few: {answer.reason.text}"
        answer = replace(answer, reason=answer.reason._replace(text=text))
    return Index(palette, palette, finding.arrays["colors"], answer)


def _explain_the_degree(_: Accepted) -> Reason:
    return Reason("a vertex of degree Δ needs Δ colors", names_the_palette=True)


def _try(named: NamedGraph, palette: int, deadline: Deadline) -> Finding:
    is_promised_by_vizing = palette > named.graph.max_degree and named.graph.is_simple
    methods = [fans] if is_promised_by_vizing else catalog.FOR_INDEX
    return Turns(methods, deadline).decide(Part.of(from_scratch(named, palette)))


def _certificate(named: NamedGraph, refuted: _Refuted, coloring: dict[str, Array]) -> Certificate:
    index, finding = refuted
    verdict = "class-1" if index == named.graph.max_degree else "class-2"
    header = {"kind": "index", "verdict": verdict, "chromatic_index": index, "evidence": finding.evidence}
    return certificate_for(named, {**header, **finding.header}, finding.arrays | coloring)


def _best_lower_bound(named: NamedGraph, refuted: list[_Refuted]) -> int:
    def check(own: _Refuted) -> int:
        return check_lower_bound(with_hints(_certificate(named, own, {}), Deadline()))

    # Above Δ, only a multigraph has anything left that is unknown.
    for own in reversed([] if named.graph.is_simple else refuted[1:]):
        with contextlib.suppress(Undecided), our_own_result():
            return run(partial(check, own), Deadline(_SECONDS_FOR_A_LOWER_BOUND), passing=(Invalid,))
    return named.graph.max_degree


def _upper_bound(named: NamedGraph, least: int) -> tuple[int, Array]:
    """Return a palette of at least so many colors, with a checked coloring. With 2Δ−1 colors the walk cannot fail."""
    palette = least
    while True:
        with contextlib.suppress(Undecided):
            question = from_scratch(named, palette)
            colors = Turns([fans, brief_chains], Deadline()).decide(Part.of(question)).arrays["colors"]
            verify_completion(question, colors)
            return palette, colors
        palette += 1 + (palette - least) // 2
