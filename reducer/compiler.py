"""Kernels as machine code. Only this and `kernel_cache` import Numba."""

import logging
from collections.abc import Callable
from typing import Any, cast

import numba
from llvmlite import ir
from numba.core import cgutils, event
from numba.extending import intrinsic

from reducer import primitives
from reducer.arrays import Array
from reducer.kernel_cache import cache_for

_Function = Callable[..., Any]

compilations = 0
"""How many functions this process has compiled."""


def cached(function: _Function, allocates: bool) -> _Function:
    """Compile `function` on first use, and keep the machine code on disk."""
    dispatcher = numba.njit(nogil=True, _nrt=allocates)(function)
    dispatcher._cache = cache_for(function)
    return cast(_Function, dispatcher)


def inlined(function: _Function) -> _Function:
    """For a helper that allocates nothing. It becomes part of each kernel that calls it."""
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(_Function, numba.njit(_nrt=False, forceinline=True, **options)(function))


@intrinsic  # type: ignore[untyped-decorator]
def _prefetch(_context: Any, array: Any, index: Any) -> Any:
    def emit(context: Any, builder: Any, _signature: Any, arguments: Any) -> None:
        start = context.make_array(array)(context, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(start, [arguments[1]]), cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, *[cgutils.int32_t] * 3])
        for_reading, keep_close, as_data = map(cgutils.int32_t, (0, 3, 1))
        builder.call(
            cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0"),
            [address, for_reading, keep_close, as_data],
        )

    return numba.void(array, index), emit


@intrinsic  # type: ignore[untyped-decorator]
def _trailing_zeros(_context: Any, word: Any) -> Any:
    return numba.int64(word), lambda _context, builder, _signature, words: builder.cttz(words[0], cgutils.false_bit)


def _look_ahead(offsets: Array, slots: Array, queue: Array, position: int, end: int) -> None:
    _prefetch(offsets, queue[min(position + 16, end - 1)])
    _prefetch(slots, offsets[queue[min(position + 8, end - 1)]])


def _wrapping_product(word: int, factor: int, addend: int) -> int:
    return word * factor + addend


PRIMITIVES: dict[_Function, _Function] = {
    primitives.prefetch: _prefetch,
    primitives.look_ahead: inlined(_look_ahead),
    primitives.trailing_zeros: _trailing_zeros,
    primitives.wrapping_product: inlined(_wrapping_product),
}


class _CompileNotice(event.Listener):  # type: ignore[misc]
    def on_start(self, _: object) -> None:
        global compilations
        if not compilations:
            logging.getLogger("edgecert").log(logging.INFO + 5, "compiling kernels; later runs reuse them")
        compilations += 1

    def on_end(self, _: object) -> None:
        pass


event.register("numba:compile", _CompileNotice())
