"""The digest of a built-in claim's source, which no comment, docstring, annotation or release of Python changes."""

import ast
import inspect
import textwrap
import types
from typing import Any

from verifier.explore.claim import Claim
from verifier.explore.fingerprint import Fingerprint, digest

_UNSEALED = ("annotation", "returns", "decorator_list", "type_comment", "kind")


def is_part_of(claim: Claim, module: str) -> bool:
    homes = claim.revision.modules if claim.revision else ()
    return any(f"{module}.".startswith(f"{home}.") for home in homes)


def seal_of(claim: Claim) -> str | None:
    """None if it is installed without its source."""
    try:
        return digest(sorted(_OfSource(claim, lambda module: is_part_of(claim, module)).parts.items()))
    except (OSError, SyntaxError):
        return None


class _OfSource(Fingerprint):
    def body(self, function: types.FunctionType) -> object:
        return _syntax(function.__code__)

    def members(self, kind: type) -> object:
        return _syntax(kind)


def _syntax(definition: types.CodeType | type) -> object:
    return _outline(ast.parse(textwrap.dedent(inspect.getsource(definition))))


def _outline(node: Any) -> object:
    if isinstance(node, list):
        return [
            _outline(item) for item in node if not (isinstance(item, ast.Expr) and type(item.value) is ast.Constant)
        ]
    if not isinstance(node, ast.AST):
        return node
    kept = [(name, value) for name, value in ast.iter_fields(node) if name not in _UNSEALED and value not in (None, [])]
    return type(node).__name__, [(name, _outline(value)) for name, value in kept]
