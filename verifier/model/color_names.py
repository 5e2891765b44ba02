"""Inside, and in certificates, the colors are 1, 2, … and 0 is for none. Users may have other names for them."""

import re
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Any


@dataclass(frozen=True)
class ColorNames:
    first: int = 1
    """If the user's colors are numbers, they begin with this one."""
    words: tuple[Hashable, ...] = ()

    @cached_property
    def _numbers(self) -> dict[Hashable, int]:
        return {word: number for number, word in enumerate(self.words, 1)}

    def number_of(self, color: Any) -> int:
        """A color below the first gives a negative number, unless it is the 0 that stands for none."""
        if color is None or self.words:
            return self._numbers.get(color, 0)
        return int(color) + 1 - self.first if color >= 0 else -1

    def name_of(self, number: int) -> Any:
        """Return the user's name for a color. Those beyond the user's words are called new1, new2 and so on."""
        if not self.words:
            return number - 1 + self.first
        if number <= len(self.words):
            return self.words[number - 1]
        return f"{self._prefix_of_new_names}{number - len(self.words)}"

    @cached_property
    def _prefix_of_new_names(self) -> str:
        prefix = "new"
        while any(re.fullmatch(rf"{prefix}\d+", str(word)) for word in self.words):
            prefix += "new"
        return prefix

    def palette_in_words(self, palette: int) -> str:
        return f"of {palette:,} colors" if self.words else f"{self.first} to {palette - 1 + self.first}"
