"""Numba's cache of machine code, made so that no state of the disk costs more than compiling again."""

import contextlib
import functools
import hashlib
import os
import pickle
import stat
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from numba.core import caching, serialize


@functools.cache
def _digest(folder: Path, pattern: str) -> str:
    return hashlib.sha256(b"".join(map(Path.read_bytes, sorted(folder.glob(pattern))))).hexdigest()


class _InTemporaryFolder(caching.UserWideCacheLocator):  # type: ignore[misc]
    """The last resort, where neither the install nor the home folder can be written."""

    def get_cache_path(self) -> str:
        folder = os.path.join(tempfile.gettempdir(), f"edgecert-kernels-{os.getuid()}")
        os.makedirs(folder, 0o700, exist_ok=True)
        found = os.lstat(folder)
        if not stat.S_ISDIR(found.st_mode) or found.st_uid != os.getuid() or found.st_mode & 0o077:
            raise PermissionError("somebody else could put code there")
        return os.path.join(folder, self.get_suitable_cache_subpath(self._py_file))


class _Places(caching.CompileResultCacheImpl):  # type: ignore[misc]
    _locator_classes = (*caching.CompileResultCacheImpl._locator_classes, _InTemporaryFolder)


class _CheckedFiles(caching.IndexDataCacheFile):  # type: ignore[misc]
    """Damaged machine code could crash or, worse, run. So each entry carries its key and a checksum."""

    def save(self, key: object, data: object) -> None:
        entry = serialize.dumps((self._source_stamp, key, data))
        super().save(key, (hashlib.sha256(entry).digest(), entry))

    def load(self, key: object) -> object:
        with contextlib.suppress(Exception):
            checksum, entry = super().load(key)
            if hashlib.sha256(entry).digest() == checksum:
                *saved_for, data = pickle.loads(entry)
                return data if saved_for == [self._source_stamp, key] else None
        return None

    def _load_index(self) -> dict[object, str]:
        with contextlib.suppress(Exception):
            index = dict(super()._load_index())
            if set(index.values()) <= {self._data_name(number + 1) for number in range(len(index))}:
                return index
        return {}


class _Cache(caching.FunctionCache):  # type: ignore[misc]
    _impl_class = _Places

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        # Numba watches only a kernel's own file, though a kernel takes in those that it calls.
        of_the_reducer = _digest(Path(__file__).parent, "**/[!.]*.py")
        of_its_neighbors = _digest(Path(function.__code__.co_filename).parent, "[!.]*.py")
        stamp = self._impl.locator.get_source_stamp(), of_the_reducer, of_its_neighbors
        self._cache_file = _CheckedFiles(self._cache_path, self._impl.filename_base, stamp)

    def save_overload(self, signature: object, compiled: object) -> None:
        with contextlib.suppress(OSError):  # The disk is full, or has become read-only.
            super().save_overload(signature, compiled)


def cache_for(function: Callable[..., Any]) -> Any:
    try:
        return _Cache(function)
    except (RuntimeError, OSError):  # No folder can be written.
        return caching.NullCache()
