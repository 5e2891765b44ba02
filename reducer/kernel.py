"""Kernels: loops over arrays that run as plain Python at first, and compiled by Numba once that pays.

Loading Numba takes longer than most small questions do, and compiling takes seconds.
So a process interprets its kernels until an array is large or its time for that is used up, and compiles from then on.

Both ways must give the same result, so a kernel keeps to these rules:

- It changes nothing but its array arguments.
- It shifts only 64-bit values. Numba widens a 32-bit entry of an array, and NumPy does not.
- It uses `wrapping_product` where overflow is meant.

A kernel may call other kernels, and plain functions that allocate nothing. Those are compiled into it.
"""

import functools
import sys
import threading
import time
import types
from collections.abc import Callable, Iterator
from typing import Any, TypeVar, cast

import numpy as np

from reducer.arrays import Array

_Function = TypeVar("_Function", bound=Callable[..., Any])

LARGEST_INTERPRETED_ARRAY = 5_000

seconds_to_interpret = 0.5
"""What this process has left. It starts at about the time that Numba takes to load kernels from its cache."""


class _OutOfTime(Exception):
    pass


class _Interpretation(threading.local):
    ends_at: float | None = None
    """When the kernel that this thread is interpreting has to give up. None outside of one."""


_interpretation = _Interpretation()


class _Kernel:
    def __init__(self, function: Callable[..., Any], allocates: bool) -> None:
        functools.update_wrapper(self, function)
        self.function = function
        self._allocates = allocates

    def __call__(self, *arguments: Any) -> Any:
        if _interpretation.ends_at is not None:
            # Another kernel is calling. This is the chance to stop one that takes long on small arrays.
            if time.perf_counter() > _interpretation.ends_at:
                raise _OutOfTime
            return self.function(*arguments)
        if seconds_to_interpret > 0:
            return self._interpret_if_it_pays(arguments)
        return self.compiled(*arguments)

    @functools.cached_property
    def compiled(self) -> Callable[..., Any]:
        from reducer import compiler

        return compiler.cached(_linked(self.function), self._allocates)

    def _interpret_if_it_pays(self, arguments: tuple[Any, ...]) -> Any:
        arrays = list(_arrays_in(arguments))
        if all(array.size <= LARGEST_INTERPRETED_ARRAY for array in arrays):
            backups = [(array, array.copy()) for array in arrays if array.flags.writeable]
            try:
                return _interpret(self.function, arguments)
            except (_OutOfTime, FloatingPointError, OverflowError):
                # Start again from the same arrays.
                for array, backup in backups:
                    array[...] = backup
        stop_interpreting()
        return self.compiled(*arguments)


def kernel(function: _Function) -> _Function:
    """Mark a kernel. Its time must be bounded by the size of its arrays, unless it keeps calling other kernels."""
    return cast(_Function, _Kernel(function, allocates=True))


def borrowing_kernel(function: _Function) -> _Function:
    """A kernel that allocates no array. It then need not count references, which would cost most of its time."""
    return cast(_Function, _Kernel(function, allocates=False))


def stop_interpreting() -> None:
    """For a caller that knows that much work is to come, even if its arrays are small."""
    global seconds_to_interpret
    seconds_to_interpret = 0


def compilations() -> int:
    """How many functions this process has compiled, and not found in the cache."""
    return getattr(sys.modules.get("reducer.compiler"), "compilations", 0)


def _interpret(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    global seconds_to_interpret
    started = time.perf_counter()
    try:
        _interpretation.ends_at = started + seconds_to_interpret
        # A sum or a product that overflows 32 bits here has room in compiled code, which then takes over.
        with np.errstate(over="raise"):
            return function(*arguments)
    finally:
        _interpretation.ends_at = None
        seconds_to_interpret -= time.perf_counter() - started


def _arrays_in(values: tuple[Any, ...]) -> Iterator[Array]:
    for value in values:
        if isinstance(value, np.ndarray):
            yield value
        elif isinstance(value, tuple):
            yield from _arrays_in(value)


def _linked(function: Callable[..., Any]) -> Callable[..., Any]:
    """A copy of the function that calls the compiled version of all that it calls."""
    names = dict(function.__globals__)
    for name in names.keys() & function.__code__.co_names:
        if isinstance(names[name], _Kernel):
            names[name] = names[name].compiled
        elif isinstance(names[name], types.FunctionType):
            names[name] = _compiled_helper(names[name])
    return types.FunctionType(function.__code__, names)


@functools.cache
def _compiled_helper(function: Callable[..., Any]) -> Any:
    from reducer import compiler

    return compiler.PRIMITIVES.get(function) or compiler.inlined(_linked(function))
