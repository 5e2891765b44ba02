"""A tie records the source of its claim. That is read as text, so the release of Python makes no difference."""

import ast
import functools
import inspect
from importlib import import_module

from verifier.explore.claim import Claim


def source_of(claim: Claim) -> list[str]:
    """Return the text of the modules with a built-in claim's functions, and of all of the paper's that they import."""
    assert claim.revision is not None
    waiting = [function.__module__ for function in claim.functions()]
    reached = set()
    while waiting:
        if (module := waiting.pop()) not in reached and claim.revision.covers(module):
            reached.add(module)
            waiting += _imported_by(module)
    return [inspect.getsource(import_module(module)) for module in sorted(reached)]


@functools.cache
def _imported_by(module: str) -> list[str]:
    imported = []
    for node in ast.walk(ast.parse(inspect.getsource(import_module(module)))):
        if isinstance(node, ast.ImportFrom) and node.module:
            # A package only lists its modules, so what counts is the modules that are taken from it.
            is_a_package = node.module.startswith("verifier.") and hasattr(import_module(node.module), "__path__")
            imported += [f"{node.module}.{alias.name}" for alias in node.names] if is_a_package else [node.module]
    return imported
