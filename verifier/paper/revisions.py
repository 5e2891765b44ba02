"""Journals know a built-in claim by its name and its revision."""

import json
from collections.abc import Callable
from dataclasses import replace
from importlib.resources import files
from typing import Any

from verifier.explore import claim as claims
from verifier.explore.claim import Claim, Predicate, Revision
from verifier.explore.domains.records import Record
from verifier.report.case_scene import Fault

_IN_VERSION_1 = json.loads((files(__package__) / "digests_in_version_1.json").read_text())
"""Journals of version 1 had digests in place of revisions. No release writes those now, so the file never changes."""
_MODULES = ("verifier.paper", "verifier.choices")
_RENAMINGS = [("rank-degree/ruling", "rank-degree/count")]


def claim(
    *,
    name: str,
    revision: int = 1,
    is_sample: bool = False,
    locate: Callable[[Record], Fault] | None = None,
    **definition: Any,
) -> Callable[[Predicate], Claim]:
    """Do what the public decorator does, for a built-in claim. Raising `revision` refuses its earlier journals."""
    in_version_1 = tuple(_IN_VERSION_1.get(name, ())) if revision == 1 else ()
    renaming = next((pair for pair in _RENAMINGS if name in pair), ())
    known_as = Revision(revision, _MODULES, in_version_1, renaming)
    define = claims.claim(name=name, **definition)
    return lambda conclusion: replace(define(conclusion), revision=known_as, is_sample=is_sample, locate=locate)
