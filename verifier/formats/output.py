"""Writing files: atomically, and so that a spreadsheet takes names as text."""

import contextlib
import os
import re
import secrets
from collections.abc import Iterable, Iterator
from typing import BinaryIO

from verifier.errors import InputError
from verifier.formats.source import Path

_FORMULA = re.compile(r"(?!-\d+\Z)'*\s*[=+\-@]|'*[\t\r]")
_NEEDS_QUOTES = re.compile(r"""[,;"\t\n\r]|\A[\s#%{\ufeff]|\s\Z|\s#|\A\Z""")


@contextlib.contextmanager
def atomic_file(path: Path) -> Iterator[BinaryIO]:
    """A stream whose content replaces `path` only once it is whole."""
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            with open(path, "wb") as device:  # A pipe or a device cannot be replaced.
                yield device
            return
        target = os.path.realpath(path)
        os.makedirs(os.path.dirname(target), exist_ok=True)
        temporary = f"{target}.{secrets.token_hex(4)}.part"
        try:
            with open(temporary, "xb") as stream:
                yield stream
            os.replace(temporary, target)
        finally:
            with contextlib.suppress(FileNotFoundError):
                os.unlink(temporary)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write it: {error.strerror}", os.fspath(path)) from None


def write_text(path: Path, pieces: str | Iterable[str]) -> None:
    with atomic_file(path) as stream:
        stream.writelines(
            piece.encode(errors="backslashreplace") for piece in ([pieces] if isinstance(pieces, str) else pieces)
        )


def csv_cell(value: object) -> str:
    """A leading apostrophe keeps a spreadsheet from running a name as a formula. `unguard` takes it off."""
    text = str(value)
    if _FORMULA.match(text):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def unguard(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell[1:]) else cell


def csv_lines(header: str, rows: Iterable[Iterable[object]]) -> Iterator[str]:
    yield header + "\n"
    for row in rows:
        yield ",".join(str(cell) if type(cell) is int else csv_cell(cell) for cell in row) + "\n"
