"""Text that is safe for a terminal, and fits it."""

import os
import re
import textwrap
from typing import TextIO

_NARROWEST = 20


def printable(text: str) -> str:
    """A name from a file must not be able to steer the terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", lambda match: repr(match.group())[1:-1], text)


def width_of(stream: TextIO) -> int | None:
    """None for a pipe or a file, which get whole lines. COLUMNS alone says nothing: readline sets it for any child."""
    setting = os.environ.get("COLUMNS", "")
    if setting.isdecimal() and (stream.isatty() or os.environ.get("FORCE_COLOR")):
        return max(int(setting) or 80, _NARROWEST)
    return max(os.get_terminal_size(stream.fileno()).columns or 80, _NARROWEST) if stream.isatty() else None


def fitted(text: str, stream: TextIO) -> str:
    """Lines break only at spaces, so that an ID or a path can be copied. The rest of a line is indented."""

    def fit(line: str, width: int) -> str:
        indent = " " * (len(line) - len(line.lstrip()) + 2)
        return textwrap.fill(line, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False)

    width = width_of(stream)
    return "\n".join(fit(line, width) if width else line for line in printable(text).split("\n"))
