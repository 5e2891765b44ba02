"""Edge colorings, and claims about them, with evidence that an independent checker has verified.

>>> import edgecert
>>> import networkx as nx
>>> result = edgecert.index(nx.petersen_graph())
>>> result
<IndexResult class-2: chromatic_index=4, max_degree=3, evidence='drat'>
>>> edgecert.check(result.coloring, nx.petersen_graph(), colors=4).verdict
'valid'
>>> edgecert.extend(nx.path_graph(4), {(0, 1): "red", (2, 3): "blue"}, colors=2).reason
'no color is left for the edge 1–2'

Start with these functions. `help` on one of them, or on its result, says more.

- `index` finds a graph's chromatic index, and `extend` completes a partial coloring or says why it cannot.
- `check` verifies a coloring, a certificate or a counterexample.
- `certify` runs the reduction from (2Δ−2)-edge coloring to (2Δ−1), and checks every intermediate coloring.
- `claim` states a conjecture, and `sweep` and `search` try it on all small cases.
- `read` takes the flags on reading a file, and returns what stands for its path in any of these.
- `census` counts graphs by their chromatic index.
"""

from typing import TYPE_CHECKING, Any

from edgecert import _shadowing

_shadowing.require_our_own_packages()

import verifier  # noqa: E402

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
