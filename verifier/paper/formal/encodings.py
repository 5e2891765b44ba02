"""A claim's case as the parameters of a formal statement. Several instances stand for "for some root", say."""

import itertools
import random
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import networkx as nx
import numpy as np

from solver_models.coq.queries import Argument, Instance
from verifier.choices import Pair, edges_of, maximal_matchings
from verifier.engines.plain_auction import in_both_directions
from verifier.explore.domains.patch import Patch
from verifier.paper.claims import balancing, shattering
from verifier.paper.vocabulary import levels, max_degree, routes_to

Rows = Iterable[Sequence[int]]


def _flat(rows: Rows) -> list[int]:
    return list(itertools.chain(*rows))


def _one(vertex: int) -> Argument:
    return Argument("as_one", [[vertex]])


def _number(value: int) -> Argument:
    return Argument("as_number", [[value]])


def _edges(edges: Rows) -> Argument:
    return Argument("as_edges", [_flat(edges)])


def _graph(edges: Rows, degree: int) -> Argument:
    return Argument("as_graph", [_flat(edges), [degree]])


def _coloring(rows: Sequence[Sequence[int]]) -> Argument:
    return Argument("as_coloring", [_flat(row[:2] for row in rows), [row[2] for row in rows]])


def _clustered(graph: nx.Graph, roots: Sequence[int], forest: Rows) -> list[Argument]:
    """A vertex that the forest does not reach is its own parent, which no forest allows."""
    trees = nx.Graph(list(forest))
    trees.add_nodes_from(graph)
    reached = nx.multi_source_dijkstra_path(trees, roots)
    paths = [reached.get(vertex, [vertex, vertex]) for vertex in range(len(graph))]
    lists = [[path[0] for path in paths], [path[-2:][0] for path in paths], [len(path) - 1 for path in paths]]
    return [_graph(graph.edges, max_degree(graph)), Argument("as_forest", lists)]


def _routing(order: int, rest: Rows, matching: Sequence[Pair], routes: Rows) -> Argument:
    """The given routes, and for every other vertex any shortest one."""
    hop = list(range(order))
    for route in [*itertools.chain(*routes_to(nx.Graph(list(rest)), matching)), *routes]:
        for vertex, following in itertools.pairwise(route):
            hop[vertex] = following
    for u, v in matching:
        hop[u], hop[v] = v, u
    return Argument("as_routing", [_flat(matching), hop])


def _host(patch: Patch) -> tuple[int, Argument, list[list[int]]]:
    graph, colors = patch.with_pendant_edges()
    rows = [[u, v, color] for (u, v), color in zip(graph.edges.tolist(), colors.tolist(), strict=True)]
    return graph.n, _graph(graph.edges.tolist(), patch.degree), rows


def _on_patch(patch: Patch, choices: Iterable[Sequence[Argument]]) -> Iterator[Instance]:
    order, graph, rows = _host(patch)
    return (Instance(order, [graph, _coloring(rows), *choice]) for choice in choices)


def _rooted_levels(tree: nx.Graph) -> dict[tuple[int, ...], list[Argument]]:
    return {tuple(own): [_one(root), _number(k)] for root in tree for k, own in enumerate(levels(tree, root))}


def patch_alone(patch: Patch) -> Iterator[Instance]:
    return _on_patch(patch, [[]])


def some_center(patch: Patch) -> Iterator[Instance]:
    return _on_patch(patch, ([_one(vertex)] for vertex in patch.shape))


def some_side(patch: Patch) -> Iterator[Instance]:
    return _on_patch(patch, ([_one(0), Argument("as_truth", [[is_odd]])] for is_odd in (0, 1)))


def some_level(patch: Patch) -> Iterator[Instance]:
    """One vertex alone shows fewer than Δ colors, so of such levels one is enough."""
    own = _rooted_levels(patch.shape)
    return _on_patch(patch, (choice for level, choice in own.items() if len(level) > 1 or level == (0,)))


def some_cycle(patch: Patch) -> Iterator[Instance]:
    cycles: list[list[int]] = [[], *nx.simple_cycles(patch.shape)]
    return _on_patch(patch, ([_one(0), Argument("as_list", [cycle])] for cycle in cycles))


def _switch(case: Any, switches: bool, *more: Argument) -> Iterator[Instance]:
    """With one draw of what the other clusters switch."""
    order, graph, rows = _host(case.patch)
    u, w = case.winners
    spare = case.patch.palette
    rng, at_u = random.Random(repr(rows)), [row for row in rows if u in row[:2]]
    own = next((row for row in at_u if row[2] == case.color), at_u[0])
    others = [
        rng.choice([None, *(row for row in rows if row[0] == vertex and row[2])])
        for vertex in case.patch.shape
        if vertex not in case.winners
    ]
    after = [[*row[:2], spare] if row in others or (switches and row is own) else row for row in rows]
    yield Instance(
        order, [graph, _coloring(rows), _coloring(after), _one(u), _one(own[0] + own[1] - u), _one(w), *more]
    )


def two_leaves(case: Any) -> Iterator[Instance]:
    return _switch(case, len({case.patch.colors[leaf] for leaf in case.winners}) == 1)


def two_leaves_on_a_level(case: Any) -> Iterator[Instance]:
    shown = frozenset().union(*(case.patch.colors[vertex] for vertex in case.level))
    return _switch(case, len(shown) < case.patch.degree, *_rooted_levels(case.patch.shape)[tuple(case.level)])


def _wants(wants: Sequence[Sequence[int]]) -> Argument:
    return Argument("as_wants", [_flat((vertex, edge) for vertex, own in enumerate(wants) for edge in own)])


def incidences(hypergraph: Any) -> Iterator[Instance]:
    yield Instance(hypergraph.vertices, [_wants(hypergraph.incident)])


def proposals_and_radius(case: Any) -> Iterator[Instance]:
    yield Instance(len(case.wants), [_wants(case.wants), *map(_number, (case.sent, case.load, case.radius))])


def _some_coins(hypergraph: Any) -> list[int]:
    """The hyperedges to hold back."""
    rng = random.Random(str(hypergraph))
    return [edge for edge in range(len(hypergraph.hyperedges)) if rng.random() < 0.5]


def held_back(hypergraph: Any) -> Iterator[Instance]:
    quota = shattering.quota_in(hypergraph.incident)
    numbers = map(_number, (quota.sent, quota.load, quota.reserve))
    coins = Argument("as_numbers", [_some_coins(hypergraph)])
    yield Instance(hypergraph.vertices, [_wants(hypergraph.incident), *numbers, coins])


def reserve_is_kept(hypergraph: Any) -> bool:
    """By the reducer, with the coins of `held_back`."""
    coins = ~np.isin(np.arange(len(hypergraph.hyperedges)), _some_coins(hypergraph))
    own = shattering.copies_with(hypergraph.incident, coins[None])
    return shattering.keeps_its_reserve(own, own.proposals, shattering.quota_in(hypergraph.incident))


def ruling_set(case: Any, power: int = 2) -> Iterator[Instance]:
    clustered = _clustered(case.graph, case.roots, case.forest)
    yield Instance(len(case.graph), [*clustered, _number(power), _number(case.hops)])


def clusters_alone(case: Any) -> Iterator[Instance]:
    yield Instance(len(case.graph), _clustered(case.graph, case.roots, case.forest))


def network_and_rounds(case: Any) -> Iterator[Instance]:
    """The black vertices are at an odd distance from the first."""
    black = [vertex for vertex, distance in nx.shortest_path_length(case.graph, 0).items() if distance % 2]
    arguments = [_graph(case.graph.edges, case.degree), Argument("as_subset", [black]), _number(case.rounds)]
    yield Instance(len(case.graph), arguments)


def rooted_tree(case: Any) -> Iterator[Instance]:
    clustered = _clustered(case.graph, case.roots, case.graph.edges)
    yield Instance(len(case.graph), [*clustered, _one(case.roots[0]), _number(case.radius)])


def most_proposals(case: Any) -> Iterator[Instance]:
    """Every vertex that may propose to the edge does."""
    graph, routes = case.graph, routes_to(case.graph, case.matching)[case.matching.index(case.target)]
    routing = _routing(len(graph), graph.edges, case.matching, routes)
    yield Instance(len(graph), [routing, _edges(graph.edges), _number(max_degree(graph) + 1), _one(case.target[0])])


def winning_routes(case: Any) -> Iterator[Instance]:
    graph, winners = case.graph, Argument("as_list", [[route[0] for route in case.routes]])
    yield Instance(
        len(graph), [_routing(len(graph), graph.edges, case.matching, case.routes), _edges(graph.edges), winners]
    )


def _phase_two(graph: nx.Graph, case: Any, matching: Sequence[Pair], routes: Rows) -> list[Argument]:
    routing = _routing(len(graph), edges_of(graph, without=case.forest), matching, routes)
    return [*_clustered(graph, case.roots, case.forest), routing]


def routed_leaves(case: Any) -> Iterator[Instance]:
    yield Instance(len(case.graph), _phase_two(case.graph, case, case.matching, case.routes))


def proposing_leaves(case: Any) -> Iterator[Instance]:
    """The claim leaves out the matching where no leaf proposes."""
    graph, matched = case.instance.graph, set(_flat(case.matching))
    elsewhere = nx.Graph(edge for edge in edges_of(graph, without=case.forest) if not matched.intersection(edge))
    routes = [(leaf, end) for leaf, edge in case.proposals.items() for end in edge if graph.has_edge(leaf, end)]
    yield Instance(len(graph), _phase_two(graph, case, [*case.matching, *nx.maximal_matching(elsewhere)], routes))


def some_matching(case: Any) -> Iterator[Instance]:
    """The claim keeps only the winners and their moved edges, which some maximal matching must give."""
    graph, trees = case.graph, nx.Graph(list(case.forest))
    one, two = list(range(len(graph))), list(range(len(graph)))
    for (first, _), (second, _) in zip(case.winners[::2], case.winners[1::2], strict=True):
        root = min(nx.node_connected_component(trees, first).intersection(case.roots))
        one[root], two[root] = first, second
    routes = [(leaf, sum(edge) - leaf) for leaf, edge in case.winners]
    rest = [_coloring(case.coloring), Argument("as_map", [one]), Argument("as_map", [two]), _edges(case.reopened)]
    for matching in maximal_matchings(edges_of(graph, without=case.forest)):
        if all(edge in matching or leaf not in _flat(matching) for leaf, edge in case.winners):
            yield Instance(len(graph), [*_phase_two(graph, case, matching, routes), *rest])


def _history(order: int, steps: Iterable[Iterable[Pair]]) -> Argument:
    """Encode a relation for each step, with one number for each vertex, whose bits are its row."""
    rows = [sum(1 << v for u, v in pairs if u == vertex) for pairs in steps for vertex in range(order)]
    return Argument("as_history", [rows])


def auction(case: Any) -> Iterator[Instance]:
    """Hand Coq a whole run, so that each of its steps must follow the formal rule."""
    order, states = len(case.graph), list(balancing.run_of(case))
    offset = in_both_directions(case.offsets)
    yield Instance(
        order,
        [
            *(_edges(case.graph.edges), _number(case.precision), _number(case.phases)),
            Argument("as_table", [[max(offset.get((u, v), 0), 0) for u in range(order) for v in range(order)]]),
            _history(order, (state.arcs for state in states)),
            _history(order, ([arc[::-1] for arc in state.asked] for state in states[1:])),
            _history(order, (state.granted for state in states[1:])),
            Argument("as_rows", [[state.prices[vertex] for state in states for vertex in range(order)]]),
            Argument("as_sequence", [[state.level for state in states]]),
        ],
    )


def edge_at_a_split(case: Any) -> Iterator[Instance]:
    numbers = (case.levels, case.depth, case.left, case.right, *case.held, case.below, case.size)
    yield Instance(0, [*map(_number, numbers), Argument("as_truth", [[case.is_lower]])])


def edge_in_a_stage(case: Any) -> Iterator[Instance]:
    yield Instance(0, [*map(_number, (case.width, case.left, case.right))])
