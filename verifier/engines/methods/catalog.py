"""The methods, in the order of their turns: the cheap ones first, and short reasons before long ones.

Each component of the uncolored edges is a question of its own. Where the walk along Kempe chains is trapped, the
vertices that its uncolored edge keeps visiting are a suspect, and all methods try the edges there too. That is how a
small snark is found inside a large graph.
"""

from verifier.engines.methods.backtracking import backtracking
from verifier.engines.methods.chains import chains
from verifier.engines.methods.components import split_into_components
from verifier.engines.methods.degree import degree
from verifier.engines.methods.fans import fans
from verifier.engines.methods.frontier import frontier
from verifier.engines.methods.hall import hall
from verifier.engines.methods.matchings import matchings
from verifier.engines.methods.odd_cuts import odd_cuts
from verifier.engines.methods.parity import parity
from verifier.engines.methods.peeling import peeling
from verifier.engines.methods.solver import solver, solver_with_a_pivot
from verifier.engines.methods.turns import Method
from verifier.engines.methods.tutte import tutte

COUNTING: tuple[Method, ...] = (hall, odd_cuts, tutte, matchings)
_OPENING: tuple[Method, ...] = (degree, peeling, chains, fans)

FOR_EXTEND: tuple[Method, ...] = (
    *_OPENING,
    hall,
    backtracking,
    split_into_components,
    odd_cuts,
    tutte,
    matchings,
    solver,
    parity,
    frontier,
)
FOR_INDEX: tuple[Method, ...] = (
    *_OPENING,
    backtracking,
    split_into_components,
    odd_cuts,
    solver_with_a_pivot,
    parity,
    frontier,
)
