"""The public API, which users import as `edgecert`. Only these names are promised to stay; see `docs/python.md`."""

import importlib
from typing import TYPE_CHECKING, Any

# Loaded on first use, so that the checker and `--help` import no solver.
_HOMES = {
    "verifier.errors": ["InputError", "InternalError"],
    "reducer.errors": ["OracleError"],
    "reducer.oracles": ["Oracles"],
    "verifier.explore.claim": ["claim"],
    "verifier.explore.domains.instances": ["Instances"],
    "verifier.explore.domains.graphs": ["Graphs"],
    "verifier.explore.domains.hypergraphs": ["Hypergraphs"],
    "verifier.explore.domains.patches": ["Patches"],
    "verifier.explore.domains.precolorings": ["Precolorings"],
    "verifier.commands.census": ["census"],
    "verifier.commands.prove": ["prove"],
    "verifier.commands.sweep": ["search", "sweep"],
    "verifier.commands.certify": ["certify"],
    "verifier.commands.check": ["check"],
    "verifier.commands.extend": ["extend"],
    "verifier.commands.index": ["chromatic_index", "index"],
    "verifier.commands.locality": ["locality"],
    "verifier.commands.orient": ["orient"],
    "verifier.commands.read": ["read"],
    "verifier.commands.recoloring": ["one_round_recoloring"],
    "verifier.commands.simulate": ["simulate"],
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
    "Precolorings",
    "census",
    "certify",
    "check",
    "chromatic_index",
    "claim",
    "extend",
    "index",
    "locality",
    "one_round_recoloring",
    "orient",
    "prove",
    "read",
    "search",
    "simulate",
    "sweep",
]

if TYPE_CHECKING:
    from reducer.errors import OracleError
    from reducer.oracles import Oracles
    from verifier.commands.census import census
    from verifier.commands.certify import certify
    from verifier.commands.check import check
    from verifier.commands.extend import extend
    from verifier.commands.index import chromatic_index, index
    from verifier.commands.locality import locality
    from verifier.commands.orient import orient
    from verifier.commands.prove import prove
    from verifier.commands.read import read
    from verifier.commands.recoloring import one_round_recoloring
    from verifier.commands.simulate import simulate
    from verifier.commands.sweep import search, sweep
    from verifier.errors import InputError, InternalError
    from verifier.explore.claim import claim
    from verifier.explore.domains.graphs import Graphs
    from verifier.explore.domains.hypergraphs import Hypergraphs
    from verifier.explore.domains.instances import Instances
    from verifier.explore.domains.patches import Patches
    from verifier.explore.domains.precolorings import Precolorings


def __getattr__(name: str) -> Any:
    if name not in _HOME_OF:
        raise AttributeError(f"module 'verifier' has no attribute {name!r}")
    return getattr(importlib.import_module(_HOME_OF[name]), name)


def __dir__() -> list[str]:
    return __all__
