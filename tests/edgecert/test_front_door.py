import doctest
import inspect
import pydoc
import shutil
import subprocess
import sys
import warnings
from pathlib import Path

import networkx as nx
import pytest

import verifier
from tests.support.helpers import EDGECERT, ROOT, run_python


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


def test_help_opens_with_an_example_that_runs():
    import edgecert

    assert pydoc.render_doc(edgecert, renderer=pydoc.plaintext).partition("DESCRIPTION\n")[2].lstrip()[:3] == ">>>"
    failed, attempted = doctest.testmod(edgecert)
    assert not failed and attempted


@pytest.mark.parametrize("own", ["verifier.py", "reducer.py", "solver_models.py", "reducer/__init__.py"])
def test_a_users_file_that_hides_a_package_of_ours_is_named_and_not_run(tmp_path, own):
    (tmp_path / own).parent.mkdir(exist_ok=True)
    (tmp_path / own).write_text("print('it ran')")
    (tmp_path / "script.py").write_text("import edgecert")
    ran = subprocess.run([sys.executable, tmp_path / "script.py"], capture_output=True, text=True)
    hiding = tmp_path / own.removesuffix("/__init__.py")
    assert ran.stdout == "" and ran.stderr.splitlines()[-1].startswith(f"ImportError: {hiding} hides edgecert's own")


def test_the_command_is_not_disturbed_by_such_a_file_beside_a_claim(tmp_path):
    for name in ("verifier.py", "reducer.py", "solver_models.py"):
        (tmp_path / name).write_text("raise SystemExit('it ran')")
    shutil.copy(ROOT / "examples" / "matchings.py", tmp_path)
    command = [EDGECERT, "sweep", "matchings.py", "--max-vertices", "3"]
    assert b"holds" in subprocess.check_output(command, cwd=tmp_path)


def test_examples_are_written_once_and_a_changed_one_is_never_replaced(cli):
    files = cli("examples --json").row["files"]
    assert [Path(file).read_bytes() for file in files] == [(ROOT / file).read_bytes() for file in files]
    assert len(files) == len(list((ROOT / "examples").glob("*.*"))) and cli("examples").status == 0

    Path("examples/snark.py").write_text("mine")
    Path("examples/luby.py").unlink()
    ran = cli("examples")
    assert ran.status == 2 and "examples/snark.py: it differs" in ran.err
    assert Path("examples/snark.py").read_text() == "mine" and not Path("examples/luby.py").exists()
    assert cli("examples a/b").status == 0 and Path("a/b/luby.py").exists()
    assert cli("examples a/b/luby.py").status == 2
