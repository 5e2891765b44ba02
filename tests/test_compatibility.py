"""The two promises: released names keep working, and released files keep opening. Only ever add to this."""

import inspect
import json
import shutil

import pytest
import typer

import verifier
from tests.helpers import SAMPLES
from verifier.cli.main import app


@pytest.mark.parametrize(
    "path",
    [*sorted(SAMPLES.glob("certificate-*")), *sorted(SAMPLES.glob("counterexample-*"))],
    ids=lambda path: path.name,
)
def test_released_files_still_check(path):
    assert verifier.check(path).verdict == "valid"


def test_a_released_journal_still_resumes(cli):
    for name in ("journal-1.db", "journal-1.claim.py", "journal-1.g6"):
        shutil.copy(SAMPLES / name, name)
    ran = cli("sweep journal-1.claim.py --graphs journal-1.g6 --journal journal-1.db --timeout 0 --json")
    assert (ran.row["verdict"], ran.row["cases"], ran.row["applicable"]) == ("holds", 3, 2)


def surface():
    python = {name: getattr(verifier, name) for name in verifier.__all__}
    commands = typer.main.get_command(app).commands
    return {
        **{
            name: [] if name.endswith("Error") else list(inspect.signature(value).parameters)
            for name, value in python.items()
        },
        **{
            f"edgecert {name}": [flag for p in command.params for flag in p.opts if flag[0] == "-"]
            for name, command in commands.items()
        },
    }


def test_released_names_arguments_and_flags_are_still_there():
    now = surface()
    for name, released in json.loads((SAMPLES / "surface.json").read_text()).items():
        assert set(released) <= set(now[name])
