"""Find the hints for a DRAT proof. Nothing here is trusted, as `hints.py` checks the result: a referee may skip it."""

import itertools
from collections.abc import Callable, Sequence

import numpy as np

from verifier.checker.certificate import Array, Invalid, require

_DELETION = 2**31 - 1


def find_hints(literals: Array, starts: Array, given: int, deletes: Array, top: int) -> tuple[Array, Array, int]:
    """By unit propagation with watched literals, in a form that Numba can compile too. Literal x is 2x, and ¬x 2x+1.

    The first `given` rows are the formula. Returns the hints, where those of each row end, and the last row read.
    """
    rows = len(starts) - 1
    is_true, reason = np.zeros(2 * top + 2, np.bool_), np.full(top + 1, -1)
    first_watch, next_watch = np.full(2 * top + 2, -1), np.full(2 * rows, -1)
    trail, stack, seen_in = (
        np.zeros(top + 1, np.int64),
        np.zeros(len(literals) + top + 2, np.int64),
        np.full(top + 1, -1),
    )
    is_deleted, hints, hint_ends = np.zeros(rows, np.bool_), np.zeros(1024, np.int32), np.zeros(rows, np.int64)
    count = size = done = 0
    refuting = -1
    for row in range(rows):
        hint_ends[row], start, end = count, starts[row], starts[row + 1]
        if deletes[row] != -1:
            is_deleted[row] = True
            is_deleted[row if deletes[row] < 0 else deletes[row]] = True
            continue
        # Turn 0 derives a lemma from its negation. Turn 1 adds the clause for good.
        for turn in range(1 if row < given else 0, 2):
            level, conflict = size, refuting
            if turn == 0:
                for at in range(start, end):
                    literal = literals[at]
                    if is_true[literal] and conflict < 0:
                        conflict = reason[literal >> 1]
                    elif not is_true[literal] and not is_true[literal ^ 1]:
                        is_true[literal ^ 1], reason[literal >> 1], trail[size] = True, -1, literal ^ 1
                        size += 1
            elif conflict < 0:
                free = 0
                for at in range(start, end):
                    if free < 2 and not is_true[literals[at] ^ 1]:
                        literals[at], literals[start + free] = literals[start + free], literals[at]
                        free += 1
                if free == 0:
                    conflict = row
                elif free == 2:
                    for side in range(2):
                        next_watch[2 * row + side] = first_watch[literals[start + side]]
                        first_watch[literals[start + side]] = 2 * row + side
                elif not is_true[literals[start]]:
                    is_true[literals[start]], reason[literals[start] >> 1], trail[size] = True, row, literals[start]
                    size += 1
                elif end - start == 1:
                    reason[literals[start] >> 1] = row
            while conflict < 0 and done < size:
                false, before = trail[done] ^ 1, -1
                watch = first_watch[false]
                done += 1
                while watch >= 0 and conflict < 0:
                    clause, following = watch >> 1, next_watch[watch]
                    own, other = starts[clause] + (watch & 1), literals[starts[clause] + 1 - (watch & 1)]
                    stays = not is_deleted[clause]
                    if stays and not is_true[other]:
                        for at in range(starts[clause] + 2, starts[clause + 1]):
                            if not is_true[literals[at] ^ 1]:
                                literals[own], literals[at], stays = literals[at], false, False
                                next_watch[watch], first_watch[literals[own]] = first_watch[literals[own]], watch
                                break
                        if stays and is_true[other ^ 1]:
                            conflict = clause
                        elif stays:
                            is_true[other], reason[other >> 1], trail[size] = True, clause, other
                            size += 1
                    if stays:
                        before = watch
                    elif before < 0:
                        first_watch[false] = following
                    else:
                        next_watch[before] = following
                    watch = following
            if turn == 1:
                refuting = conflict
                continue
            if conflict < 0:
                return hints[:0], hint_ends, row
            if count + top + 1 >= len(hints):
                hints = np.concatenate((hints, np.zeros(len(hints) + top, np.int32)))
            # Depth first, so that each reason comes after those that it needs. Below 0 stands a clause to write.
            for at in range(start, end):
                seen_in[literals[at] >> 1] = row if is_true[literals[at] ^ 1] else -1
            stack[0], height, clause = -1 - conflict, 1, conflict
            while height:
                for at in range(starts[clause], starts[clause + 1]) if clause >= 0 else range(0):
                    if not is_true[literals[at]] and seen_in[literals[at] >> 1] != row:
                        stack[height] = literals[at] >> 1
                        height += 1
                height -= 1
                item, clause = stack[height], -1
                if item < 0:
                    hints[count] = -1 - item
                    count += 1
                elif seen_in[item] != row and reason[item] >= 0:
                    seen_in[item], clause, stack[height] = row, reason[item], -1 - reason[item]
                    height += 1
            hint_ends[row] = count
            if start == end:
                return hints[:count], hint_ends, row
            for at in range(level, size):
                is_true[trail[at]] = False
            size = done = level
    return hints[:0], hint_ends, rows


def _deleted_rows(values: Array, starts: Array, is_deletion: Array) -> Array:
    """For each row: −1 if it adds a clause, else the latest row before it with the same hash, or −2."""
    mixed = values.astype(np.uint64) * np.uint64(0x9E3779B97F4A7C15)
    sums = np.concatenate([np.zeros(1, np.uint64), np.cumsum((mixed ^ mixed >> np.uint64(29)) * mixed)])
    hashes = sums[starts[1:]] - sums[starts[:-1]]
    order = np.argsort(hashes, kind="stable")
    deletes = np.where(is_deletion, -2, -1)
    undoes = is_deletion[order[1:]] & (hashes[order[1:]] == hashes[order[:-1]])
    deletes[order[1:][undoes]] = order[:-1][undoes]
    return deletes


def hinted(
    formula: Sequence[Sequence[int]], proof: str, find: Callable[..., tuple[Array, Array, int]] = find_hints
) -> dict[str, Array]:
    """The arrays `lemmas` and `hints`, with just the lemmas that the last one needs. Raises `Invalid`."""
    try:
        steps = np.array(proof.replace("d", str(_DELETION)).split(), np.int32)
    except (ValueError, OverflowError):
        raise Invalid("proof: it is not DRAT text") from None
    given = np.fromiter(itertools.chain.from_iterable((*clause, 0) for clause in formula), np.int64)
    values, top = np.concatenate([given, steps]), int(np.abs(given).max(initial=0))
    row_of, rows = np.cumsum(values == 0), int(np.count_nonzero(values == 0))
    is_deletion = np.bincount(row_of[values == _DELETION], minlength=rows + 1)[:rows] > 0
    is_literal = (values != 0) & (values != _DELETION) & (row_of < rows)
    values, starts = values[is_literal], np.searchsorted(row_of[is_literal], np.arange(rows + 1))
    require(np.abs(values).max(initial=0) <= top, "proof: it has a variable that its formula lacks")

    literals = (2 * np.abs(values) + (values < 0)).astype(np.int32)
    hints, ends, last = find(literals, starts, len(formula), _deleted_rows(values, starts, is_deletion), top)
    require(last < rows, "proof: it does not end in the empty clause")
    require(len(hints), f"proof: step {last - len(formula) + 1} is not RUP: unit propagation does not give it")
    is_needed, begins = np.arange(rows) == last, np.append(0, ends)
    for row in range(last, len(formula) - 1, -1):
        if is_needed[row]:
            is_needed[hints[begins[row] : ends[row]]] = True
    is_needed[: len(formula)] = True
    kept, number = np.flatnonzero(is_needed)[len(formula) :].tolist(), np.cumsum(is_needed)

    def joined(source: Array, bounds: Array) -> Array:
        parts = (part for row in kept for part in (source[bounds[row] : bounds[row + 1]], (0,)))
        return np.concatenate(list(parts), dtype=np.int32, casting="unsafe")

    return {"lemmas": joined(values, starts), "hints": joined(number[hints], begins)}
