"""The one place where an input file is opened, unpacked and decoded."""

import codecs
import io
import os
import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, BinaryIO

from verifier.checker.limits import MAX_FILE_BYTES
from verifier.errors import InputError, located
from verifier.formats.flags import NO_FLAGS, Flags, Way
from verifier.formats.notes import Note, tell
from verifier.formats.packing import unpack
from verifier.formats.refusal import Refusal

Path = str | os.PathLike[str]

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
]
_CHUNK = 1 << 24


@dataclass(frozen=True)
class Source:
    """A file's content as UTF-8, with every line ended by a newline alone."""

    name: str
    data: bytes
    suffix: str = ""
    """Of the name of the content, which may lie in an archive."""
    flags: Flags = NO_FLAGS

    @cached_property
    def text(self) -> str:
        return self.data.decode()

    def error(self, line: int | None, cause: str, *ways: Way, last_resorts: Sequence[Way] = ()) -> Refusal:
        return Refusal(cause, self.name, line, ways, last_resorts)

    def warn(self, line: int | None, text: str, ignored: str | None = None) -> None:
        tell([Note(located(self.name, line, text), ignored)])

    def skip_line(self, line: int, words: Any, what: str) -> None:
        """Leave out the words of a whole line, and say what it was taken for."""
        tell([Note(located(self.name, line, f"skipped as {what}"), f"line {line}", words=(words,))])

    def line_at(self, position: int) -> int:
        return self.text.count("\n", 0, position) + 1

    def natural(self, line: int, text: str, what: str, limit: int, low: int = 0) -> int:
        """A whole number from `low` to `limit`, or an error that names `what` it is."""
        if not (text.isascii() and text.isdigit()):
            raise self.error(line, f"{what} must be a whole number, not {text!r:.40}")
        if len(text) > 18 or not low <= int(text) <= limit:
            raise self.error(line, f"{what} is {text:.40}, outside the limit of {low:,} to {limit:,}")
        return int(text)


@dataclass(frozen=True)
class File(os.PathLike[str]):
    """A file stands for its path, and carries the flags with which it is to be read."""

    path: str
    flags: Flags = NO_FLAGS
    raw: bytes | None = field(default=None, repr=False)
    """The content is kept if it cannot be read twice, as from a pipe."""

    def __fspath__(self) -> str:
        return self.path

    def __str__(self) -> str:
        return self.path

    @property
    def name(self) -> str:
        return "standard input" if self.path == "-" else self.path

    @property
    def size(self) -> int:
        return len(self.raw) if self.raw is not None else os.path.getsize(self.path)

    def content(self) -> bytes:
        return self.raw if self.raw is not None else read_bytes(self.path)[1]

    def plus(self, way: Way) -> "File":
        flags = self.flags.plus(way)
        return self if flags == self.flags else replace(self, flags=flags)

    def as_multigraph(self, multigraph: bool | None) -> "File":
        """Return the file with its repeated edges kept or merged, whatever its flags say. None leaves it to them."""
        return self if multigraph is None else replace(self, flags=replace(self.flags, multigraph=multigraph))

    @cached_property
    def source(self) -> Source:
        return replace(decode_source(self.name, self.content(), self.flags.encoding), flags=self.flags)


def as_file(path: Path, **flags: Any) -> File:
    """Return the path as a file, with these flags after any that it has."""
    if not isinstance(path, File):
        is_stored = path != "-" and os.path.isfile(path)
        path = File(os.fspath(path), raw=None if is_stored else read_bytes(path)[1])
    return path.plus(flags)


def open_source(path: Path, encoding: str | None = None) -> Source:
    return as_file(path, encoding=encoding).source


def read_bytes(path: Path) -> tuple[str, bytes]:
    """With the name by which messages call the file."""
    name = "standard input" if path == "-" else os.fspath(path)
    try:
        if path == "-":
            raw = _read_within(sys.stdin.buffer, name)
        elif os.path.getsize(path) > MAX_FILE_BYTES:
            raise InputError(f"it is larger than the limit of {MAX_FILE_BYTES:,} bytes", name)
        else:
            with open(path, "rb") as stream:
                raw = stream.read() if os.path.isfile(path) else _read_within(stream, name)
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}", name) from None
    return name, raw


def decode_source(name: str, raw: bytes, encoding: str | None = None) -> Source:
    return to_source(name, *unpack(name, raw), encoding)


def suffix_of(name: str) -> str:
    return os.path.splitext(name.lower())[1]


def to_source(name: str, inner_name: str, content: bytes, encoding: str | None) -> Source:
    data = _to_utf8(name, content, "utf-8" if inner_name.endswith(".xlsx") and inner_name != name else encoding)
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if (position := data.find(b"\0")) >= 0:
        raise InputError("this is not a text file: it has a zero byte", name, data.count(b"\n", 0, position) + 1)
    data = data.removesuffix(b"\x1a")  # The end-of-file mark of DOS.
    return Source(name, data if data.endswith(b"\n") else data + b"\n", suffix_of(inner_name))


def _read_within(stream: BinaryIO, name: str) -> bytes:
    whole = io.BytesIO()
    while chunk := stream.read(_CHUNK):
        whole.write(chunk)
        if whole.tell() > MAX_FILE_BYTES:
            raise InputError(f"it is larger than the limit of {MAX_FILE_BYTES:,} bytes", name)
    return whole.getvalue()


def _to_utf8(name: str, raw: bytes, encoding: str | None) -> bytes:
    encoding = next((codec for mark, codec in _MARKS if raw.startswith(mark)), encoding)
    head = raw[:256]
    if encoding is None and len(head) >= 2 and head.count(0) * 3 >= len(head) and any(head):
        encoding = "utf-16-be" if head[0::2].count(0) > head[1::2].count(0) else "utf-16-le"
    if encoding is None and raw.isascii():
        return raw
    try:
        return raw.decode(encoding or "utf-8").lstrip("\ufeff").encode()
    except LookupError:
        raise InputError(f"there is no text encoding named {encoding!r}", name) from None
    except UnicodeError as error:
        line = raw.count(b"\n", 0, getattr(error, "start", 0)) + 1
        if encoding is not None:
            raise InputError(f"it is not valid {encoding}", name, line) from None
    declared = re.match(rb"""\s*<\?xml[^>]*?encoding=["']([\w.-]+)""", raw)
    if declared and not re.match(rb"(?i)utf|(us-)?ascii|(iso-8859-|latin-?)1$", declared[1]):
        return _to_utf8(name, raw, declared[1].decode())
    Source(name, b"").warn(line, "not UTF-8, so read as Windows-1252; if names look wrong, give --encoding")
    # Latin-1 keeps the five bytes that Windows-1252 leaves undefined, so distinct names stay distinct.
    windows = {byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 160)}
    return raw.decode("latin-1").translate(windows).encode()
