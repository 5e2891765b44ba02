"""Certified edge coloring, and the checking of claims about it. `docs/python.md` describes these names."""

from typing import TYPE_CHECKING, Any

import verifier

if TYPE_CHECKING:
    from verifier import *  # noqa: F403
else:
    __all__ = verifier.__all__

    def __getattr__(name: str) -> Any:
        if name not in __all__:
            raise AttributeError(f"module 'edgecert' has no attribute {name!r}")
        return getattr(verifier, name)

    def __dir__() -> list[str]:
        return __all__
