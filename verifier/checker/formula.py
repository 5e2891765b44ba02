"""A proof counts only for the formula that is derived here, from the graph.

Saved proofs cite clauses and variables by their numbers. So neither order may change without a new `encoding`.
"""

import itertools
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

from verifier.checker.certificate import Certificate, require
from verifier.checker.constraints import Constraints
from verifier.checker.limits import MAX_CLAUSES

Variables = Mapping[int, Mapping[int, int]]
"""`variables[edge][color]` is true if the edge takes the color. An edge cannot take a color that has no variable."""


def core_formula(
    certificate: Certificate,
    constraints: Constraints,
    implied_clauses: Callable[[Variables], Iterator[list[int]]] | None = None,
) -> list[list[int]]:
    """Return clauses that any completion of the certificate's core satisfies, followed by the implied ones."""
    graph, precoloring, palette, lists = constraints
    core = certificate.subset("core", graph.m)
    encoding = certificate.option("encoding", [None, 2]) or 1
    require(encoding == 2 or not lists, "proof: lists need the second encoding")

    past_the_limit = f"proof: its formula is past {MAX_CLAUSES:,} clauses"
    is_uncolored = precoloring[core] == 0
    choices = [lists.get(edge, range(1, palette + 1)) for edge in core.tolist()]
    require(sum(itertools.compress(map(len, choices), is_uncolored)) <= MAX_CLAUSES, past_the_limit)

    ends, colors = graph.ends(core).tolist(), precoloring[core].tolist()
    clauses = _clauses(ends, colors, choices, palette, encoding)
    if implied_clauses:
        variables = dict(zip(core[is_uncolored].tolist(), _variables(ends, colors, choices, encoding), strict=True))
        clauses = itertools.chain(clauses, implied_clauses(variables))
    formula = list(itertools.islice(clauses, MAX_CLAUSES + 1))
    require(len(formula) <= MAX_CLAUSES, past_the_limit)
    return formula


def _colors_shown(edges: list[list[int]], colors: list[int]) -> dict[int, set[int]]:
    shown_at = defaultdict(set)
    for ends, color in zip(edges, colors, strict=True):
        for end in ends if color else ():
            shown_at[end].add(color)
    return shown_at


def _variables(
    edges: list[list[int]], colors: list[int], choices: list[Sequence[int]], encoding: int
) -> list[dict[int, int]]:
    """Return for each uncolored edge the variables that say which color it has.

    The second encoding has none for a color that shows at an end already.
    """
    shown_at = _colors_shown(edges, colors)
    fresh = itertools.count(1)
    variables = []
    for (u, v), color, own in zip(edges, colors, choices, strict=True):
        if not color:
            taken = shown_at[u] | shown_at[v] if encoding == 2 else ()
            variables.append({c: next(fresh) for c in own if c not in taken})
    return variables


def _clauses(
    edges: list[list[int]], colors: list[int], choices: list[Sequence[int]], palette: int, encoding: int
) -> Iterator[list[int]]:
    """Yield clauses that any completion satisfies. The second encoding also gives an edge one color at most."""
    shown_at = _colors_shown(edges, colors)
    degree_of = np.bincount(np.ravel(edges).astype(int)).tolist()
    variables = _variables(edges, colors, choices, encoding)
    fresh = itertools.count(1 + sum(map(len, variables)))
    uncolored = [ends for ends, color in zip(edges, colors, strict=True) if not color]
    rivals_at: dict[int, dict[int, list[int]]] = {}
    for ends, own in zip(uncolored, variables, strict=True):
        for rivals_by_color in (rivals_at.setdefault(end, defaultdict(list)) for end in ends):
            for c, variable in own.items():
                rivals_by_color[c].append(variable)
    of_edges = [list(own.values()) for own in variables]
    yield from of_edges

    def at_most_one(rivals: list[int]) -> Iterator[list[int]]:
        if len(rivals) <= (6 if encoding == 1 else 16):
            yield from ([-a, -b] for a, b in itertools.combinations(rivals, 2))
            return
        # A fresh variable for each prefix of the rivals says that one in the prefix is true.
        for (rival, following), so_far in zip(itertools.pairwise(rivals), fresh, strict=False):
            yield from ([-rival, so_far], [-so_far, -following])
            if rival != rivals[0]:
                yield [-(so_far - 1), so_far]

    for vertex, rivals_by_color in sorted(rivals_at.items()):
        is_full = degree_of[vertex] == palette
        for color in range(1, palette + 1) if is_full else sorted(rivals_by_color):
            rivals = rivals_by_color[color]
            if color in shown_at[vertex]:
                yield from ([-rival] for rival in rivals)
                continue
            if is_full:
                yield rivals  # A vertex with as many edges as colors shows every color.
            yield from at_most_one(rivals)
    for own_variables in of_edges if encoding == 2 else ():
        yield from at_most_one(own_variables)
