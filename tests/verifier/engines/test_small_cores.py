"""The core of a no is shrunk before the checker sees it, and the checker then sees it once."""

import networkx as nx
import pytest

from solver_models import extension
from tests.support.helpers import can_complete, wrap
from verifier import InternalError, check, extend, index
from verifier.checker import formula
from verifier.engines import verification
from verifier.engines.extension import shrinking


def petersen_with_three_colors(**options):
    return extend(nx.petersen_graph(), colors=3, **options)


@pytest.mark.parametrize("timeout", [None, 100])
def test_the_core_is_minimal_and_is_the_one_in_the_certificate(timeout):
    result = petersen_with_three_colors(timeout=timeout)
    assert (result.verdict, result.evidence) == ("blocked", "drat") and "DRAT" in result.reason
    assert result.core.minimal and len(result.core.uncolored) == 12 and not can_complete(result.core.uncolored, {}, 3)
    assert check(result).ok and len(result._certificate.arrays["core"]) == 12


@pytest.mark.parametrize(
    ("ask", "work"),
    [
        (petersen_with_three_colors, ["verify", "_clauses"]),
        (lambda: index(nx.petersen_graph()), ["verify", "_clauses"]),
        (lambda: extend(nx.path_graph(4), {(0, 1): 1, (2, 3): 2}, colors=2), ["verify"]),
    ],
)
def test_an_answer_is_verified_once_whatever_is_done_with_it(monkeypatch, tmp_path, ask, work):
    calls = []
    for owner, name in ((verification, "verify"), (formula, "_clauses")):
        wrap(monkeypatch, owner, name, lambda honest, *given: calls.append(honest.__name__) or honest(*given))
    result = ask()
    result.to_json(), result.save(tmp_path / "c.npz"), result.draw(tmp_path / "why.svg")
    assert calls == work


def test_a_core_that_was_shrunk_too_far_is_not_shown(monkeypatch):
    wrap(monkeypatch, shrinking, "edges_of", lambda honest, core: honest(core)[:-1])
    with pytest.raises(InternalError, match="rejected"):
        petersen_with_three_colors()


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
