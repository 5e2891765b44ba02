"""The one place that imports Numba."""

import logging
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event

_Function = TypeVar("_Function", bound=Callable[..., Any])


def kernel(function: _Function) -> _Function:
    """Compile `function` on first use, and keep the machine code on disk."""
    return cast(_Function, numba.njit(cache=True, nogil=True)(function))


def inlined(function: _Function) -> _Function:
    """Mark a small helper of kernels: a real call would count references to each array."""
    return cast(_Function, numba.njit(inline="always")(function))


class _CompileNotice(event.Listener):  # type: ignore[misc]
    announced = False

    def on_start(self, _: object) -> None:
        if not self.announced:
            self.announced = True
            logging.getLogger("edgecert").warning("compiling kernels; later runs reuse them")

    def on_end(self, _: object) -> None:
        pass


event.register("numba:compile", _CompileNotice())
