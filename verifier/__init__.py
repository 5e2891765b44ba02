"""edgecert's public API. Only the names listed here are promised to stay; see `docs/python.md`."""

import importlib
from typing import TYPE_CHECKING, Any

# Loaded on first use, so that the checker and `--help` import neither Numba nor a solver.
_HOMES = {
    "verifier.errors": ["InputError", "InternalError"],
    "reducer.errors": ["OracleError"],
    "reducer.oracles": ["Oracles"],
    "verifier.explore.claim": ["claim"],
    "verifier.explore.domain": ["Instances"],
    "verifier.explore.graphs": ["Graphs"],
    "verifier.explore.hypergraphs": ["Hypergraphs"],
    "verifier.explore.patches": ["Patches"],
    "verifier.explore.prove": ["prove"],
    "verifier.explore.search": ["search"],
    "verifier.explore.sweep": ["sweep"],
    "verifier.tasks.certify": ["certify"],
    "verifier.tasks.check": ["check"],
    "verifier.tasks.extend": ["extend"],
    "verifier.tasks.index": ["chromatic_index", "index"],
    "verifier.tasks.locality": ["locality"],
    "verifier.tasks.orient": ["orient"],
}
_HOME_OF = {name: module for module, names in _HOMES.items() for name in names}

__all__ = [
    "Graphs",
    "Hypergraphs",
    "InputError",
    "Instances",
    "InternalError",
    "OracleError",
    "Oracles",
    "Patches",
    "certify",
    "check",
    "chromatic_index",
    "claim",
    "extend",
    "index",
    "locality",
    "orient",
    "prove",
    "search",
    "sweep",
]

if TYPE_CHECKING:
    from reducer.errors import OracleError
    from reducer.oracles import Oracles
    from verifier.errors import InputError, InternalError
    from verifier.explore.claim import claim
    from verifier.explore.domain import Instances
    from verifier.explore.graphs import Graphs
    from verifier.explore.hypergraphs import Hypergraphs
    from verifier.explore.patches import Patches
    from verifier.explore.prove import prove
    from verifier.explore.search import search
    from verifier.explore.sweep import sweep
    from verifier.tasks.certify import certify
    from verifier.tasks.check import check
    from verifier.tasks.extend import extend
    from verifier.tasks.index import chromatic_index, index
    from verifier.tasks.locality import locality
    from verifier.tasks.orient import orient


def __getattr__(name: str) -> Any:
    if name not in _HOME_OF:
        raise AttributeError(f"module 'verifier' has no attribute {name!r}")
    return getattr(importlib.import_module(_HOME_OF[name]), name)


def __dir__() -> list[str]:
    return __all__
