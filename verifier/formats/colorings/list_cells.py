"""A whole list of colors, typed in one cell."""

import re

from verifier.formats.cells import NoColor
from verifier.formats.table import is_number

_ONE_COLOR = re.compile(r"(?i)(light|dark|pale|deep|bright) \w+|[^\d\s]+ \d+")
_SHADES = re.compile(r"(?i)\b(light|dark|pale|deep|bright|(navy|sky|royal) blue|(forest|lime|sea) green|hot pink)\b")


def split_list(text: str, is_headed_as_a_list: bool) -> list[str]:
    text = text.strip().removesuffix(",00")  # A decimal comma, and no second color.
    if wrapped := re.fullmatch(r"(?:\w*\()?[\[{](.*)[\]}]\)?|(?:set|c)?\((.*)\)", text):
        text = wrapped[1] or wrapped[2] or ""
    items = re.split(r"[,;|]|(?<=['\"])\s+(?=['\"])", text)
    if len(items) == 1:
        items = _split_at_spaces(text, is_headed_as_a_list)
    return [item.strip(" '\"") for item in items]


def _split_at_spaces(text: str, is_headed_as_a_list: bool) -> list[str]:
    """`light blue` and `Round 2` are one color, and `red blue` two."""
    items = text.split()
    if len(items) < 2 or all(is_number(item) or item.startswith("#") for item in items):
        return items
    if _ONE_COLOR.fullmatch(text):
        return [text]
    if _SHADES.search(text) or not is_headed_as_a_list:
        raise NoColor("which could be one color or several; put them in [ ], with commas")
    return items
