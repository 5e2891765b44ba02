"""`check` has one kind of result, whatever it was given."""

from dataclasses import dataclass, field
from typing import Any

from verifier.results import ColorsRead


@dataclass(frozen=True, kw_only=True, repr=False)
class CheckResult(ColorsRead):
    """Whether a coloring, a certificate or a counterexample is right. Its verdict is `valid`, `invalid` or `unknown`.

    - `reason` says what was established, or names the first condition that is broken.
    - `kind` says what was checked, such as a coloring or a certificate of `index`.
    - `establishes` has the verdict and the figures that the checker derived. A certificate which shows that a coloring
      is blocked is `valid` too, so read the answer to its question here.
    - `palette`, `precolored` and `lists` describe that question: its colors, and its edges with a color or a list.
    - `formal` has what Coq found of each hypothesis of the theorem and of the run's outcome, if Coq was asked. One
      false answer makes the verdict `invalid`. Read the first: a wrong forest also fails the conditions after it.
    """

    _IN_BRIEF = ("kind", "reason")

    reason: str
    kind: str | None = None
    establishes: dict[str, Any] = field(default_factory=dict)
    formal: dict[str, bool] | None = None
    palette: int | None = None
    precolored: int | None = None
    lists: int | None = None
    _has_own_graph: bool = field(default=False, repr=False, compare=False)
    """It is true if the file of a coloring is its graph too."""
