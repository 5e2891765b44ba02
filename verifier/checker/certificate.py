"""A certificate in memory. Nothing in it is believed: each value is tested as it is taken out."""

import itertools
import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import numpy.typing as npt

Array = npt.NDArray[Any]
Facts = dict[str, Any]


class Invalid(Exception):
    """The first broken condition."""


def require(holds: object, reason: str) -> None:
    if not holds:
        raise Invalid(reason)


def forbid(faults: Array, reason: Callable[[int], str]) -> None:
    """Reject if any entry of the mask is set. `reason` describes the first."""
    if np.count_nonzero(faults):
        raise Invalid(reason(int(faults.argmax())))


def sorted_distinct(values: Array) -> Array:
    ordered = np.sort(values, axis=None)
    return ordered[np.flatnonzero(np.diff(ordered, prepend=ordered[:1] - 1))]


def _fits(shape: tuple[int, ...], wanted: tuple[int | None, ...]) -> bool:
    return len(shape) == len(wanted) and all(want in (None, got) for want, got in zip(wanted, shape, strict=True))


@dataclass(frozen=True)
class Certificate:
    header: Mapping[str, Any]
    arrays: Mapping[str, Array]

    def option(self, key: str, allowed: Sequence[object]) -> Any:
        value = self.header.get(key)
        if value not in allowed:
            raise Invalid(f"header: {key} is not one of {', '.join(map(str, allowed))}")
        return value

    def number(self, key: str, low: int, high: int) -> int:
        value: Any = self.header.get(key)
        require(type(value) is int and low <= value <= high, f"header: {key} is not an integer from {low} to {high}")
        return int(value)

    def integers(self, name: str, shape: tuple[int | None, ...], low: int, high: int) -> Array:
        """The array `name`, which must have this shape (None for any length) and entries from low to high."""
        require(name in self.arrays, f"the array {name} is missing")
        array = self.arrays[name]
        require(array.dtype.kind in "iub", f"{name} does not hold integers")
        if array.shape != shape and not _fits(array.shape, shape):
            raise Invalid(f"{name} has the shape {array.shape}, not {shape}")
        if array.size and not (low <= int(array.min()) and int(array.max()) <= high):
            where = tuple(np.argwhere((array < low) | (array > high))[0].tolist())
            raise Invalid(f"{name}{list(where)} is {array[where]}, outside {low} to {high}")
        return array.astype(np.int32 if high < 2**31 else np.int64, copy=False)

    def subset(self, name: str, count: int) -> Array:
        """The array `name`, which must list distinct indices below `count` in increasing order."""
        indices = self.integers(name, (None,), 0, count - 1)
        forbid(indices[1:] <= indices[:-1], lambda i: f"{name} does not increase at position {i + 1}")
        return indices

    def vertex_sets(self, vertices: int) -> list[Array]:
        """`set_members` has the sets one after another, each increasing, and `set_sizes` says where they end."""
        sizes = self.integers("set_sizes", (None,), 1, vertices)
        members = self.integers("set_members", (int(sizes.sum(dtype=np.int64)),), 0, vertices - 1)
        ends = sizes.cumsum().tolist()
        sets = [members[start:end] for start, end in itertools.pairwise([0, *ends])]
        require(all((own[1:] > own[:-1]).all() for own in sets), "set_members does not increase within a set")
        return sets

    def text(self, name: str) -> str:
        require(name in self.arrays and self.arrays[name].dtype == np.uint8, f"{name} is missing, or is not text")
        try:
            return self.arrays[name].tobytes().decode()
        except UnicodeDecodeError:
            raise Invalid(f"{name} is not UTF-8 text") from None

    def names(self, count: int) -> Sequence[str] | Array:
        """The vertex names: an array of increasing integers, or a JSON list of distinct strings."""
        if "names" not in self.arrays or self.arrays["names"].dtype != np.uint8:
            numbers = self.integers("names", (count,), -(2**63), 2**63 - 1)
            forbid(numbers[1:] <= numbers[:-1], lambda _: "the integer vertex names do not increase")
            return numbers
        try:
            names = json.loads(self.text("names"))
        except (ValueError, RecursionError):
            raise Invalid("names is not JSON") from None
        require(isinstance(names, list) and all(type(name) is str for name in names), "names is not a list of text")
        require(len(names) == len(set(names)) == count, f"there are not {count} distinct vertex names")
        return list(names)
