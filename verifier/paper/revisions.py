"""The revision of each built-in claim, by which journals know it. `revisions.json` lists them."""

import json
from collections.abc import Callable
from dataclasses import replace
from importlib.resources import files
from typing import Any

from verifier.explore import claim as claims
from verifier.explore.claim import Claim, Predicate, Revision
from verifier.explore.domains.base import Record
from verifier.report.case_scene import Fault

_RELEASED = json.loads((files(__package__) / "revisions.json").read_text())
_MODULES = ("verifier.paper", "verifier.choices")
_RENAMINGS = [("rank-degree/ruling", "rank-degree/count")]


def claim(
    *, name: str, is_sample: bool = False, locate: Callable[[Record], Fault] | None = None, **definition: Any
) -> Callable[[Predicate], Claim]:
    """The public decorator, for a built-in claim."""
    released = _RELEASED.get(name, {"revision": 0, "seal": ""})
    renaming = next((pair for pair in _RENAMINGS if name in pair), ())
    revision = Revision(
        released["revision"], released["seal"], _MODULES, tuple(released.get("in_version_1", ())), renaming
    )
    define = claims.claim(name=name, **definition)
    return lambda conclusion: replace(define(conclusion), revision=revision, is_sample=is_sample, locate=locate)
