"""List the proper precolorings of many small graphs, up to renaming colors, a chunk at a time."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.kernel import borrowing_kernel
from reducer.primitives import push

_EDGES_IN_A_CHUNK = 1 << 16


class Family(NamedTuple):
    """Graph i has the rows starts[i] … starts[i+1]−1 of `pairs`, and at most `most[i]` of them are colored."""

    order: int
    starts: Array
    pairs: Array
    palettes: Array
    most: Array
    distance: int
    """The least between two colored edges: 1 for a matching, and 2 for an induced one."""
    is_maximal: bool
    most_at_a_vertex: int
    symmetries: Array
    """If there is just one graph, columns that permute its edges. A set that one of them makes smaller is left out."""


class _State(NamedTuple):
    place: Array
    """The graph, and the number of chosen edges, which is −1 before it is begun."""
    chosen: Array
    colors: Array
    """The chosen edges in increasing order, and their colors."""
    is_chosen: Array
    is_close: Array
    """Two vertices are close if they are less than the distance apart."""
    barred: Array
    """How many ends of chosen edges each vertex is close to."""
    degree: Array
    """How many chosen edges each vertex has."""
    first: Array
    stop: Array
    """The sets are listed from `first` up to, but not including, `stop`."""


class Chunk(NamedTuple):
    graphs: Array
    """Each case's graph."""
    pairs: Array
    partial: Array
    """The ends and the colors of the edges of all cases in turn."""


def chunks(family: Family, first: Sequence[int] = (), stop: Sequence[int] | None = None) -> Iterator[Chunk]:
    """If there is just one graph, `first` and `stop` may be sets of its edges that are listed, to stay between."""
    edges = int(np.diff(family.starts).max(initial=0)) + 1
    measured = family.order if family.distance else 0
    state = _State(
        place=np.array([0, -1]),
        chosen=np.zeros(edges, np.int64),
        colors=np.zeros(edges, np.int64),
        is_chosen=np.zeros(edges, np.int64),
        is_close=np.zeros((measured, measured), np.int32),
        barred=np.zeros(measured, np.int64),
        degree=np.zeros(family.order, np.int64),
        first=np.array(first, np.int64),
        stop=np.array([edges] if stop is None else stop, np.int64),
    )
    room = max(_EDGES_IN_A_CHUNK, edges)
    while state.place[0] < len(family.palettes):
        graphs = np.empty(room, np.int64)
        pairs = np.empty((room, 2), np.int32)
        partial = np.zeros(room, np.int32)
        cases, used = _fill(family, state, graphs, pairs, partial)
        if cases:
            yield Chunk(graphs[:cases], pairs[:used], partial[:used])


@borrowing_kernel
def _find_close_vertices(is_close: Array, ends: Array, distance: int) -> None:
    """An entry is 1 more than the distance, or 0."""
    for u in range(len(is_close)):
        for v in range(len(is_close)):
            is_close[u, v] = u == v
    for edge in range(len(ends) if distance > 1 else 0):
        is_close[ends[edge, 0], ends[edge, 1]] = is_close[ends[edge, 1], ends[edge, 0]] = 2
    for reached in range(2, min(distance, len(is_close))):
        for u in range(len(is_close)):
            for end in range(2 * len(ends)):
                near, far = ends[end >> 1, end & 1], ends[end >> 1, 1 - (end & 1)]
                if is_close[u, near] == reached and not is_close[u, far]:
                    is_close[u, far] = reached + 1


@borrowing_kernel
def _choose(state: _State, ends: Array, edge: int, change: int) -> None:
    state.is_chosen[edge] += change
    state.degree[ends[edge, 0]] += change
    state.degree[ends[edge, 1]] += change
    for vertex in range(len(state.barred)):
        state.barred[vertex] += change * (state.is_close[ends[edge, 0], vertex] + state.is_close[ends[edge, 1], vertex])


@borrowing_kernel
def _next_edge(family: Family, state: _State, ends: Array, start: int) -> int:
    """That may be chosen too. Parallel edges are alike, so they are taken in turn."""
    for edge in range(start, len(ends)):
        u, v = ends[edge, 0], ends[edge, 1]
        waits = edge > 0 and ends[edge - 1, 0] == u and ends[edge - 1, 1] == v and not state.is_chosen[edge - 1]
        is_too_close = len(state.barred) > 0 and state.barred[u] + state.barred[v] > 0
        has_a_full_end = max(state.degree[u], state.degree[v]) >= family.most_at_a_vertex
        if not (waits or is_too_close or has_a_full_end):
            return edge
    return -1


@borrowing_kernel
def _is_first_of_its_orbit(state: _State, size: int, symmetries: Array) -> bool:
    """If a set is not, then neither is any that adds later edges to it."""
    for element in range(symmetries.shape[1]):
        # Most images begin with a later edge than the set does.
        least = len(state.chosen)
        for position in range(size):
            least = min(least, symmetries[state.chosen[position], element])
        if least <= state.chosen[0] and _is_made_smaller(state, size, symmetries, element):
            return False
    return True


@borrowing_kernel
def _is_made_smaller(state: _State, size: int, symmetries: Array, element: int) -> bool:
    """Just if the image gains a smaller edge than any that it loses. Its edges are marked by adding 2."""
    least_gained = least_lost = len(state.chosen)
    for position in range(size):
        image = symmetries[state.chosen[position], element]
        if not state.is_chosen[image]:
            least_gained = min(least_gained, image)
        state.is_chosen[image] += 2
    for position in range(size):
        if state.is_chosen[state.chosen[position]] < 2:
            least_lost = min(least_lost, state.chosen[position])
    for position in range(size):
        state.is_chosen[symmetries[state.chosen[position], element]] -= 2
    return least_gained < least_lost


@borrowing_kernel
def _first_set(family: Family, state: _State, ends: Array) -> int:
    """Begin a graph. Returns the size of the set."""
    _find_close_vertices(state.is_close, ends, family.distance)
    for position in range(len(state.first)):
        state.chosen[position] = state.first[position]
        _choose(state, ends, state.first[position], 1)
    return len(state.first)


@borrowing_kernel
def _next_set(family: Family, state: _State, ends: Array, size: int, most: int) -> int:
    """In lexicographic order. Returns its size, or −1 after the last."""
    start = len(ends) if size == most else state.chosen[size - 1] + 1 if size else 0
    while True:
        edge = _next_edge(family, state, ends, start)
        if edge >= 0:
            state.chosen[size] = edge
            _choose(state, ends, edge, 1)
            size += 1
            if _is_first_of_its_orbit(state, size, family.symmetries):
                return size
        if size == 0:
            return -1
        size -= 1
        _choose(state, ends, state.chosen[size], -1)
        start = state.chosen[size] + 1


@borrowing_kernel
def _is_before_the_stop(state: _State, size: int) -> bool:
    for position in range(min(size, len(state.stop))):
        if state.chosen[position] != state.stop[position]:
            return bool(state.chosen[position] < state.stop[position])
    return size < len(state.stop)


@borrowing_kernel
def _next_coloring(state: _State, ends: Array, size: int, palette: int, position: int) -> bool:
    """Count on from `position`. Each color is at most 1 more than all before it."""
    while 0 <= position < size:
        state.colors[position] += 1
        edge = state.chosen[position]
        highest = 0
        clashes = False
        for earlier in range(position):
            highest, other = max(highest, state.colors[earlier]), state.chosen[earlier]
            for side in range(2 if state.colors[earlier] == state.colors[position] else 0):
                clashes |= ends[other, side] == ends[edge, 0] or ends[other, side] == ends[edge, 1]
        if state.colors[position] > min(highest + 1, palette):
            state.colors[position] = 0
            position -= 1
        elif not clashes:
            position += 1
    return position == size


@borrowing_kernel
def _fill(family: Family, state: _State, graphs: Array, pairs: Array, partial: Array) -> tuple[int, int]:
    """The state is always at the last case that was written."""
    cases = used = 0
    while state.place[0] < len(family.palettes):
        graph, size = state.place[0], state.place[1]
        ends = family.pairs[family.starts[graph] : family.starts[graph + 1]]
        palette, most = family.palettes[graph], family.most[graph]
        if cases == len(graphs) or used + len(ends) > len(partial):
            break

        # The next case colors the same set in another way, or else it colors a later set.
        has_a_case = size > 0 and _next_coloring(state, ends, size, palette, size - 1)
        while not has_a_case:
            size = _first_set(family, state, ends) if size < 0 else _next_set(family, state, ends, size, most)
            if size < 0 or not _is_before_the_stop(state, size):
                size = -1
                break
            if not family.is_maximal or size == most or _next_edge(family, state, ends, 0) < 0:
                has_a_case = _next_coloring(state, ends, size, palette, 0)
        state.place[0] = graph + 1 if size < 0 else graph
        state.place[1] = size

        if has_a_case:
            for edge in range(len(ends)):
                pairs[used + edge, 0], pairs[used + edge, 1] = ends[edge, 0], ends[edge, 1]
            for position in range(size):
                partial[used + state.chosen[position]] = state.colors[position]
            cases = push(graphs, cases, graph)
            used += len(ends)
    return cases, used
