"""A forked child has only the thread that forked it, so a lock that another thread held is never released.

These functions run in such a child, before it does anything else.
"""

import contextlib
import functools
import importlib
import io
import operator
import sys
import threading
from typing import Any

from solver_models.modules import is_users

# What these guard may be half done, so the child cannot go on.
_GUARDS = {
    "numba.core.compiler_lock": "global_compiler_lock._lock",
    "llvmlite.binding.ffi": "lib._lock._lock",
    "tempfile": "_once_lock",
}


def unfinished_work() -> str | None:
    """What another thread was in the middle of, if the child might need it."""
    for module, lock in _imports_under_way().items():
        is_taken = lock.owner not in (None, threading.get_ident()) or _is_taken(lock.lock)
        # The user's module may well be waiting for this very child, and our own work never imports it.
        if is_taken and not (module in sys.modules and is_users(module)):
            return f"importing {module}"
    for module, path in _GUARDS.items():
        if module in sys.modules and _is_taken(operator.attrgetter(path)(sys.modules[module])):
            return f"using {module}"
    return None


def release_the_rest() -> None:
    """Replace the locks that guard nothing which the child relies on."""
    _bootstrap()._module_locks.clear()
    # Python 3.11 has one lock for all instances of a cached property. Later releases have none.
    functools.cached_property.lock = property(lambda _: contextlib.nullcontext(), lambda *_: None)  # type: ignore[attr-defined]
    for stream in (sys.__stdout__, sys.__stderr__):
        with contextlib.suppress(ValueError, OSError):  # It is closed.
            if stream and isinstance(stream.buffer, io.BufferedWriter):
                io.BufferedWriter.__init__(stream.buffer, stream.buffer.raw)


def _bootstrap() -> Any:
    return vars(importlib)["_bootstrap"]


def _imports_under_way() -> dict[str, Any]:
    return {module: lock for module, held in list(_bootstrap()._module_locks.items()) if (lock := held())}


def _is_taken(lock: Any) -> bool:
    if not lock.acquire(False):
        return True
    lock.release()
    return False
