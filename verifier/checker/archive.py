"""Open a stranger's `.npz` file. Nothing is unpickled, and nothing is allocated on the file's word alone."""

import json
import math
import os
import zipfile

import numpy as np

from verifier.checker.certificate import Array, Certificate
from verifier.checker.limits import MAX_CERTIFICATE_BYTES, most_bytes_from
from verifier.checker.questions.table import NEWEST_VERSION

_MAX_ARRAYS = 100


class Unreadable(Exception):
    """The file is no certificate at all, so there is no verdict on it."""


def load(path: str | os.PathLike[str]) -> Certificate:
    try:
        with zipfile.ZipFile(path) as archive:
            members, limit = archive.infolist(), most_bytes_from(os.path.getsize(path), MAX_CERTIFICATE_BYTES)
            if len(members) > _MAX_ARRAYS or sum(member.file_size for member in members) > limit:
                raise Unreadable(f"it unpacks past the limit of {limit:,} bytes or {_MAX_ARRAYS} arrays")
            arrays = {member.filename.removesuffix(".npy"): _read_array(archive, member) for member in members}
        if len(arrays) < len(members):
            raise Unreadable("two of its arrays have the same name")
        if "format_version" not in arrays or "header" not in arrays:
            raise Unreadable("it has no format_version or no header, so edgecert did not write it")
        version = arrays.pop("format_version").tolist()
        if version not in range(1, NEWEST_VERSION + 1):
            known = f"this release reads versions 1 to {NEWEST_VERSION}"
            raise Unreadable(f"its format version is {version!r:.40}; {known}")
        header = json.loads(arrays.pop("header").tobytes())
    except (Unreadable, MemoryError):
        raise
    except Exception as error:  # zipfile, zlib and NumPy each have their own ways to report damage.
        raise Unreadable(f"it is cut short, damaged, or not a certificate ({error})") from None
    if not isinstance(header, dict):
        raise Unreadable("its header is not a JSON object")
    return Certificate(header, arrays)


def _read_array(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Array:
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise Unreadable(f"{member.filename} is compressed in a way that NumPy does not use")
    with archive.open(member) as stream:
        if np.lib.format.read_magic(stream) != (1, 0):
            raise Unreadable(f"{member.filename} is not in version 1.0 of NumPy's format")
        shape, _, dtype = np.lib.format.read_array_header_1_0(stream)
        if dtype.hasobject:
            raise Unreadable(f"{member.filename} holds pickled objects, which are never loaded")
        if math.prod(shape) * dtype.itemsize != member.file_size - stream.tell():
            raise Unreadable(f"{member.filename} declares the shape {shape}, which is not what it holds")
        stream.seek(0)
        return np.lib.format.read_array(stream, allow_pickle=False)
