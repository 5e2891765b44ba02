"""The claims on the lower bound, and the engines under them."""

import itertools
import random
from types import SimpleNamespace

import networkx as nx
import pytest

from solver_models import cnf, recoloring
from solver_models.coq import build
from solver_models.recoloring import Task
from tests.support.helpers import with_coq
from verifier import InputError, InternalError, OracleError, check, one_round_recoloring, prove, simulate, sweep
from verifier.engines.recoloring import as_program, find_table, is_right
from verifier.engines.round_elimination import Problem, step
from verifier.engines.solvers import checked_sat
from verifier.paper.claims import lower_bound

SIX_TO_FIVE = Task(3, given=6, wanted=5)


def test_the_statements_fit_on_one_screen():
    lines = (build.SOURCES / "LowerBound.v").read_text().splitlines()
    assert len(lines) <= 35 and max(map(len, lines)) <= 120


@with_coq
def test_the_lower_bound_is_proved_with_algorithms_on_either_side_of_it():
    result = prove("lower-bound/deterministic")
    assert (result.verdict, result.checked_by) == ("proved", "coq")
    assert [own.name for own in result.obligations] == ["too_few_rounds", "one_more_color", "enough_rounds"]


def test_without_coq_the_bound_is_checked_for_no_round_and_is_not_proved():
    result = sweep("lower-bound/deterministic")
    assert (result.verdict, result.applicable) == ("holds", 1) and "T = 0" in result.scope
    assert prove("lower-bound/deterministic").verdict == "unknown"


def test_a_network_of_lower_degree_has_an_algorithm():
    case = SimpleNamespace(graph=lower_bound.points_and_lines(3), degree=3, rounds=0)
    assert not lower_bound.is_a_host(case) and not lower_bound.deterministic.conclusion(case)


def test_a_step_on_sinkless_orientation_is_the_published_one():
    stepped = step(Problem.of([["A", "B", "B"]], [["B", "AB", "AB"]]))
    assert stepped == Problem.of([[["{B}"], ["{A,B}"], ["{A,B}"]]], [[["{A,B}"], *[["{A,B}", "{B}"]] * 2]])


def step_by_definition(problem):
    """On tuples, with no shortcut."""
    sets = [frozenset(own) for size in (1, 2, 3) for own in itertools.combinations(problem.labels, size)]
    tuples = list(itertools.product(sets, repeat=problem.degree))

    def choices(own):
        return {tuple(sorted(choice)) for choice in itertools.product(*own)}

    safe = [own for own in tuples if choices(own) <= problem.passive]
    active = [
        own for own in safe if not any(own != other and all(map(frozenset.issubset, own, other)) for other in safe)
    ]
    used = set(itertools.chain(*active))
    passive = [own for own in tuples if used.issuperset(own) and choices(own) & problem.active]
    names = {own: "{" + ",".join(sorted(own)) + "}" for own in sets}
    return Problem(*(frozenset(tuple(sorted(map(names.get, own))) for own in side) for side in (active, passive)))


@pytest.mark.parametrize("seed", range(30))
def test_a_step_agrees_with_the_definition(seed):
    rng, configurations = random.Random(seed), list(itertools.combinations_with_replacement("ABC", 3))
    problem = Problem(*(frozenset(rng.sample(configurations, rng.randint(1, 8))) for _ in range(2)))
    assert step(problem) == step_by_definition(problem)


def test_a_fixed_point_that_needs_no_round_does_not_pass():
    anything_goes = Problem.of(["AAA"], ["AAA"])
    assert step(anything_goes).is_the_same_as(anything_goes)
    assert not lower_bound.fixed_point.conclusion(SimpleNamespace(problem=anything_goes))


def test_maximal_matching_is_shown_not_to_be_a_fixed_point(cli, tmp_path):
    assert sweep("lower-bound/fixed-point", degree=5).verdict == "holds"
    result = sweep("lower-bound/fixed-point", degree=3, drop=["is_sinkless_orientation"])
    assert result.counterexample["choice"]["active_after_a_step"] == ["{M,O} {O}^2", "{M} {O,P}^2"]
    result.save(tmp_path / "matching.json")
    assert check(tmp_path / "matching.json").verdict == "valid"


def test_one_round_saves_one_color_and_not_two():
    result = sweep("lower-bound/one-round")
    assert (result.verdict, result.applicable) == ("holds", 2)
    assert [len(list(Task(degree, 2 * degree, 1).views())) for degree in (3, 4)] == [600, 9_800]


@pytest.mark.parametrize(
    ("task", "exists"),
    [
        (Task(3, given=6, wanted=4), False),
        (Task(3, given=6, wanted=5, rounds=0), False),
        (Task(3, given=5, wanted=5, rounds=0), True),
        (Task(3, given=4, wanted=4).in_halves(), True),
        (Task(4, given=6, wanted=6).in_halves(), True),
    ],
    ids=["not in halves", "no round", "nothing to do", "halves at 3", "halves at 4"],
)
def test_the_controls(task, exists):
    assert (find_table(task) is not None) == exists


def test_a_table_with_one_wrong_entry_is_noticed():
    table = find_table(SIX_TO_FIVE)
    view = next(iter(table))
    neighbor = view._replace(color=view.at_black[1])
    assert is_right(SIX_TO_FIVE, table) and not is_right(SIX_TO_FIVE, table | {view: table[neighbor]})


def test_a_formula_that_forgets_the_white_side_is_noticed(monkeypatch):
    honest = recoloring.algorithms_for

    def forgetful(task):
        formula = honest(task)
        white = {-number for name, number in formula.variables.items() if name[1] == "white"}
        formula.clauses = [clause for clause in formula.clauses if not white.issuperset(clause)]
        return formula

    monkeypatch.setattr("verifier.engines.recoloring.algorithms_for", forgetful)
    with pytest.raises(InternalError, match="too many edges"):
        find_table(Task(3, given=6, wanted=4))


def test_a_no_without_a_proof_is_no_verdict(monkeypatch):
    monkeypatch.setattr(checked_sat.cnf, "solve", lambda formula, with_proof: cnf.Outcome(False, proof="0\n"))
    with pytest.raises(InternalError, match="rejected the solver's proof"):
        find_table(SIX_TO_FIVE)


def test_a_program_whose_ends_disagree_fails_on_the_trees():
    table, tree = find_table(SIX_TO_FIVE), nx.balanced_tree(2, 5)
    assert lower_bound.recolors(as_program(SIX_TO_FIVE, table), SIX_TO_FIVE, tree)

    def white_ends_count_down(node):
        colors = yield from as_program(SIX_TO_FIVE, table)(node)
        return colors if node.input[0] else [6 - color for color in colors]

    assert not lower_bound.recolors(white_ends_count_down, SIX_TO_FIVE, tree)


@pytest.mark.parametrize("degree", [2, 3, 4])
def test_simulate_runs_the_algorithm_on_a_tree(degree):
    tree, rng = nx.balanced_tree(degree - 1, 5), random.Random(degree)
    for parent, child in nx.bfs_edges(tree, 0):
        taken = {color for *_, color in tree.edges(parent, data="color")}
        tree[parent][child]["color"] = rng.choice(sorted(set(range(1, 2 * degree + 1)) - taken))
    ports, side = simulate(lambda node: None, tree).neighbors, nx.bipartite.color(tree)
    inputs = {v: (side[v], [tree[v][w]["color"] for w in ports[v]]) for v in tree}
    run = simulate(one_round_recoloring(degree), tree, inputs=inputs)
    new = {(v, w): color for v in tree for w, color in zip(ports[v], run.outputs[v], strict=True)}
    assert run.rounds == 1 and all(new[v, w] == new[w, v] for v, w in tree.edges)
    assert check({edge: new[edge] for edge in tree.edges}, tree, colors=2 * degree - 1).verdict == "valid"


@pytest.mark.parametrize(
    ("at_b", "why"),
    [((True, [1]), "black and white"), ((False, [2]), "agree on its color"), ((False, [7]), "from 1 to 6")],
)
def test_the_algorithm_refuses_an_input_that_is_no_coloring(at_b, why):
    with pytest.raises(OracleError, match=why):
        simulate(one_round_recoloring(3), [("a", "b")], inputs={"a": (True, [1]), "b": at_b})
    with pytest.raises(InputError, match="the degree"):
        one_round_recoloring(5)
