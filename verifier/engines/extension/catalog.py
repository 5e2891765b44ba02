"""The table lists the methods in the order of their turns: the cheap ones first, and short reasons before long ones.

Each component of the uncolored edges is a question of its own. Where the walk along Kempe chains is trapped, the
vertices that its uncolored edge keeps visiting are a suspect, and all methods try the edges there too. That is how a
small snark is found inside a large graph.
"""

from enum import Flag, auto
from pkgutil import resolve_name

from verifier.engines.extension.turns import Method


class _Use(Flag):
    EXTEND = auto()
    INDEX = auto()
    RECOUNT = auto()
    """Such a method may explain a core again, once that is minimal."""


# Each key names a file in `methods`, and a function in it.
_TABLE = {
    "degree:degree": _Use.EXTEND | _Use.INDEX,
    "peeling:peeling": _Use.EXTEND | _Use.INDEX,
    "chains:chains": _Use.EXTEND | _Use.INDEX,
    "fans:fans": _Use.EXTEND | _Use.INDEX,
    "hall:hall": _Use.EXTEND | _Use.RECOUNT,
    "backtracking:backtracking": _Use.EXTEND | _Use.INDEX,
    "components:split_into_components": _Use.EXTEND | _Use.INDEX,
    "odd_cuts:odd_cuts": _Use.EXTEND | _Use.INDEX | _Use.RECOUNT,
    "tutte:tutte": _Use.EXTEND | _Use.RECOUNT,
    "matchings:matchings": _Use.EXTEND | _Use.RECOUNT,
    "solver:solver": _Use.EXTEND,
    "solver:solver_with_a_pivot": _Use.INDEX,
    "parity:parity": _Use.EXTEND | _Use.INDEX,
    "frontier:frontier": _Use.EXTEND | _Use.INDEX,
}


def _methods_for(use: _Use) -> tuple[Method, ...]:
    return tuple(resolve_name(f"{__package__}.methods.{name}") for name, uses in _TABLE.items() if use in uses)


FOR_EXTEND = _methods_for(_Use.EXTEND)
FOR_INDEX = _methods_for(_Use.INDEX)
COUNTING = _methods_for(_Use.RECOUNT)
