"""These helpers serve many tests. Their oracles and instances share no code with what they test."""

import contextlib
import functools
import inspect
import itertools
import os
import shutil
import signal
import sqlite3
import subprocess
import sys
import sysconfig
import textwrap
import time
from pathlib import Path

import networkx as nx
import psutil
import pytest

from solver_models.running import Deadline
from verifier import certify, claim
from verifier.engines.generate import planted
from verifier.explore.domains.nauty import find_geng

ROOT = Path(__file__).parents[2]
SAMPLES = ROOT / "tests" / "samples"
EDGECERT = str(Path(sys.executable).with_name("edgecert"))


PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def needs_program(name):
    """CI installs these, so there a missing one must fail."""
    return pytest.mark.skipif(not shutil.which(name) and not os.environ.get("CI"), reason=f"{name} is not installed")


def assert_proper(graph, coloring, palette):
    assert {frozenset(edge) for edge in coloring} == {frozenset(edge) for edge in graph.edges}
    assert all(1 <= color <= palette for color in coloring.values())
    assert len({(end, color) for edge, color in coloring.items() for end in edge}) == 2 * graph.size()


def can_complete(edges, colored, palette):
    if not edges:
        return True
    free = {e: set(range(1, palette + 1)) - {c for f, c in colored.items() if set(e) & set(f)} for e in edges}
    edge = min(edges, key=lambda e: len(free[e]))
    return any(can_complete([e for e in edges if e != edge], colored | {edge: c}, palette) for c in free[edge])


def planted_case(degree=3, **options):
    instance = planted(degree, **options)
    rows = zip(instance.graph.edges.tolist(), instance.precoloring.tolist(), strict=True)
    choices = {"roots": instance.roots.tolist(), "precoloring": {tuple(edge): color for edge, color in rows if color}}
    return instance.graph.to_networkx(), choices


def certify_planted(degree=3, instance=None, **options):
    graph, choices = planted_case(degree, **instance or {})
    return certify(graph, **choices, **{"solver": "none"} | options)


def stuck_clique(degree):
    """K_{Δ+1} for even Δ, with all edges away from vertex 0 in Δ−1 colors."""
    rim = degree - 1
    coloring = {(a + 1, b + 1): (a + b) % rim + 1 for a, b in itertools.combinations(range(rim), 2)}
    return nx.complete_graph(degree + 1), coloring | {(a + 1, degree): 2 * a % rim + 1 for a in range(rim)}


def start(*arguments, **options):
    """A command in a process group of its own, as a shell would start it."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True, "start_new_session": True}
    # A test run in the background inherits SIGINT as ignored.
    heed_ctrl_c = functools.partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    return subprocess.Popen([EDGECERT, *map(str, arguments)], preexec_fn=heed_ctrl_c, **pipes | options)


def wait_for(condition, seconds=120):
    end = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < end, "it never happened"
        time.sleep(0.02)
    return value


def are_gone(processes):
    def is_gone(process):
        try:
            return process.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    return all(map(is_gone, processes))


def geng_of_the_extra():
    """A system's nauty comes before this one, where there is both."""
    return str(Path(sysconfig.get_path("platlib"), "sage_wheels", "bin", "geng"))


def wrapped_geng(folder, version=None, flags=""):
    """The path of a geng that adds `flags`, and gives its version as `version`."""
    path = Path(folder) / "wrapped-geng"
    answer = f"""[ "$1" = --version ] && echo '{version}' && exit\n""" if version else ""
    flags = f"""[ "$1" = --version ] || set -- {flags} "$@"\n"""
    path.write_text(f"""#!/bin/sh\n{answer}{flags}exec '{find_geng()}' "$@"\n""")
    path.chmod(0o755)
    return str(path)


def assert_caught(ran, fault):
    assert (ran.status, ran.out) == (4, "") and fault in ran.err, (ran.out, ran.err)


def anything(domain):
    return claim(over=domain, batched=True)(lambda _: True)


def wrap(monkeypatch, owner, name, change):
    """`change` gets the honest function, and then its arguments."""
    honest = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *arguments: change(honest, *arguments))


def finished_shards(journal="j.db"):
    with contextlib.closing(sqlite3.connect(journal)) as connection:
        return connection.execute("SELECT count(*) FROM finished").fetchone()[0]


def run_sql(statement):
    with contextlib.closing(sqlite3.connect("j.db")) as connection, connection:
        assert connection.execute(statement).rowcount


def copy_of_edgecert(folder, *edit):
    """A folder for PYTHONPATH. An edit is a file's name, a text in it and what replaces that."""
    for package in ("reducer", "solver_models", "verifier", "edgecert"):
        if (ROOT / package).exists():
            shutil.copytree(ROOT / package, folder / package, ignore=shutil.ignore_patterns("*.tmp.*"))
    if edit:
        (path,) = folder.rglob(edit[0])
        assert edit[1] in path.read_text()
        path.write_text(path.read_text().replace(*edit[1:]))
    return str(folder)


def run_python(code, cwd=None, **environment):
    """What a fresh interpreter prints. It must neither fail nor hang."""
    command = [sys.executable, "-P", "-c", textwrap.dedent(code)]
    ran = subprocess.run(command, cwd=cwd, env=os.environ | environment, capture_output=True, text=True, timeout=120)
    assert ran.returncode == 0, ran.stderr
    return ran.stdout.strip()


def edit_function(monkeypatch, module, name, old, new):
    """Break one function of a module, by replacing a piece of its source."""
    source = textwrap.dedent(inspect.getsource(getattr(module, name)))
    assert source.count(old) == 1
    edited = {}
    exec(source.replace(old, new), vars(module), edited)
    monkeypatch.setattr(module, name, edited[name])


def with_coq(test):
    return pytest.mark.long(needs_program("coqc")(pytest.mark.usefixtures("coq")(test)))


def change_the_proofs(folder, monkeypatch, module, edits):
    """Have edgecert use a copy of the files for Coq, with these replacements in one of them."""
    from solver_models.coq import build

    honest_build = build.compiled(Deadline())
    for path in build.SOURCES.glob("*.v"):
        text = path.read_text()
        for honest, changed in edits.items() if path.stem == module else ():
            assert honest in text
            text = text.replace(honest, changed)
        (folder / path.name).write_text(text)
    monkeypatch.setattr(build, "SOURCES", folder)

    # What comes before the changed file need not be compiled again.
    (library := folder / "compiled").mkdir()
    for earlier in build.MODULES[: build.MODULES.index(module)]:
        for path in honest_build.glob(f"{earlier}.*"):
            shutil.copy(path, library)
    monkeypatch.setattr(build, "_folder_for", lambda key: contextlib.nullcontext(library))
