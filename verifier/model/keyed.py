"""A multigraph's coloring is a dict that tells parallel edges apart by their keys."""

from functools import cached_property
from typing import Any

_Edge = tuple[Any, ...]


class KeyedColoring(dict[_Edge, Any]):
    """Its keys are (u, v, key). It also answers to (u, v) where there is just one such edge."""

    @cached_property
    def _edges_between(self) -> dict[_Edge, list[_Edge]]:
        between: dict[_Edge, list[_Edge]] = {}
        for edge in self:
            between.setdefault(edge[:2], []).append(edge)
        return between

    def __missing__(self, pair: _Edge) -> Any:
        edges = self._edges_between.get(pair, [])
        if len(edges) > 1:
            raise KeyError(f"{pair!r} stands for {len(edges)} parallel edges; add the key, as in {edges[0]!r}")
        if not edges or not super().__contains__(edges[0]):
            raise KeyError(pair)
        return self[edges[0]]

    def __contains__(self, edge: Any) -> bool:
        try:
            self[edge]
        except KeyError:
            return False
        return True

    def get(self, edge: _Edge, default: Any = None, /) -> Any:
        return self[edge] if edge in self else default  # noqa: SIM401
