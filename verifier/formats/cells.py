"""What one cell of a coloring says: nothing, a number, or the name of a color."""

import numbers
import re
from collections.abc import Hashable, Set
from typing import Any

from verifier.formats.output import unguard
from verifier.formats.table import is_number, whole_number

_BLANKS = frozenset(
    {"", "-1", ".", "-", "--", "–", "—", "_", "?", "*", "na", "n/a", "<na>", "nan", "nat", "none", "null", "nil"}
    | {"uncolored", "uncoloured", "unassigned", "unknown", "missing", "empty", "blank", "free", "open", "tbd", "tba"}
)
_SEVERAL = re.compile(
    r"[,;|\[\]{}]|: |->|^\(.*\)$|[a-z]:[a-z#]|:#|^[\d.]+(\s*([-–/]|\.\.)\s*[\d.]+|(\s+[\d.]+)+)$", re.IGNORECASE
)


class NoColor(ValueError):
    """The value is neither a color nor a mark for none."""


def is_blank(text: str) -> bool:
    return text.strip().casefold() in _BLANKS or whole_number(text) == -1


def color_in(value: Any) -> Hashable | None:
    """None is for an uncolored edge. An `int` is a color's number, and anything else its name."""
    if isinstance(value, str):
        return _color_in_text(unguard(value.strip()))
    if isinstance(value, numbers.Integral):
        return None if value == -1 else int(value)
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return None
    if isinstance(value, numbers.Real):
        return _color_in_text(repr(float(value)))
    is_rgb = type(value) is tuple and len(value) in (3, 4) and any(isinstance(own, float) for own in value)
    if not is_rgb and (isinstance(value, tuple | Set | range | bytes) or not isinstance(value, Hashable)):
        raise NoColor("which is not one color")
    name: Hashable = value
    return name


def _color_in_text(text: str) -> Hashable | None:
    if is_blank(text):
        return None
    if (number := whole_number(text)) is not None:
        return number
    if is_number(text) and text.count(".") < 2:
        raise NoColor("outside the palette, as it is no whole number")
    if re.search(r"\s#|^#[A-Z/0]+[!?]|^#N/A", text):
        raise NoColor("which holds a comment or a spreadsheet's error")
    if _SEVERAL.search(text):
        raise NoColor("which is not one color")
    return str(text)
