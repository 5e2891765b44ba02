import inspect
import subprocess
import sys
import warnings

import networkx as nx
import pytest

import verifier
from tests.helpers import run_python


def test_edgecert_has_the_names_of_verifier():
    import edgecert
    import edgecert.choices
    import verifier.choices

    for new, old in ((edgecert, verifier), (edgecert.choices, verifier.choices)):
        assert new.__all__ == old.__all__ and all(getattr(new, name) is getattr(old, name) for name in old.__all__)
    assert run_python("import edgecert, sys; print('numpy' in sys.modules, hasattr(edgecert, 'cli'))") == "False False"


def test_python_m_edgecert_is_the_command():
    ran = subprocess.run([sys.executable, "-m", "edgecert", "extend", "-", "--colors", "2"], input=b"Bw", stdout=-1)
    assert ran.returncode == 1 and b"blocked" in ran.stdout
    assert subprocess.check_output([sys.executable, "-m", "edgecert", "--help"]).startswith(b"Usage: edgecert ")


@pytest.mark.parametrize(
    ("ask", "verdict"),
    [
        (lambda: verifier.extend(nx.cycle_graph(3), colors=2), "blocked"),
        (lambda: verifier.index(nx.petersen_graph(), timeout=0), "unknown"),
        (lambda: verifier.sweep("palette/printed"), "refuted"),
        (lambda: verifier.sweep("palette/repaired", max_vertices=2), "vacuous"),
    ],
)
def test_a_no_is_still_true_but_warns(ask, verdict):
    result = ask()
    with pytest.warns(UserWarning, match=f"'{verdict}': test `.ok`") as caught:
        assert result
    assert result.ok is False and caught[0].filename == __file__


def test_a_yes_is_true_in_silence():
    with warnings.catch_warnings(action="error"):
        for result in (verifier.extend(nx.cycle_graph(3), colors=3), verifier.index(nx.cycle_graph(3))):
            assert result and result.ok is True


def test_shared_options_are_keywords_like_any_other():
    assert inspect.signature(verifier.certify).parameters["power"].default == 8
    assert verifier.certify(graph=nx.cubical_graph(), power=9).power == 9
    with pytest.raises(TypeError, match="max_verts"):
        verifier.sweep("palette", max_verts=3)
    with pytest.raises(TypeError):
        verifier.sweep("palette", 3)
