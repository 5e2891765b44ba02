"""A case outlives its sweep as a record: in a result, in a journal, and in the file of a counterexample."""

import json
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, Generic, TypeVar

from verifier.explore.domains.bounds import Batch, Bounds
from verifier.report.case import Case

Record = dict[str, Any]
"""A record is one case, as JSON. It always has a whole graph, in `vertices` and `edges`."""

_Domain = TypeVar("_Domain")


class CaseError(Exception):
    """A claim's own code failed on the case in `record`."""

    def __init__(self, cause: str, record: Record) -> None:
        super().__init__(cause, record)
        self.cause, self.record = cause, record


class Records(ABC, Generic[_Domain]):
    """Only the domain that wrote a record knows its keys. So it also reads the record back, and describes it."""

    def __init__(self, domain: _Domain) -> None:
        self.domain = domain

    @abstractmethod
    def record(self, case: Any) -> Record: ...

    @abstractmethod
    def restore(self, record: Record, bounds: Bounds) -> Batch:
        """Return a batch of just the recorded case, or raise `Invalid` if that is not in the domain."""

    @abstractmethod
    def describe(self, record: Record) -> Case:
        """Return what a page, a picture or the terminal is to show of the recorded case."""

    def lines(self, batch: Batch, indices: Sequence[int]) -> str:
        """Return the text of a file that has these cases, one on each line."""
        return "".join(json.dumps(self.record(batch[index])) + "\n" for index in indices)

    def renewed(self, record: Record, bounds: Bounds) -> Record:
        """Return a case that any release recorded in a journal, as this release records it."""
        return record


def graph_record(graph: Any) -> Record:
    names = {"names": graph.graph["names"]} if "names" in graph.graph else {}
    return {"vertices": len(graph), "edges": sorted(sorted(edge) for edge in graph.edges()), **names}
