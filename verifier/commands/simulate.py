"""`simulate`: run a LOCAL algorithm, written as a program for one node, on any graph."""

import reprlib
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from reducer.local.network import Network
from reducer.local.programs import MAX_ROUNDS, Program, run_program
from verifier.arguments import within
from verifier.errors import InputError
from verifier.formats.objects import as_named_graph


@dataclass(frozen=True, repr=False)
class Simulation:
    """A finished run of a program at every vertex.

    `rounds` counts the rounds until the last node stopped. `outputs` maps each vertex to what its node returned, and
    `neighbors` maps it to the list of its neighbors, by port.
    """

    rounds: int
    outputs: dict[Any, Any]
    neighbors: dict[Any, list[Any]]

    def __repr__(self) -> str:
        return f"<Simulation: rounds={self.rounds}, outputs={reprlib.repr(self.outputs)}>"


def simulate(
    program: Program,
    graph: Any,
    *,
    inputs: Mapping[Any, Any] | None = None,
    seed: int = 0,
    max_rounds: int = MAX_ROUNDS,
) -> Simulation:
    """Run `program(node)` at every vertex, in synchronous rounds, and count those.

    Each `yield` is one round. It sends a dict from ports to messages, and gives the dict of those that arrived.
    A message that could be changed is copied. An exception, or more than `max_rounds`, raises `OracleError`.

    A node has its `id`, which is below `id_bound`, its `degree`, the graph's `max_degree`, and its `ports`. It also has
    its entry of `inputs` as `input`, a `random.Random` of its own as `random`, and `to_all(message)`.

    >>> import networkx as nx
    >>> def largest_nearby(node):
    ...     heard = yield node.to_all(node.id)
    ...     return max(node.id, *heard.values())
    >>> result = simulate(largest_nearby, nx.path_graph(3))
    >>> result.rounds, result.outputs
    (1, {0: 1, 1: 2, 2: 2})
    """
    named = as_named_graph(graph)
    if not callable(program):
        raise InputError(f"the program must be a function of one node, not {type(program).__name__}")
    labels, (offsets, neighbors, _) = named.labels, named.graph.adjacency
    for stranger in set(inputs or ()) - set(labels):
        raise InputError(f"the inputs name {stranger!r}, which is no vertex")
    outputs, rounds = run_program(
        program,
        Network.of(named.graph, within("the seed", seed, -(2**63), 2**64 - 1)),
        within("the limit on rounds", max_rounds, 0, 2**62),
        None if inputs is None else [inputs.get(label) for label in labels],
        labels.__getitem__,
    )
    by_port = ([labels[other] for other in own.tolist()] for own in np.split(neighbors, offsets[1:-1]))
    return Simulation(rounds, dict(zip(labels, outputs, strict=True)), dict(zip(labels, by_port, strict=False)))
