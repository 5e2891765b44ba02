"""Checks of the arguments that users give."""

from collections.abc import Sequence
from typing import Any

from solver_models.running import Deadline
from verifier.errors import InputError


def one_of(name: str, value: str, allowed: Sequence[str]) -> None:
    if value not in allowed:
        raise InputError(f"{name} must be one of {', '.join(allowed)}, not {value!r}")


def within(name: str, value: Any, low: int, high: int) -> int:
    if not hasattr(value, "__index__") or not low <= value <= high:
        raise InputError(f"{name} must be a whole number from {low:,} to {high:,}, not {value!r}")
    return int(value)


def deadline_for(timeout: float | None) -> Deadline:
    if timeout is not None and not timeout >= 0:
        raise InputError(f"the timeout must be a number of seconds, 0 or more, not {timeout!r}")
    return Deadline(timeout)
