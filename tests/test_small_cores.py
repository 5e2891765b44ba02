"""A small core is found when somebody asks for it, and is checked like any other."""

import dataclasses
import pickle

import networkx as nx
import pytest

from solver_models import extension
from tests.helpers import can_complete
from verifier import InternalError, check, extend, index
from verifier.engines import solving


@pytest.fixture
def shrinkings(monkeypatch):
    calls, shrunk = [], solving.shrunk
    monkeypatch.setattr(solving, "shrunk", lambda *given: calls.append(given) or shrunk(*given))
    return calls


def petersen_with_three_colors(**options):
    return extend(nx.petersen_graph(), colors=3, **options)


def test_the_verdict_and_its_reason_do_not_wait_for_it(shrinkings):
    result = petersen_with_three_colors()
    assert (result.verdict, result.evidence) == ("blocked", "drat") and "DRAT" in result.reason and not shrinkings
    assert result.core.minimal and len(result.core.uncolored) == 12 and not can_complete(result.core.uncolored, {}, 3)
    assert check(result).ok and len(shrinkings) == 1


def test_a_time_limit_covers_it(shrinkings):
    petersen_with_three_colors(timeout=100)
    assert len(shrinkings) == 1


@pytest.mark.parametrize(
    "use",
    [
        lambda result: result.to_json(),
        lambda result: pickle.loads(pickle.dumps(result)).to_json(),
        lambda result: dataclasses.replace(result),
        lambda result: result._certificate.arrays["core"].tolist(),
        repr,
    ],
)
def test_nothing_shows_whether_it_was_put_off(use):
    assert use(petersen_with_three_colors()) == use(petersen_with_three_colors(timeout=100))


def test_a_core_that_was_shrunk_too_far_is_not_shown(monkeypatch):
    result, shrunk = petersen_with_three_colors(), solving.shrunk

    def less_one_edge(*given):
        refutation = shrunk(*given)
        return refutation._replace(core=dataclasses.replace(refutation.core, edges=refutation.core.edges[:-1]))

    monkeypatch.setattr(solving, "shrunk", less_one_edge)
    with pytest.raises(InternalError, match="rejected"):
        _ = result.core


def test_the_solvers_own_clauses_are_not_trusted(monkeypatch):
    """With one wrong clause, the solver refutes a formula that is not the graph's."""
    encode = extension.encode

    def with_a_wrong_clause(problem):
        formula = encode(problem)
        formula.clauses[0] = []
        return formula

    monkeypatch.setattr(extension, "encode", with_a_wrong_clause)
    for decide in (petersen_with_three_colors, lambda: index(nx.petersen_graph())):
        with pytest.raises(InternalError, match="rejected"):
            decide()
