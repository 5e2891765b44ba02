"""Run a LOCAL algorithm that is written as a program for one node, and count its rounds."""

import copy
import inspect
import random
import traceback
from collections.abc import Callable, Generator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from reducer.errors import OracleError
from reducer.local.network import Network

MAX_ROUNDS = 10_000
_IMMUTABLE = {bool, bytes, float, int, str, type(None)}


@dataclass
class Node:
    """All that a node knows before the first round."""

    id: int
    id_bound: int
    degree: int
    max_degree: int
    input: Any
    _random_word: int

    @property
    def ports(self) -> range:
        return range(self.degree)

    @cached_property
    def random(self) -> random.Random:
        return random.Random(self._random_word)

    def to_all(self, message: Any) -> dict[int, Any]:
        return dict.fromkeys(self.ports, message)


Program = Callable[[Node], Any]
"""Each `yield` is a round: it sends a dict from ports to messages, and gives the dict of those that arrived."""


def _is_immutable(message: Any) -> bool:
    return type(message) in _IMMUTABLE or (type(message) in (tuple, frozenset) and all(map(_is_immutable, message)))


def _as_generator(program: Program, node: Node) -> Generator[Any, Any, Any]:
    started = program(node)
    return (yield from started) if inspect.isgenerator(started) else started


def run_program(
    program: Program,
    network: Network,
    max_rounds: int,
    inputs: Sequence[Any] | None = None,
    name_of: Callable[[int], object] = str,
) -> tuple[list[Any], int]:
    """Each vertex's output, and the rounds until the last has stopped. Port i leads to the i-th neighbor."""
    offsets, neighbors = (array.tolist() for array in network.graph.adjacency[:2])
    back = network.graph.adjacency.neighbors.argsort(kind="stable").tolist()
    name, words = getattr(program, "__name__", repr(program)), network.random_bits(purpose=7).tolist()
    running = {}
    for vertex, (own_id, degree) in enumerate(zip(network.ids.tolist(), network.graph.degrees.tolist(), strict=True)):
        own_input = None if inputs is None else copy.deepcopy(inputs[vertex])
        node = Node(own_id, network.id_bound, degree, network.max_degree, own_input, words[vertex])
        running[vertex] = _as_generator(program, node)
    outputs: list[Any] = [None] * network.graph.n
    inboxes: dict[int, Any] = dict.fromkeys(running)
    for rounds in range(max_rounds + 1):
        arriving: dict[int, dict[int, Any]] = {vertex: {} for vertex in running}
        for vertex, steps in list(running.items()):
            try:
                for port, message in _checked(steps.send(inboxes[vertex]), offsets[vertex + 1] - offsets[vertex]):
                    slot = offsets[vertex] + port
                    if (neighbor := neighbors[slot]) in arriving:
                        # A shared list would carry news without a round.
                        sealed = message if _is_immutable(message) else copy.deepcopy(message)
                        arriving[neighbor][back[slot] - offsets[neighbor]] = sealed
            except StopIteration as stop:
                outputs[vertex] = stop.value
                del running[vertex]
            except (Exception, SystemExit) as error:
                when = f"after round {rounds:,}" if rounds else "before round 1"
                where = f"at node {name_of(vertex)}, {when}{_line_of(error, program)}"
                raise OracleError(f"the program {name} failed {where}: {type(error).__name__}: {error}") from error
        if not running:
            return outputs, rounds
        inboxes = arriving
    raise OracleError(f"the program {name} still runs at node {name_of(min(running))} after {max_rounds:,} rounds")


def _checked(outbox: Any, degree: int) -> list[tuple[int, Any]]:
    if outbox is not None and not isinstance(outbox, Mapping):
        raise TypeError(f"it must yield a dict from ports to messages, not {type(outbox).__name__}")
    for port in outbox or ():
        if not hasattr(port, "__index__") or not 0 <= port < degree:
            raise ValueError(f"it sends to port {port!r}, and its {degree} ports are numbered from 0")
    return list(outbox.items()) if outbox else []


def _line_of(error: BaseException, program: Program) -> str:
    path = getattr(getattr(program, "__code__", None), "co_filename", None)
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == path]
    return f" ({path}, line {lines[-1]})" if lines else ""
