"""This method applies the parity lemma to small edge cuts. A solver gets those, not the large blocks between them."""

import functools
from collections.abc import Generator, Iterator
from typing import NamedTuple

import numpy as np

from reducer.arrays import Array, distinct
from solver_models import parity as formulas
from solver_models.running import Undecided
from verifier.engines.extension.finding import Accepted, Finding
from verifier.engines.extension.methods.solver import price_of_solving, solved
from verifier.engines.extension.part import Part
from verifier.engines.extension.refutation import CONFLICTS_IN_PROCESS, ENCODING
from verifier.engines.extension.turns import Step, Suspect, Turns
from verifier.engines.quick.coloring import read_only
from verifier.engines.quick.components import components
from verifier.engines.quick.subtrees import subtrees
from verifier.engines.solvers.plain_data import extension_problem
from verifier.formats.certificates import sets_as_arrays, text_array
from verifier.model.reason import Reason
from verifier.plurals import counted

_ATTEMPTS, _FIRST_TREES = 4, 64
_LARGEST_CUT, _LARGEST_SMALL_BLOCK = 8, 24
_MOST_CUTS, _MOST_MEMBERS = 2_000, 20_000_000
_PRICE_OF_A_PASS, _PRICE_OF_AN_EDGE = 5_000, 6


class _Cut(NamedTuple):
    side: Array
    """Each of these vertices has as many edges as there are colors."""
    edges: Array
    """These are the uncolored edges that leave the side."""


def parity(part: Part, turns: Turns) -> Iterator[Step]:
    if not (part.graph.degrees == part.palette).any():
        return
    cuts: dict[int, _Cut] = {}
    for attempt in range(_ATTEMPTS):
        yield from _find_cuts(part, cuts, _FIRST_TREES << attempt, np.random.default_rng(attempt))
        if not cuts:
            if attempt:
                return
            continue
        conflicts = CONFLICTS_IN_PROCESS << 2 * attempt
        try:
            yield from _refute(part, sorted(cuts.values(), key=lambda cut: len(cut.edges)), conflicts, turns)
        except Undecided:
            return


def _find_cuts(part: Part, cuts: dict[int, _Cut], trees: int, rng: np.random.Generator) -> Generator[int, None, None]:
    """Add the cuts that are the boundary of a subtree, in one of so many random trees of the uncolored edges."""
    graph, is_full = part.uncolored_graph, part.graph.degrees == part.palette
    words = np.random.default_rng(0).integers(1 << 62, size=graph.m)
    price = _PRICE_OF_A_PASS + _PRICE_OF_AN_EDGE * graph.m
    members = sum(len(cut.side) for cut in cuts.values())
    for root in rng.choice(graph.edges[:, 0], trees).tolist():
        yield price
        tree = subtrees(graph.adjacency, words, root, rng.integers(1 << 20, size=graph.n))
        # The lemma says nothing new about a side that has no more vertices than its cut has edges.
        smaller_side = np.minimum(tree.size, len(tree.preorder) - tree.size)
        is_small = (tree.cut <= min(part.palette + 1, _LARGEST_CUT)) & (tree.cut < smaller_side)
        starts = np.flatnonzero(is_small)
        not_full_before = np.append(0, (~is_full[tree.preorder]).cumsum())
        not_full = not_full_before[starts + tree.size[starts]] - not_full_before[starts]
        for start in starts[(not_full == 0) | (not_full == not_full_before[-1])].tolist():
            if len(cuts) >= _MOST_CUTS or members >= _MOST_MEMBERS:
                return
            if (word := int(tree.word[start])) not in cuts:
                inside = tree.preorder[start : start + tree.size[start]]
                outside = np.delete(tree.preorder, slice(start, start + len(inside)))
                side = np.sort(min((own for own in (inside, outside) if is_full[own].all()), key=len))
                is_in_side = np.zeros(graph.n, bool)
                is_in_side[side] = True
                cuts[word] = _Cut(side, part.uncolored[is_in_side[graph.edges[:, 0]] != is_in_side[graph.edges[:, 1]]])
                members += len(side)
                yield price


def _refute(part: Part, cuts: list[_Cut], conflicts: int, turns: Turns) -> Iterator[Step]:
    core = _around(part, cuts)
    yield price_of_solving(core, conflicts)
    work = functools.partial(formulas.needed_lemmas, extension_problem(core), _lemmas(part, core, cuts), conflicts)
    needed = solved(work, core, conflicts, turns)
    if needed is None:
        return
    if not needed:
        yield Suspect(part.edges.searchsorted(core.edges))
        return
    cuts = [cuts[number] for number in needed]
    for own in (_around(part, cuts), core):
        work_on_proof = functools.partial(
            formulas.refutation, extension_problem(own), _lemmas(part, own, cuts), 4 * conflicts
        )
        if proof := solved(work_on_proof, own, conflicts, turns):
            sets = sets_as_arrays([part.vertices[cut.side] for cut in cuts])
            arrays = {"core": own.edges, "proof": text_array(proof), **sets}
            yield Finding("parity", "parity", arrays, _explain, _all_of(part, own, cuts), header=ENCODING)
            return


def _explain(accepted: Accepted) -> Reason:
    cuts, edges = counted(len(accepted.arrays["set_sizes"]), "edge cut"), accepted.arrays["core"]
    return Reason(f"the parity lemma, on {cuts}, leaves no coloring of {counted(len(edges), 'edge')}", cuts=edges)


def _around(part: Part, cuts: list[_Cut]) -> Part:
    """Return the edges of the cuts, and those of the small blocks that they leave."""
    is_in_a_block = part.precoloring == 0
    is_in_a_block[np.concatenate([cut.edges for cut in cuts])] = False
    block = components(part.graph.n, read_only(part.graph.edges), is_in_a_block)
    is_small = np.bincount(block)[block[part.graph.edges[:, 0]]] <= _LARGEST_SMALL_BLOCK
    return part.only(np.flatnonzero(is_small | ~is_in_a_block))


def _lemmas(part: Part, core: Part, cuts: list[_Cut]) -> list[formulas.Lemma]:
    lemmas = []
    for cut in cuts:
        # Each vertex of the side needs each color once, unless a precolored edge there has it already.
        near = part.edges_at(cut.side) if len(part.uncolored) < part.graph.m else cut.edges[:0]
        ends_in_side = np.isin(part.graph.edges[near], cut.side).sum(axis=1)
        shown = np.bincount(part.precoloring[near].repeat(ends_in_side), minlength=part.palette + 1)[1:]
        edges = core.edges.searchsorted(part.edges[cut.edges])
        lemmas.append(formulas.Lemma(edges.tolist(), ((len(cut.side) - shown) % 2).tolist()))
    return lemmas


def _all_of(part: Part, core: Part, cuts: list[_Cut]) -> Array:
    """Return the edges that clash on their own. The lemma rests on all those at a side."""
    at_sides = part.edges_at(distinct(np.concatenate([cut.side for cut in cuts])))
    return distinct(np.concatenate([core.edges, part.edges[at_sides]]))
