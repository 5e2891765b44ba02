"""The lower bound that the paper cites: 2Δ−2 colors take Ω(log_Δ n) rounds, even on trees."""

import itertools
import random
from collections.abc import Iterator
from typing import Any

import networkx as nx

from reducer.graph import Graph
from reducer.local.network import Network
from reducer.local.programs import Program, run_program
from solver_models import cnf
from solver_models.recoloring import Task
from verifier.engines.recoloring import as_program, find_table
from verifier.engines.round_elimination import Problem, step
from verifier.engines.solvers.checked_sat import model_of
from verifier.explore.domains.instances import Instances
from verifier.explore.domains.records import Records
from verifier.paper.hosts import RecordsWithAChoice, full_tree
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Statement, Stronger, by_proof_alone


def points_and_lines(order: int) -> nx.Graph:
    """Of the affine plane of this prime order, without its vertical lines: regular of that degree, with girth 6."""
    graph = nx.empty_graph(2 * order**2)
    for x, slope, height in itertools.product(range(order), repeat=3):
        graph.add_edge(x * order + (slope * x + height) % order, order**2 + slope * order + height)
    return graph


def _network(degree: int, rounds: int) -> dict[str, Any]:
    return {"graph": points_and_lines(2 * degree - 1)}


def is_a_host(case: Any) -> bool:
    return nx.is_bipartite(case.graph) and {degree for _, degree in case.graph.degree} == {2 * case.degree - 1}


def girth_is_high(case: Any) -> bool:
    return bool(nx.girth(case.graph) >= 2 * case.rounds + 6)


def _algorithms_without_a_round(graph: nx.Graph, degree: int, palette: int) -> cnf.Formula:
    """A vertex sees its star of input edges. Each star is an input, and the far end of its edge sees just that edge."""
    formula = cnf.Formula()

    def gets(vertex: int, star: tuple[int, ...], neighbor: int) -> list[int]:
        return [formula.variable(vertex, star, neighbor, color) for color in range(palette)]

    for vertex, size in itertools.product(graph, range(1, degree + 1)):
        for star in itertools.combinations(graph[vertex], size):
            for neighbor in star:
                here, there = gets(vertex, star, neighbor), gets(neighbor, (vertex,), vertex)
                formula.add(*there)
                formula.clauses += ([-theirs, own] for own, theirs in zip(here, there, strict=True))
            for with_one_color in zip(*(gets(vertex, star, neighbor) for neighbor in star), strict=True):
                formula.at_most_one(with_one_color)
    return formula


@claim(
    name="lower-bound/deterministic",
    over=Instances("networks of girth 6 for Δ = 3, at T = 0", [{"degree": 3, "rounds": 0}], _network),
    assuming=[is_a_host, girth_is_high],
    is_sample=True,
)
def deterministic(case: Any, more_colors: int = 0) -> bool:
    """In a bipartite (2Δ−1)-regular network of girth at least 2T+6, no deterministic T-round algorithm colors all
    forests of degree at most Δ with 2Δ−2 colors.
    """
    formula = _algorithms_without_a_round(case.graph, case.degree, 2 * case.degree - 2 + more_colors)
    return model_of(formula) is None


def one_more_color_would_do(case: Any) -> bool:
    return not deterministic.conclusion(case, more_colors=1)


SINKLESS, MATCHING = "sinkless orientation", "maximal matching"


def _problem(name: str, degree: int) -> dict[str, Any]:
    """In the first, an active vertex takes one edge, A, and each passive vertex must be left one. In the second, an
    active vertex has a matched edge M, or points by P at neighbors that are all matched.
    """
    rest = degree - 1
    if name == SINKLESS:
        return {"problem": Problem.of([["A", *"B" * rest]], [["B", *["AB"] * rest]])}
    return {"problem": Problem.of([["M", *"O" * rest], "P" * degree], [["M", *["PO"] * rest], "O" * degree])}


class _Problems(Instances):
    @property
    def records(self) -> Records[Any]:
        return _ProblemRecords(self)


class _ProblemRecords(RecordsWithAChoice):
    def choice_of(self, case: Any) -> Any:
        sides = ("active", "passive", "active_after_a_step", "passive_after_a_step")
        lines = (*case.problem.in_lines(), *step(case.problem).in_lines())
        return dict(zip(sides, lines, strict=True))


def is_sinkless_orientation(case: Any) -> bool:
    return bool(case.name == SINKLESS)


@claim(
    name="lower-bound/fixed-point",
    over=_Problems(
        f"{SINKLESS} for every Δ from 3 to 24, with {MATCHING} at Δ = 3 as a control",
        [
            *({"name": SINKLESS, "degree": degree} for degree in range(3, 25)),
            {"name": MATCHING, "degree": 3},
        ],
        _problem,
    ),
    assuming=[is_sinkless_orientation],
)
def fixed_point(case: Any) -> bool:
    """Sinkless orientation is a fixed point of round elimination, and cannot be solved without a round."""
    return step(case.problem).is_the_same_as(case.problem) and not case.problem.needs_no_round


def the_plain_form_steps_to_it(case: Any) -> bool:
    plain = Problem.of([["A", *["AB"] * (case.degree - 1)]], [["B", *["AB"] * (case.degree - 1)]])
    return step(plain).is_the_same_as(case.problem)


def _trees(degree: int) -> Iterator[nx.Graph]:
    """One with all inner vertices of degree Δ, and one with every degree."""
    yield nx.Graph(full_tree(degree, 5))
    rng, tree = random.Random(degree), nx.path_graph(2)
    while len(tree) < 300:
        tree.add_edge(rng.choice([vertex for vertex, own in tree.degree if own < degree]), len(tree))
    yield tree


def recolors(program: Program, task: Task, tree: nx.Graph) -> bool:
    """As `simulate` runs it, from a coloring that is drawn at random."""
    rng, given = random.Random(0), nx.Graph()
    for parent, child in nx.bfs_edges(tree, 0):
        taken = {color for *_, color in given.edges([parent], data="color")}
        given.add_edge(parent, child, color=rng.choice(sorted(set(range(1, task.given + 1)) - taken)))
    sides, by_port = nx.bipartite.color(tree), [sorted(tree[vertex]) for vertex in range(len(tree))]
    inputs = [(sides[v], [given[v][w]["color"] for w in neighbors]) for v, neighbors in enumerate(by_port)]
    outputs, rounds = run_program(program, Network.of(Graph.from_pairs(len(tree), list(tree.edges))), 1, inputs)
    new = [dict(zip(neighbors, colors, strict=True)) for neighbors, colors in zip(by_port, outputs, strict=True)]
    ends_agree = all(1 <= new[v][w] == new[w][v] <= task.wanted for v, w in tree.edges)
    return rounds == 1 and ends_agree and all(len(set(colors)) == len(colors) for colors in outputs)


@claim(name="lower-bound/one-round", over=Instances("Δ = 3 and 4", [{"degree": 3}, {"degree": 4}]))
def one_round(case: Any, fewer_colors: int = 0, more_colors: int = 0) -> bool:
    """On 2-colored trees without identifiers, one round gets from 2Δ colors to 2Δ−1, and not to 2Δ−2."""
    possible = Task(case.degree, given=2 * case.degree, wanted=2 * case.degree - 1 - fewer_colors)
    impossible = Task(case.degree, given=2 * case.degree, wanted=2 * case.degree - 2 + more_colors)
    if (table := find_table(possible)) is None:
        return False
    runs = all(recolors(as_program(possible, table), possible, tree) for tree in _trees(case.degree))
    return runs and find_table(impossible.in_halves()) is None


def the_formula_admits_keeping_the_colors(case: Any) -> bool:
    palette = 2 * case.degree - 2
    return find_table(Task(case.degree, given=palette, wanted=palette).in_halves()) is not None


_NO_ALGORITHM: dict[str, Any] = {"algorithms": [], "profiles": []}
STATEMENT = Statement(
    "lower-bound",
    "the lower bound, which the paper cites",
    deterministic,
    [
        Form(
            deterministic,
            "question",
            Hard(one_more_color_would_do, "an algorithm with 2Δ−1 colors exists"),
            stronger=[Stronger("nor with 2Δ−1 colors", {"more_colors": 1})],
            **_NO_ALGORITHM,
        ),
        by_proof_alone(
            "lower-bound/all-sizes",
            "For Δ ≥ 3 and n ≥ (2Δ)^(2T+6), no deterministic T-round algorithm colors all forests of degree at most Δ "
            "on at most n vertices with 2Δ−2 colors. So at a fixed Δ, the problem takes Θ(log n) rounds.",
            "question",
            [],
        ),
        Form(
            fixed_point,
            "question",
            Hard(the_plain_form_steps_to_it, "the problem's plain form steps to it"),
            stronger=[Stronger(f"so is {MATCHING}", drop="is_sinkless_orientation")],
            **_NO_ALGORITHM,
        ),
        Form(
            one_round,
            "question",
            Hard(the_formula_admits_keeping_the_colors, "the same formula has a model if 2Δ−2 colors are given"),
            stronger=[
                Stronger("one round gets to 2Δ−2 colors", {"fewer_colors": 1}, bounds={"degree": 3}),
                Stronger("it does not get to 2Δ−1", {"more_colors": 1}, bounds={"degree": 3}),
            ],
            **_NO_ALGORITHM,
        ),
    ],
)
