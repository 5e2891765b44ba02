"""The domain of instances has one case for each row of a list of parameters."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from types import SimpleNamespace
from typing import Any

from verifier.checker.certificate import Invalid, require
from verifier.errors import InputError
from verifier.explore.domains.accounting import Accounting, Strength
from verifier.explore.domains.base import Domain
from verifier.explore.domains.bounds import Batch, Bounds, Shard
from verifier.explore.domains.describing import describe_graph, with_details
from verifier.explore.domains.records import Record, Records, graph_record
from verifier.explore.domains.roll import Roll
from verifier.report.case import Case
from verifier.results import plain


class Instances(Domain):
    """There is one case for each dict of parameters. It has them as attributes, with what `build` makes of them.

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

    @property
    def accounting(self) -> Accounting[Any]:
        return _InstanceAccounting(self)

    @property
    def records(self) -> Records[Any]:
        return InstanceRecords(self)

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


class _InstanceAccounting(Accounting[Instances]):
    def strengths(self, bounds: Bounds) -> dict[str, Strength]:
        return {"instances": None}

    def require_whole_plan(self, shards: Sequence[Shard], bounds: Bounds) -> None:
        planned = [row for shard in shards for row in shard["rows"]]
        require(planned == self.domain._rows(bounds), "the shards do not have each instance once")


class InstanceRecords(Records[Instances]):
    def record(self, case: SimpleNamespace) -> Record:
        graph = graph_record(case.graph) if hasattr(case, "graph") else {"vertices": 0, "edges": []}
        return graph | {"parameters": plain(case.parameters)}

    def restore(self, record: Record, bounds: Bounds) -> Batch:
        for row in self.domain.parameters:
            if plain(row) == record["parameters"]:
                return [self.domain._case(row)]
        raise Invalid("its parameters are not among the claim's")

    def describe(self, record: Record) -> Case:
        case = with_details(describe_graph(record), record["parameters"])
        if record["vertices"]:
            return case
        return replace(case, size="at " + ", ".join(f"{key} {value}" for key, value in record["parameters"].items()))
