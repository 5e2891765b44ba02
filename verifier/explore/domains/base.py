"""What a claim can range over, and the two ways to build a domain from others or from a list."""

from __future__ import annotations

import contextlib
import inspect
import itertools
import json
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, is_dataclass, replace
from functools import partial
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any, Literal, Protocol

from verifier.checker.certificate import Invalid, require
from verifier.errors import InputError, InternalError
from verifier.explore.domains.enumeration import Enumeration, GraphLists
from verifier.explore.domains.naming import quoted
from verifier.explore.domains.roll import Receipt, Roll, checking_completeness
from verifier.model.readings import Reading
from verifier.results import plain

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

SETTINGS = ("power", "algorithm", "profile", "seed")
SKIPPED = -1
LOOPS = -2
REPEATS = -3
"""In a count of graphs by order: the user's graphs that are not in the domain, and the edges that reading removed."""
_CHOICES_IN_A_BATCH = 500

Shard = dict[str, Any]
"""A piece of a domain, as JSON. Shards are listed smallest first."""
Record = dict[str, Any]
"""One case, as JSON: always a whole graph, in `vertices` and `edges`."""
Strength = Literal["certified", "counted", "trusted"] | None
"""How it is known that a list is complete. None where it is not meant to be: for a sample, or for what was given."""
GRAPHS = "graphs"


class Batch(Protocol):
    def __len__(self) -> int: ...
    def __getitem__(self, index: int, /) -> Any: ...


class GivenGraphs(Protocol):
    """A user's own graphs, which take the place of an enumeration."""

    name: str
    reading: Reading

    def shards(self) -> list[Shard]: ...
    def loaded(self, shard: Shard) -> Shard: ...


@dataclass(frozen=True)
class Bounds:
    max_vertices: int | None = None
    degree: int | None = None
    settings: Mapping[str, Any] = field(default_factory=dict)
    graphs: GivenGraphs | None = None
    shard_size: int = 50_000
    """About how many graphs."""
    cuts_evenly: bool = False
    """Whether a case is so slow that even shards are worth more work by geng."""
    keep_going: bool = False
    lists_all: bool = False
    """Whether a shard's result has a line for each of its counterexamples."""

    def loaded(self, shard: Shard) -> Shard:
        """A shard of the user's file, with its content. Any other as it is."""
        return self.graphs.loaded(shard) if self.graphs and "digest" in shard else shard


def settings_of(function: Callable[..., Any]) -> dict[str, Any]:
    """A function asks for a flag of the command line by having a parameter of that name, with a default."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return {}
    return {p.name: p.default for p in parameters if p.name in SETTINGS and p.default is not p.empty}


def bind(function: Callable[..., Any], settings: Mapping[str, Any]) -> Callable[..., Any]:
    wanted = {name: settings[name] for name in settings_of(function) if name in settings}
    return partial(function, **wanted) if wanted else function


class CaseError(Exception):
    """A claim's own code failed on the case in `record`."""

    def __init__(self, cause: str, record: Record) -> None:
        super().__init__(cause, record)
        self.cause, self.record = cause, record


class Domain(ABC):
    noun = "graph"
    """The attribute under which a chosen structure finds the case that it was chosen on."""
    is_ordered = True
    """Whether all cases with fewer vertices come first, so that the first counterexample is a smallest."""
    can_cut_finer = False
    """Whether `cut_finer` ever does."""

    @abstractmethod
    def scope(self, bounds: Bounds) -> str: ...

    @abstractmethod
    def shards(self, bounds: Bounds) -> list[Shard]: ...

    @abstractmethod
    def batches(self, shard: Shard, bounds: Bounds, roll: Roll) -> Iterator[Batch]: ...

    @abstractmethod
    def record(self, case: Any) -> Record: ...

    @abstractmethod
    def restore(self, record: Record, bounds: Bounds) -> Batch:
        """The batch of just the recorded case. Raises `Invalid` if that is not in the domain."""

    def lines(self, batch: Batch, indices: Sequence[int]) -> str:
        """These cases for a file, one on each line."""
        return "".join(json.dumps(self.record(batch[index])) + "\n" for index in indices)

    def __iter__(self) -> Iterator[Any]:
        """Each case up to the domain's own bound, smallest first."""
        for batch in self.checked_batches(Bounds()):
            yield from map(batch.__getitem__, range(len(batch)))

    def checked_batches(self, bounds: Bounds) -> Iterator[Batch]:
        """All batches, under the same check of completeness as a sweep's."""
        shards, enumeration = self.shards(bounds), self.source.enumeration(bounds)
        with checking_completeness(), contextlib.ExitStack() as stack:
            self.source.require_whole_plan(shards, bounds)
            lists = enumeration and stack.enter_context(contextlib.closing(GraphLists(enumeration, shards)))
            for index, shard in enumerate(shards):
                roll = Roll()
                yield from self.batches(bounds.loaded(shard), bounds, roll)
                if lists:
                    lists.count(index, roll.graphs_by_order)
                    lists.enter(index, roll.entries())
            if lists:
                lists.require_counts_up_to(lists.enumeration.most_vertices)

    @property
    def has_parallel_edges(self) -> bool:
        return False

    def renewed(self, record: Record, bounds: Bounds) -> Record:
        """A case that any release recorded in a journal, as this one records it."""
        return record

    def samples(self, bounds: Bounds, most_vertices: int | None) -> SearchStrategy[Batch] | None:
        """Cases beyond the bounds, for Hypothesis."""
        return None

    def solver_cases(self, bounds: Bounds) -> Iterator[Batch]:
        """Cases that a SAT solver picks out as likely counterexamples."""
        return iter(())

    def functions(self) -> Sequence[Callable[..., Any]]:
        return ()

    def definition(self) -> dict[str, Any]:
        """All that makes this domain. Fields at their defaults are left out, so that a release can add one."""
        defaults: dict[str, Any] = {own.name: own.default for own in fields(self)} if is_dataclass(self) else {}
        return {name: value for name, value in vars(self).items() if name not in defaults or value != defaults[name]}

    @abstractmethod
    def strengths(self, bounds: Bounds) -> dict[str, Strength]:
        """For each thing that it lists, in the plural: how completeness is known once all shards are checked."""

    @property
    def source(self) -> Domain:
        """The domain that makes this one's shards."""
        return self

    def enumeration(self, bounds: Bounds) -> Enumeration | None:
        """Which graphs `batches` enters in its roll, if it does."""
        return None

    def cases_in(self, shard: Shard) -> int | None:
        """The checker's count, where it has one in advance."""
        return None

    def require_all_used(self, shard: Shard, graphs_by_order: Mapping[int, int], used: int) -> None:
        """Raises `Invalid` if whoever took this shard's cases has used another number of them than it has."""
        if (count := self.cases_in(shard)) is not None:
            require(used == count, f"{used:,} cases of a shard were used, of {count:,}")

    def cut_finer(self, shards: list[Shard], bounds: Bounds) -> list[Shard]:
        """Where a user's graph has many cases, shards for pieces of them. Finding those takes work."""
        return shards

    def require_whole_plan(self, shards: Sequence[Shard], bounds: Bounds) -> None:
        """Raises `Invalid` if it shows before any work that these shards leave something out."""
        return None

    def require_whole(self, shards: Sequence[Shard], receipts: Sequence[Receipt | None]) -> None:
        """Raises `Invalid` if the finished shards of `cut_finer` do not add up."""
        return None

    def choosing(
        self, choices: Callable[..., Iterable[Mapping[str, Any]]], what: str | None = None, *, sampled: bool = False
    ) -> Domain:
        """Each case with each structure that `choices` yields for it, as a dict of plain data.

        The new case has those keys as attributes, next to `graph`, `patch`, `hypergraph` or `instance`.
        `what` says in the scope what is chosen. With `sampled`, the scope calls the choices a sample.
        """
        return Choosing(self, choices, what, sampled)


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
        self.noun, self.is_ordered = "earlier", base.is_ordered and not is_sample
        self.can_cut_finer = base.can_cut_finer

    def scope(self, bounds: Bounds) -> str:
        choices = f"choices of {self.what}" if self.what else "choices"
        function = quoted(self.choices, "its function")
        how_many = "the sample of" if self.is_sample else "each of the"
        return f"{self.base.scope(bounds)}, with {how_many} {choices} that {function} yields"

    def functions(self) -> Sequence[Callable[..., Any]]:
        return [*self.base.functions(), self.choices]

    def definition(self) -> dict[str, Any]:
        return {"base": self.base, "choices": self.choices}

    def strengths(self, bounds: Bounds) -> dict[str, Strength]:
        earlier = self.base.strengths(bounds)
        is_sample = self.is_sample or earlier.get("choices", "trusted") is None
        return earlier | {"choices": None if is_sample else "trusted"}

    @property
    def source(self) -> Domain:
        return self.base.source

    def cut_finer(self, shards: list[Shard], bounds: Bounds) -> list[Shard]:
        return self.base.cut_finer(shards, bounds)

    def require_whole(self, shards: Sequence[Shard], receipts: Sequence[Receipt | None]) -> None:
        self.base.require_whole(shards, receipts)

    def shards(self, bounds: Bounds) -> list[Shard]:
        return self.base.shards(replace(bounds, shard_size=min(bounds.shard_size, 50)))

    @property
    def has_parallel_edges(self) -> bool:
        return self.base.has_parallel_edges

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
                raise CaseError(f"{name} raised {error!r}", self.base.record(batch[index])) from error

    def _chunks(self, batches: Iterable[Batch], bounds: Bounds) -> Iterator[Batch]:
        for batch in batches:
            cases = self._cases(batch, bounds)
            while chunk := list(itertools.islice(cases, _CHOICES_IN_A_BATCH)):
                yield chunk

    def batches(self, shard: Shard, bounds: Bounds, roll: Roll) -> Iterator[Batch]:
        used = 0
        for batch in self.base.batches(shard, bounds, roll):
            yield from self._chunks([batch], bounds)
            used += len(batch)
        self.base.require_all_used(shard, roll.graphs_by_order, used)

    def solver_cases(self, bounds: Bounds) -> Iterator[Batch]:
        return self._chunks(self.base.solver_cases(bounds), bounds)

    def _choice(self, case: SimpleNamespace) -> Any:
        return plain({key: value for key, value in vars(case).items() if key != self.base.noun})

    def record(self, case: SimpleNamespace) -> Record:
        base = self.base.record(getattr(case, self.base.noun))
        return base | {"choice": base.get("choice", {}) | self._choice(case)}

    def restore(self, record: Record, bounds: Bounds) -> Batch:
        for case in self._cases(self.base.restore(record, bounds), bounds):
            if self._choice(case).items() <= record["choice"].items():
                return [case]
        raise Invalid("its choice is not one that the claim ranges over")

    def samples(self, bounds: Bounds, most_vertices: int | None) -> SearchStrategy[Batch] | None:
        base = self.base.samples(bounds, most_vertices)
        return None if base is None else base.map(lambda batch: next(self._chunks([batch], bounds), []))


class Instances(Domain):
    """One case for each dict of parameters. It has them as attributes, with what `build` makes of them.

    With `sampled`, the scope calls them a sample of what the description says.
    """

    noun = "instance"
    is_ordered = False

    def __init__(
        self,
        description: str,
        parameters: Iterable[Mapping[str, Any]],
        build: Callable[..., Mapping[str, Any]] | None = None,
        *,
        sampled: bool = False,
    ) -> None:
        self.description = f"a sample of {description}" if sampled else description
        self.parameters, self.build = [dict(row) for row in parameters], build

    def _rows(self, bounds: Bounds) -> list[int]:
        if bounds.graphs or bounds.max_vertices is not None:
            raise InputError(f"this claim is about {self.description}, so it takes no graphs and no bound on vertices")
        return [i for i, row in enumerate(self.parameters) if bounds.degree in (None, row.get("degree", bounds.degree))]

    def scope(self, bounds: Bounds) -> str:
        return self.description + (
            f", those with Δ = {bounds.degree}" if len(self._rows(bounds)) < len(self.parameters) else ""
        )

    def functions(self) -> Sequence[Callable[..., Any]]:
        return [self.build] if self.build else []

    def definition(self) -> dict[str, Any]:
        return {"parameters": self.parameters, "build": self.build}

    def strengths(self, bounds: Bounds) -> dict[str, Strength]:
        return {"instances": None}

    def require_whole_plan(self, shards: Sequence[Shard], bounds: Bounds) -> None:
        planned = [row for shard in shards for row in shard["rows"]]
        require(planned == self._rows(bounds), "the shards do not have each instance once")

    def shards(self, bounds: Bounds) -> list[Shard]:
        rows = self._rows(bounds)
        size = len(rows) // 16 + 1
        return [{"rows": rows[start : start + size]} for start in range(0, len(rows), size)]

    def _case(self, row: Mapping[str, Any]) -> SimpleNamespace:
        return SimpleNamespace(**{**row, **(self.build(**row) if self.build else {}), "parameters": row})

    def batches(self, shard: Shard, bounds: Bounds, roll: Roll) -> Iterator[Batch]:
        for row in shard["rows"]:
            case = self._case(self.parameters[row])
            if hasattr(case, "graph"):
                roll.count(len(case.graph), 1)
            yield [case]

    def record(self, case: SimpleNamespace) -> Record:
        graph = graph_record(case.graph) if hasattr(case, "graph") else {"vertices": 0, "edges": []}
        return graph | {"parameters": plain(case.parameters)}

    def restore(self, record: Record, bounds: Bounds) -> Batch:
        for row in self.parameters:
            if plain(row) == record["parameters"]:
                return [self._case(row)]
        raise Invalid("its parameters are not among the claim's")


def graph_record(graph: Any) -> Record:
    names = {"names": graph.graph["names"]} if "names" in graph.graph else {}
    return {"vertices": len(graph), "edges": sorted(sorted(edge) for edge in graph.edges()), **names}
