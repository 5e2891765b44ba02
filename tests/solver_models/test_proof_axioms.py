"""The hypotheses of each proof, evaluated as they stand on real runs of the reducer."""

import functools
import itertools
import operator
from collections import Counter

import networkx as nx
import numpy as np
import pytest
import z3

from solver_models.proofs import arithmetic, clustering, moves, switch, trees
from tests.support.helpers import can_complete, certify_planted, stuck_clique
from verifier import certify, extend
from verifier.engines.generate import random_regular
from verifier.engines.stages import stage_colors

FOLDS = {"and": np.logical_and, "or": np.logical_or, "+": np.add, "*": np.multiply, "-": np.subtract}
RELATIONS = {
    "=": operator.eq,
    "distinct": operator.ne,
    "<=": operator.le,
    "<": operator.lt,
    ">=": operator.ge,
    ">": operator.gt,
}
OTHERS = {"not": np.logical_not, "=>": lambda a, b: np.logical_not(a) | b, "if": np.where, "true": lambda: True}


def axis(size, number):
    return np.arange(size).reshape([-1 if i == number else 1 for i in range(3)])


def evaluate(term, world, bound=()):
    """`world` maps sorts to sizes and symbols to arrays. Each bound variable runs along an axis of its own."""
    if z3.is_var(term):
        return bound[-1 - z3.get_var_index(term)]
    if z3.is_quantifier(term):
        axes = range(len(bound), len(bound) + term.num_vars())
        inner = [axis(world[str(term.var_sort(i))], number) for i, number in enumerate(axes)]
        body = evaluate(term.body(), world, (*bound, *inner)) + np.zeros((1, 1, 1), bool)
        return (np.all if term.is_forall() else np.any)(body, axis=tuple(axes), keepdims=True)
    if z3.is_int_value(term) or z3.is_rational_value(term):
        return term.as_long()
    name, arguments = term.decl().name(), [evaluate(child, world, bound) for child in term.children()]
    if name in FOLDS:
        return functools.reduce(FOLDS[name], arguments)
    return (
        (RELATIONS | OTHERS)[name](*arguments)
        if name in RELATIONS | OTHERS
        else np.asarray(world[name])[tuple(arguments)]
    )


def false_parts(obligation, world):
    parts = obligation.hypotheses | {"conclusion": obligation.conclusion} | dict(enumerate(obligation.definitions))
    return [name for name, term in parts.items() if not np.all(evaluate(term, world))]


def small_runs(algorithm):
    yield certify_planted(algorithm=algorithm)
    results = (
        certify(nx.random_regular_graph(3, 80, seed), power=2, algorithm=algorithm, solver="none") for seed in range(60)
    )
    yield from itertools.islice((r for r in results if r.verdict == "certified" and r.hard_clusters), 5)


@pytest.mark.parametrize(("algorithm", "proof"), [("mis", moves.move_matching), ("ruling", moves.move_ruling)])
def test_the_move_axioms(algorithm, proof):
    (obligation,), moved = proof().obligations, 0
    for result in small_runs(algorithm):
        arrays, n, m = result._certificate.arrays, result.vertices, result.edges
        winner = np.zeros(m, int)
        winner[arrays["won"]] = arrays["winners"]
        # A vertex with no route has −1 for both of its edges, which here is one more edge, at no vertex.
        world = {
            "Vertex": n,
            "Edge": m,
            "at": np.column_stack([(arrays["edges"] == np.arange(n)[:, None, None]).any(axis=2), np.zeros(n, bool)]),
            "in_rest": arrays["phase1_colors"] > 0,
            "in_matching": np.isin(np.arange(m), arrays["matching"]),
            "is_won": np.isin(np.arange(m), arrays["won"]),
            "has_route": arrays["nearest"] >= 0,
            "nearest": arrays["nearest"],
            "first_hop": arrays["first_hop"],
            "winner": winner,
        }
        assert false_parts(obligation, world) == []
        assert "hops_are_in_rest" in false_parts(obligation, world | {"first_hop": arrays["parent_edge"]})
        moved += (arrays["moved"] != arrays["won"]).sum()
    assert moved


def shown(result, colors):
    table = np.zeros((result.vertices, result.palette + 1), bool)
    table[result._certificate.arrays["edges"], colors[:, None]] = True
    return table[:, 1:]


@pytest.mark.parametrize("profile", ["tight", "paper"])
def test_the_switch_axioms(profile):
    (obligation,), decisions = (switch.two_leaf_rule if profile == "tight" else switch.level_rule)().obligations, set()
    runs = [
        certify_planted(7, profile="paper"),
        certify_planted(7, {"uneven": 1}, profile="paper"),
        certify_planted(7, {"removed": 1, "trees": 4}, profile="paper"),
    ]
    if profile == "paper":
        graph = runs[0]._graph
        runs.append(certify(graph, roots=runs[0]._certificate.arrays["roots"].tolist(), profile="paper", solver="none"))
    for result in runs if profile == "paper" else small_runs("mis"):
        arrays = result._certificate.arrays
        kept = np.where(
            np.isin(np.arange(result.edges), arrays["reopened"]),
            arrays["phase1_colors"],
            stage_colors(result._certificate, "switch", result.palette),
        )
        for (first, second), (edge, _) in zip(arrays["winners"], arrays["moved"], strict=True):
            world = {
                "Vertex": result.vertices,
                "Color": result.palette,
                "before": shown(result, arrays["phase1_colors"]),
                "after": shown(result, kept),
                "on_level": (arrays["cluster"] == arrays["cluster"][first])
                & (arrays["depth"] == arrays["depth"][first]),
                "first": first,
                "second": second,
                "spare": result.palette - 1,
                "old": arrays["phase1_colors"][edge] - 1,
                "switches": edge in arrays["switched"],
            }
            assert false_parts(obligation, world) == []
            assert false_parts(obligation, world | {"switches": not world["switches"]})
            decisions.add(world["switches"])
    assert decisions == {True, False}


@pytest.mark.parametrize("algorithm", ["mis", "ruling"])
def test_the_clustering_axioms(algorithm):
    graph = nx.convert_node_labels_to_integers(nx.circular_ladder_graph(14))
    result = certify(graph, algorithm=algorithm, power=3, solver="none")
    arrays = result._certificate.arrays
    center = arrays["roots"][arrays["cluster"]]
    world = {
        "distance": nx.floyd_warshall_numpy(graph, range(28)),
        "is_root": arrays["depth"] == 0,
        "center": center,
        "ruler": center,
    }
    world |= {"power": 3, "reach": result.radius, "u": axis(28, 0), "v": axis(28, 1), "w": axis(28, 2)}
    containment, *others = clustering.clustering().obligations
    assert result.clusters > 1 and [false_parts(o, world) for o in (containment, *others)] == [[]] * 3
    assert "roots_are_apart" in false_parts(containment, world | {"power": 9})


@pytest.mark.parametrize(("algorithm", "name"), [("mis", "maximal-matching"), ("ruling", "ruling-edges")])
def test_the_counting_axioms(algorithm, name):
    (leaf_count,), by_name = (
        arithmetic.tight_leaf_count().obligations,
        {o.name: o for o in arithmetic.tight_hall_condition().obligations},
    )
    for result in (
        certify(random_regular(3, 100_000).edges, algorithm=algorithm, solver="none"),
        certify_planted(5, algorithm=algorithm),
    ):
        arrays = result._certificate.arrays
        targets, sent = arrays["nearest"][arrays["proposers"]], np.bincount(arrays["proposer_halves"])
        world = {
            "delta": result.max_degree,
            "proposals_of_a_half": sent.min(),
            "proposals_to_an_edge": np.bincount(targets).max(),
        }
        world |= {
            "halves_in_a_set": len(sent),
            "edges_they_reach": len(set(targets)),
            "leaves": sent.reshape(-1, 2).sum(axis=1),
        }
        world |= {
            f"level_{d}": np.bincount(arrays["cluster"][arrays["depth"] == d])[arrays["hard"]] for d in range(1, 5)
        }
        assert [false_parts(o, world) for o in (leaf_count, by_name[name], by_name["double-counting"])] == [[]] * 3


def test_the_papers_counting_axioms():
    arrays = certify_planted(7, profile="paper")._certificate.arrays
    targets = arrays["nearest"][arrays["proposers"]]
    world = {
        "delta": 7,
        "proposals_to_an_edge": np.bincount(targets).max(),
        "edges_reached": len(set(targets[arrays["proposer_halves"] < 2])),
    }
    assert false_parts(arithmetic.papers_degree_and_rank().obligations[0], world) == []


def regions(palette, **sets):
    counts = Counter("".join(name for name in "CPXYU" if color in sets.get(name, ())) for color in palette)
    return {f"in_{region}": counts[region] for region in trees.REGIONS}


def test_the_tree_axioms_at_every_vertex_of_a_blocked_tree():
    """X is found by brute force, as the colors with which a vertex's subtree cannot be completed."""
    result = certify_planted(instance={"depth": 2}, power=4, skip="switch")
    arrays, palette = result._certificate.arrays, {1, 2, 3, 4}
    colors = dict(zip(map(tuple, arrays["edges"].tolist()), arrays["phase1_colors"].tolist(), strict=True))
    tree = nx.bfs_tree(nx.Graph(edge for edge in colors if not colors[edge]), 0)

    def avoided(vertex):
        below = list(nx.bfs_edges(tree, vertex))
        at_vertex = {color for edge, color in colors.items() if vertex in edge}
        return {c for c in palette if c in at_vertex or not can_complete(below, colors | {(vertex, -1): c}, 4)}

    stuck, rigid, at_most, leaf = trees._induction()
    assert result.blocked_clusters == 2
    for vertex in tree:
        children = list(tree[vertex])
        world = {"delta": 3, "children": len(children), "violating_children": len(children)}
        if not children:
            assert false_parts(leaf, world | regions(palette, C={1, 2}, X=avoided(vertex))) == []
        for parent_color in ([{c} for c in avoided(vertex)] if vertex else [set()]) if children else []:
            x, y = map(avoided, children[:2])
            world |= regions(palette, P=parent_color, X=x, Y=y, U=palette - x - parent_color)
            assert [false_parts(o, world) for o in (stuck, rigid, *[at_most] * bool(vertex))] == [[]] * (
                2 + bool(vertex)
            )


def test_the_star_axioms_after_a_real_switch():
    result = next(
        r
        for seed in range(99)
        if (r := certify(nx.random_regular_graph(3, 14, seed), power=2, solver="none")).switches
        and r.radius == 2
        and (np.bincount(r._certificate.arrays["cluster"])[r._certificate.arrays["hard"]] == 4).all()
    )
    arrays = result._certificate.arrays
    table = shown(result, stage_colors(result._certificate, "switch", 4))
    x, y = (set(np.flatnonzero(table[leaf])) for leaf in arrays["winners"][0])
    world = {"delta": 3, "children": 3, "violating_children": 3} | regions(
        range(4), X=x, Y=y, U=set(range(4)) - (x & y)
    )
    assert false_parts(trees.star().obligations[0], world) == []


def test_the_chord_axioms_on_a_real_repair():
    graph, colored = stuck_clique(4)
    chord = min(colored, key=colored.get)
    coloring = extend(graph, {edge: color for edge, color in colored.items() if edge != chord}).coloring
    after = np.zeros((5, 6), bool)
    for edge in colored:
        after[list(edge), coloring[edge] - 1] = True
    world = {
        "Vertex": 5,
        "Color": 6,
        "after": after,
        "half": np.arange(6) < 3,
        "side": np.arange(5) > 0,
        "new": coloring[chord] - 1,
    }
    world |= {"first": chord[0], "second": max({1, 2, 3, 4} - set(chord))}
    for half in itertools.combinations(range(6), 3):
        assert false_parts(switch.recolored_chord(), world | {"half_afterwards": np.isin(np.arange(6), half)}) == []
