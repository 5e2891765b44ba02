"""A domain lists the cases that a claim ranges over. `choosing` builds a larger domain from any other."""

from __future__ import annotations

import contextlib
import itertools
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass, replace
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

from verifier.checker.certificate import Invalid
from verifier.errors import InternalError
from verifier.explore.domains.accounting import Accounting, Strength
from verifier.explore.domains.bounds import Batch, Bounds, Shard, bind
from verifier.explore.domains.describing import with_choice
from verifier.explore.domains.enumeration import GraphLists
from verifier.explore.domains.naming import has_a_name, quoted
from verifier.explore.domains.records import CaseError, Record, Records
from verifier.explore.domains.roll import Receipt, Roll, checking_completeness
from verifier.report.case import Case
from verifier.results import plain

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

_CHOICES_IN_A_BATCH = 500


class Domain(ABC):
    """A domain lists its cases. Its `accounting` shows that none is missing, and its `records` write one down.

    Journals know a user's domain by the name of its class and by its `definition`, so neither may change.
    """

    noun = "graph"
    """A chosen structure has the case that it was chosen on as an attribute of this name."""
    is_ordered = True
    """It is true if all cases with fewer vertices come first, so that the first counterexample is a smallest."""
    can_cut_finer = False
    """It is true if `cut_finer` ever does anything."""

    @property
    @abstractmethod
    def accounting(self) -> Accounting[Any]: ...

    @property
    @abstractmethod
    def records(self) -> Records[Any]: ...

    @abstractmethod
    def scope(self, bounds: Bounds) -> str:
        """Return in words which cases are listed."""

    def brief_scope(self, bounds: Bounds) -> str:
        """Return the scope for a table, whose reader does not have the claim's functions at hand."""
        return self.scope(bounds)

    @abstractmethod
    def shards(self, bounds: Bounds) -> list[Shard]: ...

    @abstractmethod
    def batches(self, shard: Shard, bounds: Bounds, roll: Roll) -> Iterator[Batch]: ...

    @property
    def source(self) -> Domain:
        """The source is the domain that makes this one's shards."""
        return self

    @property
    def has_parallel_edges(self) -> bool:
        return False

    def cut_finer(self, shards: list[Shard], bounds: Bounds) -> list[Shard]:
        """Return shards in which a user's graph with many cases is cut into pieces. Finding those takes work."""
        return shards

    def samples(self, bounds: Bounds, most_vertices: int | None) -> SearchStrategy[Batch] | None:
        """Return a way for Hypothesis to draw cases beyond the bounds, if there is one."""
        return None

    def solver_cases(self, bounds: Bounds) -> Iterator[Batch]:
        """Yield cases that a SAT solver picks out as likely counterexamples."""
        return iter(())

    def functions(self) -> Sequence[Callable[..., Any]]:
        """Return those of its functions that may ask for a setting of the sweep."""
        return ()

    def definition(self) -> dict[str, Any]:
        """Return all that makes this domain. Fields at their defaults are left out, so that a release can add one."""
        defaults: dict[str, Any] = {own.name: own.default for own in fields(self)} if is_dataclass(self) else {}
        return {name: value for name, value in vars(self).items() if name not in defaults or value != defaults[name]}

    def __iter__(self) -> Iterator[Any]:
        """Yield each case up to the domain's own bound, smallest first."""
        for batch in checked_batches(self, Bounds()):
            yield from map(batch.__getitem__, range(len(batch)))

    def choosing(
        self, choices: Callable[..., Iterable[Mapping[str, Any]]], what: str | None = None, *, sampled: bool = False
    ) -> Domain:
        """Return the domain of each case with each structure that `choices` yields for it, as a dict of plain data.

        The new case has those keys as attributes, next to `graph`, `patch`, `hypergraph` or `instance`.
        `what` says in the scope what is chosen. With `sampled`, the scope calls the choices a sample.
        """
        return Choosing(self, choices, what, sampled)


def checked_batches(domain: Domain, bounds: Bounds) -> Iterator[Batch]:
    """Yield all batches of a domain, under the same check of completeness as a sweep's."""
    shards, accounting = domain.shards(bounds), domain.source.accounting
    enumeration = accounting.enumeration(bounds)
    with checking_completeness(), contextlib.ExitStack() as stack:
        accounting.require_whole_plan(shards, bounds)
        lists = enumeration and stack.enter_context(contextlib.closing(GraphLists(enumeration, shards)))
        for index, shard in enumerate(shards):
            roll = Roll()
            yield from domain.batches(bounds.loaded(shard), bounds, roll)
            if lists:
                lists.count(index, roll.graphs_by_order)
                lists.enter(index, roll.entries())
        if lists:
            lists.require_counts_up_to(lists.enumeration.most_vertices)


class Choosing(Domain):
    def __init__(
        self,
        base: Domain,
        choices: Callable[..., Iterable[Mapping[str, Any]]],
        what: str | None,
        is_sample: bool = False,
    ) -> None:
        self.base = base
        self.choices = choices
        self.what = what
        self.is_sample = is_sample
        self.noun = "earlier"
        self.is_ordered = base.is_ordered and not is_sample
        self.can_cut_finer = base.can_cut_finer

    @property
    def accounting(self) -> Accounting[Any]:
        return _ChoiceAccounting(self)

    @property
    def records(self) -> Records[Any]:
        return ChoiceRecords(self)

    def scope(self, bounds: Bounds) -> str:
        return f"{self.base.scope(bounds)}, with {self._choices_in_words()}"

    def brief_scope(self, bounds: Bounds) -> str:
        are_all = not self.is_sample and has_a_name(self.choices)
        return f"{self.base.brief_scope(bounds)}, with {'all choices' if are_all else self._choices_in_words()}"

    def _choices_in_words(self) -> str:
        how_many = "the sample of" if self.is_sample else "each of the"
        choices = f"choices of {self.what}" if self.what else "choices"
        return f"{how_many} {choices} that {quoted(self.choices, 'its function')} yields"

    def functions(self) -> Sequence[Callable[..., Any]]:
        return [*self.base.functions(), self.choices]

    def definition(self) -> dict[str, Any]:
        return {"base": self.base, "choices": self.choices}

    @property
    def source(self) -> Domain:
        return self.base.source

    @property
    def has_parallel_edges(self) -> bool:
        return self.base.has_parallel_edges

    def shards(self, bounds: Bounds) -> list[Shard]:
        return self.base.shards(replace(bounds, shard_size=min(bounds.shard_size, 50)))

    def cut_finer(self, shards: list[Shard], bounds: Bounds) -> list[Shard]:
        return self.base.cut_finer(shards, bounds)

    def batches(self, shard: Shard, bounds: Bounds, roll: Roll) -> Iterator[Batch]:
        used = 0
        for batch in self.base.batches(shard, bounds, roll):
            yield from self._chunks([batch], bounds)
            used += len(batch)
        self.base.accounting.require_all_used(shard, roll.graphs_by_order, used)

    def solver_cases(self, bounds: Bounds) -> Iterator[Batch]:
        return self._chunks(self.base.solver_cases(bounds), bounds)

    def samples(self, bounds: Bounds, most_vertices: int | None) -> SearchStrategy[Batch] | None:
        base = self.base.samples(bounds, most_vertices)
        return None if base is None else base.map(lambda batch: next(self._chunks([batch], bounds), []))

    def _chunks(self, batches: Iterable[Batch], bounds: Bounds) -> Iterator[Batch]:
        for batch in batches:
            cases = self._cases(batch, bounds)
            while chunk := list(itertools.islice(cases, _CHOICES_IN_A_BATCH)):
                yield chunk

    def _cases(self, batch: Batch, bounds: Bounds) -> Iterator[SimpleNamespace]:
        choices = bind(self.choices, bounds.settings)
        for index in range(len(batch)):
            base = {self.base.noun: batch[index]}
            try:
                for choice in choices(base[self.base.noun]):
                    yield SimpleNamespace(**base, **choice)
            except InternalError:
                raise
            except (Exception, SystemExit) as error:
                name = getattr(self.choices, "__name__", "the function of the choices")
                raise CaseError(f"{name} raised {error!r}", self.base.records.record(batch[index])) from error


class _ChoiceAccounting(Accounting[Choosing]):
    def strengths(self, bounds: Bounds) -> dict[str, Strength]:
        earlier = self.domain.base.accounting.strengths(bounds)
        is_sample = self.domain.is_sample or earlier.get("choices", "trusted") is None
        return earlier | {"choices": None if is_sample else "trusted"}

    def require_whole(self, shards: Sequence[Shard], receipts: Sequence[Receipt | None]) -> None:
        self.domain.base.accounting.require_whole(shards, receipts)


class ChoiceRecords(Records[Choosing]):
    """The record of the case that was chosen on gets the key `choice`."""

    def record(self, case: SimpleNamespace) -> Record:
        base = self.domain.base
        record = base.records.record(getattr(case, base.noun))
        return record | {"choice": record.get("choice", {}) | self._choice(case)}

    def restore(self, record: Record, bounds: Bounds) -> Batch:
        for case in self.domain._cases(self.domain.base.records.restore(record, bounds), bounds):
            if self._choice(case).items() <= record["choice"].items():
                return [case]
        raise Invalid("its choice is not one that the claim ranges over")

    def describe(self, record: Record) -> Case:
        return with_choice(self.domain.base.records.describe(record), record["choice"])

    def _choice(self, case: SimpleNamespace) -> Any:
        return plain({key: value for key, value in vars(case).items() if key != self.domain.base.noun})
