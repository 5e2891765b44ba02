"""How it is known that a sweep left no case out."""

from collections.abc import Iterable
from dataclasses import dataclass

from verifier.explore.domains.accounting import Strength

_WEAKEST_FIRST: list[Strength] = [None, "trusted", "counted", "certified"]
_SENTENCES: dict[Strength, str] = {
    None: "the {} are a sample, or just those given",
    "trusted": "that no {} are missing is their generator's word",
    "counted": "the number of {} is right, and no more is known",
    "certified": "the {} are in scope, distinct, and as many as the checker counts",
}


def weakest(strengths: Iterable[Strength]) -> Strength:
    return min(strengths, key=_WEAKEST_FIRST.index)


@dataclass(frozen=True)
class Completeness:
    parts: dict[str, Strength]
    """For each thing that was listed, such as the graphs and the precolorings on each."""
    stopped_early: bool
    """At a counterexample. Then all this is about the cases before it."""

    @property
    def strength(self) -> Strength:
        return weakest(self.parts.values())

    def in_words(self) -> str | None:
        """None if nothing was meant to be complete."""
        if not any(self.parts.values()):
            return None
        clauses = []
        for strength, sentence in _SENTENCES.items():
            if nouns := [noun for noun, own in self.parts.items() if own == strength]:
                clauses.append(sentence.format(" and ".join(nouns)))
        extent = " below the counterexample" if self.stopped_early else ""
        return f"{self.strength or 'none'}{extent} ({'; '.join(clauses)})"
