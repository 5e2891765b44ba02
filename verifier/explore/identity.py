"""What must stay the same for a journal's shards to count toward a sweep."""

import contextlib
import hashlib
import inspect
import json
import sys
from typing import Any

from verifier.explore.claim import Claim
from verifier.explore.domains.base import Bounds, Shard
from verifier.explore.domains.graph_file import FORMATS_IN_VERSION_1
from verifier.explore.domains.nauty import Generator
from verifier.explore.fingerprint import CLAIM_ITSELF, Parts
from verifier.explore.provenance import differences
from verifier.explore.seal import seal_of

_CODE_IN_VERSION_1 = "the claim's code"
_PYTHON = "Python {}.{}".format(*sys.version_info)


class SweepIdentity:
    def __init__(
        self, claim: Claim, parts: Parts, bounds: Bounds, shards: list[Shard], generator: Generator | None
    ) -> None:
        self._claim, self._parts = claim, parts
        self._revision = claim.revision if claim.revision and seal_of(claim) == claim.revision.seal else None
        reading = bounds.graphs.reading if bounds.graphs else None
        self._was_misread = reading and (
            reading.format not in FORMATS_IN_VERSION_1 or reading.has_counts or reading.bipartite
        )
        self._options = {
            "max_vertices": bounds.max_vertices,
            "degree": bounds.degree,
            "settings": bounds.settings,
            "keep_going": bounds.keep_going,
            "dropped": sorted(claim.dropped),
            "the file of graphs": bounds.graphs and hashlib.sha256(json.dumps(shards).encode()).hexdigest(),
            "the reading of that file": reading
            and [reading.format, reading.columns, reading.ignored, reading.bipartite],
            "scope": None if bounds.graphs else _graphs_in(claim.domain.scope(bounds)),
            "generator": generator and generator.version,
            "the way that geng cuts up a family": generator and generator.split,
        }
        code = {"revision": self._revision.number} if self._revision else {"digests": parts, "python": _PYTHON}
        self.parameters = code | self._options

    def change_since(self, recorded: dict[str, Any]) -> str | None:
        """An option that the journal's release did not record is not compared."""
        if change := self._change_of_claim(recorded):
            return change
        if self._was_misread and _CODE_IN_VERSION_1 in recorded:
            return "the release that wrote it read the file of graphs as another graph"
        recorded = {"keep_going": False} | recorded
        if recorded.get("scope"):
            recorded["scope"] = _graphs_in(recorded["scope"])
        for key, value in json.loads(json.dumps(self._options)).items():
            if recorded.get(key, value) != value:
                return (
                    f"{key} has changed" if key.startswith("the ") else f"{key} was {recorded[key]}, and is now {value}"
                )
        return None

    def doubts_about(self, recorded: dict[str, Any]) -> list[str]:
        if _CODE_IN_VERSION_1 not in recorded or self._revision:
            return []
        unseen = "modules that the claim's file imports" if self._claim.file_digest else "constants and helpers"
        return [f"it did not record {unseen}, so use a new journal if any has changed since"]

    def _change_of_claim(self, recorded: dict[str, Any]) -> str | None:
        changed = f"{CLAIM_ITSELF} has changed"
        if _CODE_IN_VERSION_1 in recorded:
            known = self._revision.in_version_1 if self._revision else _digests_in_version_1(self._claim)
            return None if recorded[_CODE_IN_VERSION_1].startswith(known) else changed
        if self._revision and "revision" in recorded:
            was, now = recorded["revision"], self._revision.number
            return None if was == now else f"the claim's revision was {was}, and is now {now}"
        if self._revision or "revision" in recorded:
            return changed
        if not (names := differences(recorded["digests"], self._parts)):
            return None
        return f"{names} has changed" + (
            "" if recorded["python"] == _PYTHON else f" since {recorded['python']} began it"
        )


def _graphs_in(scope: str) -> str:
    """The rest of a scope follows from the claim's code, and releases word it differently."""
    return scope.partition(", with ")[0]


def _digests_in_version_1(claim: Claim) -> tuple[str, ...]:
    if claim.file_digest:
        return (claim.file_digest,)
    values = [cell.cell_contents for f in claim.functions() for cell in getattr(f, "__closure__", None) or ()]
    constants = [value for value in values if isinstance(value, int | float | str)]
    with contextlib.suppress(OSError, TypeError):
        texts = [inspect.getsource(function) for function in claim.functions()]
        return (hashlib.sha256(repr((texts, constants)).encode()).hexdigest(),)
    return ()
