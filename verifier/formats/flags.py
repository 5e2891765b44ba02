"""Flags say how one file is to be read. They come from the command line, from `edgecert.read`, or from advice."""

import shlex
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from verifier.errors import InputError

Way = Mapping[str, Any]
"""A way into a file is a set of flags, by their names in Python."""


@dataclass(frozen=True)
class Flags:
    """Each field is the flag of that name. `verifier.options` says what they mean."""

    format: str | None = None
    encoding: str | None = None
    header: bool | None = None
    columns: str | None = None
    bipartite: bool = False
    multigraph: bool = False
    pattern: tuple[str, ...] = ()
    key: str | None = None
    skip: tuple[str, ...] = ()
    color_column: str | None = None
    colors_from: int | None = None

    def plus(self, way: Way) -> "Flags":
        """Return these flags followed by those of `way`, which replace them or, if they can be repeated, join them."""
        changes: dict[str, Any] = {}
        for name, value in way.items():
            if value is None or value is getattr(NO_FLAGS, name):
                continue
            earlier = getattr(self, name)
            changes[name] = tuple(dict.fromkeys([*earlier, *_repeated(value)])) if isinstance(earlier, tuple) else value
        return replace(self, **changes) if changes else self

    @property
    def end_columns(self) -> tuple[str | int, ...]:
        """These are the two columns that the user named, as headings or as numbers from 1. There may be none."""
        if self.columns is None:
            return ()
        names = [name.strip() for name in self.columns.split(",")]
        if len(names) != 2 or not all(names) or names[0] == names[1]:
            raise InputError(f"--columns takes two different names, or numbers from 1, as in 2,3; not {self.columns!r}")
        are_numbers = all(name.isdecimal() and len(name) < 10 and int(name) for name in names)
        return tuple(map(int, names)) if are_numbers else tuple(names)


NO_FLAGS = Flags()


def _repeated(value: Any) -> list[str]:
    return [str(own) for own in value] if isinstance(value, list | tuple | set) else [str(value)]


def spelled(way: Way) -> str:
    """Return the flags as they are typed in a shell."""
    return shlex.join(_arguments(way))


def _arguments(way: Way) -> Iterator[str]:
    for name, value in way.items():
        flag = name.replace("_", "-")
        if isinstance(value, bool):
            yield f"--{flag}" if value else f"--no-{flag}"
        else:
            for own in _repeated(value):
                yield from (f"--{flag}", own)
