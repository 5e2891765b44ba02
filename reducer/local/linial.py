"""Linial's color reduction by polynomials, on a power graph.

It does nothing while there are fewer identifiers than the colors that it could reach. On G⁸ at Δ = 3, that is so up to
about two million vertices.
"""

import itertools
import math
from typing import NamedTuple

import numpy as np

from reducer.adjacency import Adjacency
from reducer.arrays import Array
from reducer.kernel import kernel
from reducer.local.balls import members_near
from reducer.local.network import Network


class LinialColoring(NamedTuple):
    colors: Array
    bound: int
    """All colors are below it."""
    rounds: int
    """On the power graph."""


def linial_coloring(network: Network, power: int, member: Array, degree: int) -> LinialColoring:
    """Color the members, each of which has at most `degree` others within `power`.

    It takes no round where the identifiers are already fewer than the O(degree²) colors that it can reach.
    """
    colors, bounds = network.ids.astype(np.int64), color_bounds(network.id_bound, degree)
    for bound in bounds[1:]:
        colors = _reduce(network.graph.adjacency, power, member, colors, math.isqrt(bound))
    return LinialColoring(colors, bounds[-1], len(bounds) - 1)


def color_bounds(id_bound: int, degree: int) -> list[int]:
    """The number of colors at the start, and after each round."""
    bounds = [id_bound]
    while (fewer := _smallest_field(bounds[-1], max(degree, 1)) ** 2) < bounds[-1]:
        bounds.append(fewer)
    return bounds


def _smallest_field(colors: int, degree: int) -> int:
    """The least prime q with a polynomial for each color, such that `degree` others cannot cover one."""
    least = min(
        max(degree * order + 1, _root_rounded_up(colors, order + 1)) for order in range(1, max(colors.bit_length(), 2))
    )
    return next_prime(least)


def next_prime(least: int) -> int:
    return next(q for q in itertools.count(least) if all(q % p for p in range(2, math.isqrt(q) + 1)))


def _root_rounded_up(value: int, exponent: int) -> int:
    return next(root for root in itertools.count(int(value ** (1 / exponent))) if root**exponent >= value)


def _evaluate(color: int, point: int, prime: int) -> int:
    """The polynomial whose coefficients are the digits of `color`."""
    value = 0
    term = 1
    while color:
        value = (value + color % prime * term) % prime
        term = term * point % prime
        color //= prime
    return value


@kernel
def _reduce(adjacency: Adjacency, power: int, member: Array, colors: Array, prime: int) -> Array:
    """A member's new color is the first point of its polynomial through which no rival's polynomial passes."""
    n = len(colors)
    reduced = np.zeros(n, np.int64)
    seen = np.full(n, -1, np.int32)
    queue = np.empty(n, np.int32)
    rivals = np.empty(n, np.int32)
    for vertex in range(n):
        if member[vertex]:
            count = members_near(adjacency, vertex, power, member, n, seen, queue, rivals)
            for point in range(prime):
                value = _evaluate(colors[vertex], point, prime)
                differing = 0
                while differing < count and _evaluate(colors[rivals[differing]], point, prime) != value:
                    differing += 1
                if differing == count:
                    reduced[vertex] = point * prime + value
                    break
    return reduced
