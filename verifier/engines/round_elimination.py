"""One step of round elimination on a problem on regular bipartite trees (Brandt, PODC 2019).

A problem labels the edges. It lists the multisets of labels that are allowed around an active vertex, and those around
a passive one. If the active side solves it in T rounds, the other side solves its `step` in T−1.
"""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

Configuration = tuple[str, ...]
"""A multiset of labels, in order."""
Choices = tuple[Configuration, ...]
"""A multiset of sets of labels, in order."""


class Problem(NamedTuple):
    active: frozenset[Configuration]
    passive: frozenset[Configuration]

    @staticmethod
    def of(active: Iterable[Sequence[str]], passive: Iterable[Sequence[str]]) -> "Problem":
        """A line has a word for each edge, whose letters are the labels to choose from: ["A", "AB", "AB"]."""
        return Problem(*(frozenset().union(*map(_all_choices, lines)) for lines in (active, passive)))

    @property
    def labels(self) -> list[str]:
        return sorted({label for configuration in self.active | self.passive for label in configuration})

    @property
    def degree(self) -> int:
        return len(next(iter(self.active | self.passive)))

    def renamed(self, names: dict[str, str]) -> "Problem":
        return Problem(*(frozenset(tuple(sorted(map(names.__getitem__, own))) for own in side) for side in self))

    def is_the_same_as(self, other: "Problem") -> bool:
        """Up to the names of the labels."""
        renamings = (dict(zip(self.labels, names, strict=True)) for names in itertools.permutations(other.labels))
        return len(self.labels) == len(other.labels) and any(self.renamed(names) == other for names in renamings)

    @property
    def needs_no_round(self) -> bool:
        """All active vertices then use one configuration, and a passive vertex may meet any mixture of its labels."""
        return any(_all_choices([sorted(set(own))] * self.degree) <= self.passive for own in self.active)

    def in_lines(self) -> tuple[list[str], list[str]]:
        """The active and the passive configurations, as `A B^2`."""
        active, passive = ([_in_a_line(own) for own in sorted(side)] for side in self)
        return active, passive


def step(problem: Problem) -> Problem:
    """The new labels are sets of the old ones, and the two sides change roles."""
    sets = [own for size in range(len(problem.labels)) for own in itertools.combinations(problem.labels, size + 1)]
    safe = {choices for choices in _multisets(sets, problem.degree) if _all_choices(choices) <= problem.passive}
    active = [choices for choices in safe if safe.isdisjoint(_with_one_more(choices, problem.labels))]
    used = {own for choices in active for own in choices}
    passive = [choices for choices in _multisets(used, problem.degree) if _all_choices(choices) & problem.active]
    return Problem(*(frozenset(tuple(sorted(map(_name, own))) for own in side) for side in (active, passive)))


def _multisets(sets: Iterable[Configuration], size: int) -> Iterator[Choices]:
    return itertools.combinations_with_replacement(sorted(sets), size)


def _all_choices(words: Iterable[Iterable[str]]) -> frozenset[Configuration]:
    chosen: set[Configuration] = {()}
    for word in words:
        chosen = {tuple(sorted((*so_far, label))) for so_far in chosen for label in word}
    return frozenset(chosen)


def _with_one_more(choices: Choices, labels: Sequence[str]) -> Iterator[Choices]:
    for (place, own), label in itertools.product(enumerate(choices), labels):
        if label not in own:
            yield tuple(sorted((*choices[:place], tuple(sorted((*own, label))), *choices[place + 1 :])))


def _name(labels: Configuration) -> str:
    return "{" + ",".join(labels) + "}"


def _in_a_line(configuration: Configuration) -> str:
    counts = ((label, configuration.count(label)) for label in dict.fromkeys(configuration))
    return " ".join(label if count == 1 else f"{label}^{count}" for label, count in counts)
