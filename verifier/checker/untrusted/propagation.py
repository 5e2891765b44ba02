"""This unit propagation records its reasons. It is not trusted, as `hinted_proofs.py` checks the result.

It watches two literals of each clause, after Moskewicz and others (Design Automation Conference, 2001).
It is written on arrays, so that Numba can compile it too. The literal x is the number 2x, and ¬x is 2x + 1.
"""

from typing import NamedTuple

import numpy as np

from verifier.checker.certificate import Array

NONE = -1


class Rows(NamedTuple):
    """The rows are the clauses of a formula, and then the steps of its proof."""

    literals: Array
    starts: Array
    """Row r has the literals from `starts[r]` up to `starts[r + 1]`."""
    deletes: Array
    """A step that deletes a clause has that clause's row here. A row that adds one has `NONE`."""
    given: int
    """The formula has this many rows."""
    variables: int


class Hints(NamedTuple):
    rows: Array
    """It lists, for one lemma after another, the rows that imply it. It is empty if the proof fails."""
    ends: Array
    """The hints of row r end at `ends[r]`."""
    last_row: int
    """This is the empty clause, or the lemma that does not follow. It is past all rows if there is neither."""


class _Solver(NamedTuple):
    literals: Array
    starts: Array
    is_deleted: Array
    first_watch: Array
    next_watch: Array
    """The watches on a literal are a linked list. Watch 2r + i is on the i-th literal of row r."""
    is_true: Array
    """It has an entry for each literal."""
    reason: Array
    """Each variable has the row that forced its value, or `NONE` if it was assumed."""
    trail: Array
    """It lists the true literals, in the order in which they became so."""


def find_hints(rows: Rows) -> Hints:
    """Derive each lemma from the clauses before it, and note those that this takes. It reorders the literals."""
    count_of_rows = len(rows.deletes)
    solver = _Solver(
        literals=rows.literals,
        starts=rows.starts,
        is_deleted=np.zeros(count_of_rows, np.bool_),
        first_watch=np.full(2 * rows.variables + 2, NONE),
        next_watch=np.full(2 * count_of_rows, NONE),
        is_true=np.zeros(2 * rows.variables + 2, np.bool_),
        reason=np.full(rows.variables + 1, NONE),
        trail=np.zeros(rows.variables + 1, np.int64),
    )
    # For each variable, the last lemma whose hints have dealt with it.
    seen_in = np.full(rows.variables + 1, NONE)
    # The search for hints expands each clause once at most, so there is room for all their literals.
    stack = np.empty(len(rows.literals) + rows.variables + 2, np.int64)
    hints = np.zeros(1024, np.int32)
    hint_ends = np.zeros(count_of_rows, np.int64)

    count_of_hints = 0
    # How much of the trail holds with nothing assumed, and the clause that is false by that, if there is one.
    settled = 0
    refuting = NONE
    for row in range(count_of_rows):
        hint_ends[row] = count_of_hints
        if rows.deletes[row] != NONE:
            solver.is_deleted[rows.deletes[row]] = True
            continue

        # A lemma must first be derived: its negation has to lead to a conflict.
        if row >= rows.given:
            conflict, size = _assume_false(solver, row, settled, refuting)
            if conflict == NONE:
                conflict, size = _propagate(solver, settled, size)
            if conflict == NONE:
                return Hints(hints[:0], hint_ends, row)
            if count_of_hints + rows.variables + 1 >= len(hints):
                hints = np.concatenate((hints, np.zeros(len(hints) + rows.variables, np.int32)))
            count_of_hints = _explain(solver, row, conflict, seen_in, stack, hints, count_of_hints)
            hint_ends[row] = count_of_hints
            if rows.starts[row] == rows.starts[row + 1]:
                return Hints(hints[:count_of_hints], hint_ends, row)
            for position in range(settled, size):
                solver.is_true[solver.trail[position]] = False

        # The clause now holds for good.
        if refuting == NONE:
            refuting, size = _add_clause(solver, row, settled)
            if size > settled:
                refuting, settled = _propagate(solver, settled, size)
    return Hints(hints[:0], hint_ends, count_of_rows)


def _make_true(solver: _Solver, size: int, literal: int, reason: int) -> int:
    """Return the new size of the trail."""
    solver.is_true[literal] = True
    solver.reason[literal >> 1] = reason
    solver.trail[size] = literal
    return size + 1


def _assume_false(solver: _Solver, row: int, size: int, conflict: int) -> tuple[int, int]:
    """Negate a row. Return a clause that this makes false, unless one is given, and the new size of the trail."""
    for at in range(solver.starts[row], solver.starts[row + 1]):
        literal = solver.literals[at]
        if solver.is_true[literal]:
            if conflict == NONE:
                conflict = solver.reason[literal >> 1]
        elif not solver.is_true[literal ^ 1]:
            size = _make_true(solver, size, literal ^ 1, NONE)
    return conflict, size


def _add_clause(solver: _Solver, row: int, size: int) -> tuple[int, int]:
    """Return the row if it is false already, and the new size of the trail."""
    literals = solver.literals
    start, end = solver.starts[row], solver.starts[row + 1]

    # Move two literals that are not false to the front.
    free = 0
    for at in range(start, end):
        if free < 2 and not solver.is_true[literals[at] ^ 1]:
            literals[at], literals[start + free] = literals[start + free], literals[at]
            free += 1

    if free == 0:
        return row, size
    if free == 2:
        _watch(solver, 2 * row, literals[start])
        _watch(solver, 2 * row + 1, literals[start + 1])
    elif not solver.is_true[literals[start]]:
        size = _make_true(solver, size, literals[start], row)
    elif end - start == 1:
        solver.reason[literals[start] >> 1] = row  # No reason is shorter than a unit clause.
    return NONE, size


def _watch(solver: _Solver, watch: int, literal: int) -> None:
    solver.next_watch[watch] = solver.first_watch[literal]
    solver.first_watch[literal] = watch


def _propagate(solver: _Solver, position: int, size: int) -> tuple[int, int]:
    """Follow up the trail from `position` on. Return a clause that has become false, and the trail's new size."""
    while position < size:
        false = solver.trail[position] ^ 1
        position += 1
        before = NONE
        watch = solver.first_watch[false]
        while watch != NONE:
            row = watch >> 1
            following = solver.next_watch[watch]
            other = solver.literals[solver.starts[row] + 1 - (watch & 1)]
            if solver.is_deleted[row] or (not solver.is_true[other] and _watch_elsewhere(solver, watch)):
                # The watch leaves this literal's list.
                if before == NONE:
                    solver.first_watch[false] = following
                else:
                    solver.next_watch[before] = following
            else:
                # Only the other watched literal can make the clause true.
                if solver.is_true[other ^ 1]:
                    return row, size
                if not solver.is_true[other]:
                    size = _make_true(solver, size, other, row)
                before = watch
            watch = following
    return NONE, size


def _watch_elsewhere(solver: _Solver, watch: int) -> bool:
    """Move a watch to a literal of its clause that is not false, if there is one to spare."""
    literals = solver.literals
    row = watch >> 1
    own = solver.starts[row] + (watch & 1)
    for at in range(solver.starts[row] + 2, solver.starts[row + 1]):
        if not solver.is_true[literals[at] ^ 1]:
            literals[own], literals[at] = literals[at], literals[own]
            _watch(solver, watch, literals[own])
            return True
    return False


def _explain(solver: _Solver, lemma: int, conflict: int, seen_in: Array, stack: Array, hints: Array, count: int) -> int:
    """Append the clauses that led to the conflict, each after those that it needs. Return the new count of hints."""
    # The lemma's own literals are false by assumption, and need no reason.
    for at in range(solver.starts[lemma], solver.starts[lemma + 1]):
        literal = solver.literals[at]
        seen_in[literal >> 1] = lemma if solver.is_true[literal ^ 1] else NONE

    # Depth first. The stack has variables to explain, and as ~row the clauses that wait for those above them.
    height = _expand(solver, lemma, conflict, seen_in, stack, 0)
    while height:
        height -= 1
        item = stack[height]
        if item < 0:
            hints[count] = ~item
            count += 1
        elif seen_in[item] != lemma and solver.reason[item] != NONE:
            seen_in[item] = lemma
            height = _expand(solver, lemma, solver.reason[item], seen_in, stack, height)
    return count


def _expand(solver: _Solver, lemma: int, row: int, seen_in: Array, stack: Array, height: int) -> int:
    """Put a clause on the stack, and above it the variables of its false literals. Return the new height."""
    stack[height] = ~row
    height += 1
    for at in range(solver.starts[row], solver.starts[row + 1]):
        literal = solver.literals[at]
        if not solver.is_true[literal] and seen_in[literal >> 1] != lemma:
            stack[height] = literal >> 1
            height += 1
    return height
