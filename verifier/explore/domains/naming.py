"""How a scope speaks of a user's function."""

import ast
import linecache
import types
from collections.abc import Callable
from typing import Any


def has_a_name(function: Callable[..., Any]) -> bool:
    return getattr(function, "__name__", "<lambda>") != "<lambda>"


def quoted(function: Callable[..., Any], otherwise: str) -> str:
    """Its name, or a lambda's source. A lambda that was typed at a prompt has neither."""
    text = function.__name__ if has_a_name(function) else _source_of(function)
    return f"`{text}`" if text else otherwise


def _source_of(function: Callable[..., Any]) -> str | None:
    if not isinstance(function, types.FunctionType):
        return None
    code = function.__code__
    linecache.checkcache(code.co_filename)
    try:
        module = ast.parse("".join(linecache.getlines(code.co_filename, function.__globals__)))
    except (SyntaxError, ValueError):
        return None
    # A line can have several lambdas, one inside another too. Each instruction knows the text that it comes from.
    places = set(code.co_positions())
    for node in ast.walk(module):
        if isinstance(node, ast.Lambda) and node.lineno == code.co_firstlineno and places & _places_in(node.body):
            return ast.unparse(node)
    return None


def _places_in(node: ast.AST) -> set[tuple[int | None, ...]]:
    """Of an expression and its parts, but for those that belong to an inner lambda."""
    places: set[tuple[int | None, ...]] = set()
    if isinstance(node, ast.expr):
        places.add((node.lineno, node.end_lineno, node.col_offset, node.end_col_offset))
    for part in () if isinstance(node, ast.Lambda) else ast.iter_child_nodes(node):
        places |= _places_in(part)
    return places
