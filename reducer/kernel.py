"""Compiled functions. Only this and `kernel_cache` import Numba."""

import logging
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.core import cgutils, event
from numba.extending import intrinsic

from reducer.kernel_cache import cache_for

_Function = TypeVar("_Function", bound=Callable[..., Any])


def _compiled(function: _Function, **options: bool) -> _Function:
    dispatcher = numba.njit(nogil=True, **options)(function)
    dispatcher._cache = cache_for(function)
    return cast(_Function, dispatcher)


def kernel(function: _Function) -> _Function:
    """Compile `function` on first use, and keep the machine code on disk."""
    return _compiled(function)


def borrowing_kernel(function: _Function) -> _Function:
    """A kernel that allocates no array. It then need not count references, which would cost most of its time."""
    return _compiled(function, _nrt=False)


def inlined(function: _Function) -> _Function:
    """Mark a small helper of kernels."""
    return cast(_Function, numba.njit(inline="always")(function))


def _type_prefetch(_context: Any, array: Any, index: Any) -> Any:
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


prefetch: Callable[[Any, int], None] = intrinsic(_type_prefetch)
"""Hint that array[index] is needed soon. It has no effect on results, whatever the index."""


def _type_trailing_zeros(_context: Any, word: Any) -> Any:
    return numba.int64(word), lambda _context, builder, _signature, words: builder.cttz(words[0], cgutils.false_bit)


trailing_zeros: Callable[[Any], int] = intrinsic(_type_trailing_zeros)
"""Of a 64-bit word."""


@inlined
def look_ahead(offsets: Any, slots: Any, queue: Any, position: int, end: int) -> None:
    """Prefetch for the vertices that come next in a queue. On a large graph, a search mostly waits for memory."""
    prefetch(offsets, queue[min(position + 16, end - 1)])
    prefetch(slots, offsets[queue[min(position + 8, end - 1)]])


class _CompileNotice(event.Listener):  # type: ignore[misc]
    compilations = 0

    def on_start(self, _: object) -> None:
        if not self.compilations:
            logging.getLogger("edgecert").log(logging.INFO + 5, "compiling kernels; later runs reuse them")
        self.compilations += 1

    def on_end(self, _: object) -> None:
        pass


_notice = _CompileNotice()
event.register("numba:compile", _notice)


def compilations() -> int:
    """How many functions this process has compiled, and not found in the cache."""
    return _notice.compilations
