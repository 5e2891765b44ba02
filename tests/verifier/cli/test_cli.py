import os
import subprocess
import sys

import pytest

from tests.support.helpers import EDGECERT, start
from verifier.cli.main import app
from verifier.engines.generate import FAMILIES

COMMANDS = [command.callback.__name__ for command in app.registered_commands]


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example_and_json(cli, command):
    ran = cli(f"{command} --help")
    assert ran.status == 0 and "Example: edgecert" in ran.out and "--json" in ran.out


def test_help_imports_nothing_heavy():
    code = "import sys, verifier.cli.main; print({'numpy', 'numba', 'networkx', 'z3'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"


def test_version_and_completion(cli):
    assert cli("--version").out.startswith("edgecert 0.")
    asking = {"_EDGECERT_COMPLETE": "complete_bash", "COMP_WORDS": "edgecert cer", "COMP_CWORD": "1"}
    assert subprocess.run([EDGECERT], env=os.environ | asking, capture_output=True, text=True).stdout == "certify\n"


def test_the_story_fits_one_screen(cli):
    cli("generate planted --out g.txt")
    lines = cli("certify g.txt --precoloring g.precoloring.csv").out.splitlines()
    assert len(lines) <= 32 and max(len(line) for line in lines if "read as" not in line) <= 100
    assert "2 clusters: 2 hard, 2 blocked after Phase 1, 2 switched" in lines and lines[-1].startswith("certified")


def test_color_only_where_it_is_wanted(cli, monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert "32m" in cli("index -", stdin="C~").out
    monkeypatch.setenv("NO_COLOR", "1")
    assert "32m" not in cli("index -", stdin="C~").out


def test_names_cannot_steer_the_terminal(cli):
    out = cli("extend - --colors 0", stdin="[red]a \x1b[2Jb\n").out
    assert "[red]a" in out and "\x1b" not in out


@pytest.mark.parametrize("arguments", [["generate", "path", 100_000], ["claims"], ["claims", "--json"]])
def test_a_closed_pipe_is_quiet(arguments):
    process = start(*arguments)
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == ("", 141)


def test_a_terminal_without_unicode_still_gets_its_verdict():
    ran = subprocess.run(
        [EDGECERT, "index", "-"], input=b"C~", env=os.environ | {"PYTHONIOENCODING": "ascii"}, capture_output=True
    )
    assert ran.returncode == 0 and b"class-1" in ran.stdout


def test_a_crash_is_never_a_no(cli, monkeypatch):
    monkeypatch.setattr("verifier.engines.extension.index._try", lambda *_: 1 / 0)
    ran = cli("index -", stdin="C~")
    assert (ran.status, ran.out) == (4, "") and "no verdict" in ran.err


def test_with_several_results_no_outranks_undecided(cli):
    assert cli("extend - --colors 3", stdin="C~\nIheA@GUAo\n").status == 1
    assert cli("certify - --power 2", stdin="C~\nGr`HOk\n").status == 3


@pytest.mark.parametrize("line", ["--out g.txt", "--out a --coloring a", "--out .", "--out g.txt/c.npz"])
def test_outputs_never_destroy_anything(cli, write, line):
    path = write("g.txt", "1 2\n")
    assert cli(f"certify g.txt {line}").status == 2 and path.read_text() == "1 2\n"


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("suffix", ["txt", "csv", "g6", "s6", "col"])
def test_generated_graphs_read_back(cli, family, suffix):
    sizes = " ".join(["6", "3"][: len(FAMILIES[family][1])])
    made = cli(f"generate {family} {sizes} --out g.{suffix} --json").row
    read = cli(f"index g.{suffix} --json").row
    assert [read[key] for key in ("vertices", "edges", "max_degree")] == [
        made[key] for key in ("vertices", "edges", "max_degree")
    ]


@pytest.mark.parametrize(("degree", "vertices"), [(3, 10), (3, 1000), (20, 200), (9, 10)])
def test_random_regular_graphs(cli, degree, vertices):
    made = cli(f"generate regular --degree {degree} --vertices {vertices} --json").row
    assert (made["max_degree"], 2 * made["edges"]) == (degree, degree * vertices)


def test_planted_side_files_follow_dimacs_numbering(cli):
    cli("generate planted --out g.col")
    assert cli("certify g.col --roots g.roots.txt --precoloring g.precoloring.csv --json").row["blocked_clusters"] == 2


@pytest.mark.parametrize(
    "line",
    [
        "nonsense",
        "regular",
        "regular --vertices 5",
        "planted --trees 3",
        "planted --degree 900",
        "complete",
        "complete 999999",
        "petersen --chords 1",
        "path 1",
    ],
)
def test_generate_refuses(cli, line):
    ran = cli(f"generate {line}")
    assert (ran.status, ran.out) == (2, "") and ran.err.startswith("error:")


def test_an_output_that_fails_does_not_cost_the_verdict(cli):
    cli("generate cycle 999 --out g.txt")
    ran = cli("index g.txt --figure f.svg --json")
    assert (ran.status, ran.row["chromatic_index"]) == (2, 3) and "too large to draw" in ran.err
