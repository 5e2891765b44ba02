"""A DRAT proof counts only for the formula that is derived here, from the graph."""

import itertools
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from verifier.checker.certificate import Array, Certificate, Invalid, require
from verifier.checker.instance import Instance
from verifier.checker.limits import MAX_CLAUSES

_MOST_PAIRWISE = 6


def check_refutation(certificate: Certificate, graph: Instance, partial: Array, palette: int) -> None:
    """The edges of the core alone, some uncolored and some precolored, already admit no completion."""
    core = certificate.subset("core", graph.m)
    uncolored = np.count_nonzero(partial[core] == 0)
    require(uncolored * palette <= MAX_CLAUSES, f"proof: its formula is past the limit of {MAX_CLAUSES:,} clauses")
    clauses = _clauses(graph.ends(core).tolist(), partial[core].tolist(), palette)
    if failure := why_not_refuted(clauses, certificate.text("proof")):
        raise Invalid(f"proof: {failure}")


def why_not_refuted(clauses: Iterator[list[int]], proof: str) -> str | None:
    import cdclkit  # noqa: F401  Importing it switches dratify to its compiled checker.
    import dratify

    formula = dratify.CNF()
    for count, clause in enumerate(clauses):
        if count == MAX_CLAUSES:
            return f"its formula is past the limit of {MAX_CLAUSES:,} clauses"
        formula.add([dratify.from_dimacs(literal) for literal in clause])
    try:
        # Each step must follow by unit propagation, as CaDiCaL's do. dratify 0.1.10 keeps what a deleted clause
        # implied and still allows a RAT step against it, which "refutes" satisfiable formulas.
        result = dratify.check_proof(formula, proof, check_rat=False)
    except ValueError as error:
        return str(error)
    return None if result.ok and result.reached_empty else result.reason


def _clauses(edges: list[list[int]], colors: list[int], palette: int) -> Iterator[list[int]]:
    """Variable i·palette + c says that the i-th uncolored edge has color c. Any completion satisfies these."""
    bases_at: dict[int, list[int]] = defaultdict(list)
    shown_at: dict[int, set[int]] = defaultdict(set)
    top = 0
    for ends, color in zip(edges, colors, strict=True):
        for end in ends:
            if color:
                shown_at[end].add(color)
            else:
                bases_at[end].append(top)
        if not color:
            yield [top + c for c in range(1, palette + 1)]
            top += palette
    for vertex in sorted(bases_at):
        bases, shown = bases_at[vertex], shown_at[vertex]
        for color in range(1, palette + 1):
            rivals = [base + color for base in bases]
            if color in shown:
                yield from ([-rival] for rival in rivals)
                continue
            if len(bases) + len(shown) == palette:
                yield rivals  # A vertex with as many edges as colors shows every color.
            if len(rivals) <= _MOST_PAIRWISE:
                yield from ([-a, -b] for a, b in itertools.combinations(rivals, 2))
                continue
            # A fresh variable for each prefix of the rivals says that one in the prefix is true.
            for rival, following in itertools.pairwise(rivals):
                top += 1
                yield from ([-rival, top], [-top, -following])
                if rival != rivals[0]:
                    yield [-(top - 1), top]
