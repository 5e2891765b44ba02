"""A journal's shards count toward a sweep only if its claim, its bounds and its generator are the same."""

import contextlib
import hashlib
import inspect
import json
import sys
from collections.abc import Mapping
from typing import Any

from verifier.explore.claim import Claim
from verifier.explore.domains.bounds import Bounds, Shard
from verifier.explore.domains.graph_file import FORMATS_IN_VERSION_1
from verifier.explore.domains.nauty import Generator
from verifier.explore.evaluate import Tally
from verifier.explore.fingerprint import CLAIM_ITSELF, Parts
from verifier.explore.provenance import differences
from verifier.explore.spot_check import SpotCheck, spot_check

_CODE_IN_VERSION_1 = "the claim's code"
_FILE = "the file of graphs"
_READING = "the reading of that file"
_SCOPE = "scope"
_SPLIT = "the way that geng cuts up a family"
_NOT_FOR_READERS = (_FILE, _READING, _SPLIT)
"""The values of these options are digests and the like, so a refusal does not show them."""
_PYTHON = "Python {}.{}".format(*sys.version_info)


class SweepIdentity:
    """A journal records these `parameters` of its sweep. Their keys are part of its format, whatever they say."""

    def __init__(
        self, claim: Claim, parts: Parts, bounds: Bounds, shards: list[Shard], generator: Generator | None
    ) -> None:
        self._claim = claim
        self._parts = parts
        self._bounds = bounds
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
            _FILE: bounds.graphs and hashlib.sha256(json.dumps(shards).encode()).hexdigest(),
            _READING: reading
            and [reading.format, reading.columns, reading.ignored, reading.bipartite, *reading.selection],
            _SCOPE: None if bounds.graphs else claim.domain.source.scope(bounds),
            "generator": generator and generator.version,
            _SPLIT: generator and generator.split,
        }
        code = {"revision": claim.revision.number} if claim.revision else {"digests": parts, "python": _PYTHON}
        self.parameters = code | self._options

    def change_since(self, recorded: dict[str, Any]) -> str | None:
        """Return in words how this sweep differs from a journal's, or None if it is the same.

        An option that the journal's release did not record is not compared.
        """
        if change := self._change_of_claim(recorded):
            return change
        if self._was_misread and _CODE_IN_VERSION_1 in recorded:
            return "the release that wrote it read the file of graphs as another graph"
        recorded = {"keep_going": False} | recorded
        for key, now in json.loads(json.dumps(self._options)).items():
            was = recorded.get(key, now)
            if was != now and not (key == _SCOPE and _one_begins_with_the_other(was, now)):
                return f"{key} has changed" if key in _NOT_FOR_READERS else f"{key} was {was}, and is now {now}"
        return None

    def spot_check(self, planned: list[Shard], foreign: Mapping[int, Tally]) -> SpotCheck:
        """Judge again some of the shards that another edgecert judged. A user's claim has its digests instead."""
        is_called_for = self._claim.is_built_in and foreign
        return spot_check(self._claim, self._bounds, planned, foreign) if is_called_for else SpotCheck()

    def doubts_about(self, recorded: dict[str, Any]) -> list[str]:
        if _CODE_IN_VERSION_1 not in recorded or self._claim.is_built_in:
            return []
        unseen = "modules that the claim's file imports" if self._claim.file_digest else "constants and helpers"
        return [f"it did not record {unseen}, so use a new journal if any has changed since"]

    def _change_of_claim(self, recorded: dict[str, Any]) -> str | None:
        changed, revision = f"{CLAIM_ITSELF} has changed", self._claim.revision
        if _CODE_IN_VERSION_1 in recorded:
            known = revision.in_version_1 if revision else _digests_in_version_1(self._claim)
            return None if recorded[_CODE_IN_VERSION_1].startswith(known) else changed
        if "revision" in recorded:
            if revision is None:
                return changed
            was, now = recorded["revision"], revision.number
            return None if was == now else f"the claim's revision was {was}, and is now {now}"
        if not (names := differences(recorded["digests"], self._parts)):
            return None
        return f"{names} has changed" + (
            "" if recorded["python"] == _PYTHON else f" since {recorded['python']} began it"
        )


def _one_begins_with_the_other(was: str | None, now: str | None) -> bool:
    """Earlier releases recorded more of a scope than its source's, or less. The rest follows from the claim's code."""
    return bool(was and now and (was.startswith(now) or now.startswith(was)))


def _digests_in_version_1(claim: Claim) -> tuple[str, ...]:
    if claim.file_digest:
        return (claim.file_digest,)
    values = [cell.cell_contents for f in claim.functions() for cell in getattr(f, "__closure__", None) or ()]
    constants = [value for value in values if isinstance(value, int | float | str)]
    with contextlib.suppress(OSError, TypeError):
        texts = [inspect.getsource(function) for function in claim.functions()]
        return (hashlib.sha256(repr((texts, constants)).encode()).hexdigest(),)
    return ()
