"""Undo compression, and take the one file out of an archive. Nothing is written to disk."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable
from typing import IO, Any

from verifier.checker.limits import MAX_FILE_BYTES, most_bytes_from
from verifier.errors import InputError
from verifier.formats.spreadsheet import is_workbook, sheet_as_csv

_COMPRESSIONS: dict[str, tuple[bytes, Callable[[IO[bytes]], Any]]] = {
    "gzip": (rb"\x1f\x8b", gzip.open),
    "bz2": (rb"BZh[1-9](1AY&SY|\x17rE8P\x90)", bz2.open),
    "xz": (rb"\xfd7zXZ\x00", lzma.open),
}
_DAMAGE = (
    OSError,
    EOFError,
    ValueError,
    RuntimeError,
    zlib.error,
    lzma.LZMAError,
    zipfile.BadZipFile,
    tarfile.TarError,
)
_NO_DATA = re.compile(
    r"(?i)(^|/)(__macosx/|\.[^/]+$|(readme|licen[cs]e|copying|meta\.)[^/]*$)|\.(html?|md|pdf|png|svg|bib)$"
)
_MOST_LAYERS = 3
_CHUNK = 1 << 24


def unpack(name: str, packed: bytes) -> tuple[str, bytes]:
    """The content, with the name whose suffix speaks for it. A spreadsheet comes out as CSV."""
    limit = most_bytes_from(len(packed), MAX_FILE_BYTES)
    inner = name
    content = packed
    for _ in range(_MOST_LAYERS + 1):
        kind = next((kind for kind, (magic, _) in _COMPRESSIONS.items() if re.match(magic, content)), None)
        try:
            if kind:
                inner = re.sub(r"(?i)\.(gz|bz2|xz)$", "", inner)
                content = _decompress(name, content, _COMPRESSIONS[kind][1], limit)
            elif content.startswith((b"PK\x03\x04", b"PK\x05\x06")) and b"\0" in content[:32] and (kind := "zip"):
                inner, content = _from_zip(name, content, limit)
            elif content[257:263] in (b"ustar\0", b"ustar ") and b"\0" in content[:257] and (kind := "tar"):
                inner, content = _from_tar(name, content, limit)
            else:
                return inner, content
        except InputError:
            raise
        except _DAMAGE as error:
            raise InputError(f"the {kind} data is damaged or cut short ({error})", name) from None
    raise InputError(f"it is packed more than {_MOST_LAYERS} times over; unpack it yourself", name)


def _require_within(name: str, size: int, limit: int) -> None:
    if size > limit:
        raise InputError(f"it unpacks past the limit of {limit:,} bytes; unpack it yourself", name)


def _decompress(name: str, packed: bytes, opener: Callable[[IO[bytes]], Any], limit: int) -> bytes:
    size = 0
    with opener(io.BytesIO(packed)) as stream:
        # Measure first, so that refusing a bomb costs no memory.
        while chunk := stream.read(_CHUNK):
            _require_within(name, size := size + len(chunk), limit)
        stream.seek(0)
        return bytes(stream.read(size))


def _the_one(name: str, members: list[str]) -> str:
    wanted = [member for member in members if not _NO_DATA.search(member)]
    if len(wanted) != 1:
        listing = "".join(f" {member!r:.60}" for member in wanted[:5]) + " …" * (len(wanted) > 5)
        raise InputError(f"it holds {len(wanted)} data files{listing}; unpack it, and give the one that you mean", name)
    return wanted[0]


def _from_zip(name: str, packed: bytes, limit: int) -> tuple[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(packed)) as archive:
        members = [member for member in archive.infolist() if not member.filename.endswith("/")]
        _require_within(name, sum(member.file_size for member in members), limit)
        # zipfile holds only these two methods to a member's declared size.
        if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
            raise InputError("it uses a compression other than deflate; unpack it yourself", name)
        if is_workbook(archive):
            return "sheet.xlsx", sheet_as_csv(name, archive, packed)
        if "content.xml" in archive.namelist():
            raise InputError("OpenDocument files are not read; save the sheet as .xlsx or .csv", name)
        member = archive.getinfo(_the_one(name, [member.filename for member in members]))
        with archive.open(member) as stream:
            return member.filename, stream.read(member.file_size + 1)


def _from_tar(name: str, packed: bytes, limit: int) -> tuple[str, bytes]:
    with tarfile.open(fileobj=io.BytesIO(packed), mode="r:") as archive:
        member = archive.getmember(_the_one(name, [member.name for member in archive if member.isfile()]))
        _require_within(name, member.size, limit)
        stream = archive.extractfile(member)
        return member.name, stream.read() if stream else b""
