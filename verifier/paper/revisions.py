"""The revision of each built-in claim, by which journals know it. `revisions.json` lists them."""

import json
from collections.abc import Callable
from dataclasses import replace
from importlib.resources import files
from typing import Any

from verifier.explore import claim as claims
from verifier.explore.claim import Claim, Predicate, Revision

_RELEASED = json.loads((files(__package__) / "revisions.json").read_text())
_MODULES = ("verifier.paper", "verifier.choices")


def claim(*, name: str, **definition: Any) -> Callable[[Predicate], Claim]:
    """The public decorator, for a built-in claim."""
    released = _RELEASED.get(name, {"revision": 0, "seal": ""})
    revision = Revision(released["revision"], released["seal"], _MODULES, tuple(released.get("in_version_1", ())))
    return lambda conclusion: replace(claims.claim(name=name, **definition)(conclusion), revision=revision)
