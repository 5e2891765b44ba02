"""It works where people run it: in containers, threads, pools and daemons."""

import os
import shutil
import sqlite3
import stat
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.helpers import copy_of_edgecert, run_python, wait_for
from verifier import Graphs, claim, sweep

USE_A_KERNEL = """
from reducer.adjacency import _fill
from reducer.graph import Graph
from reducer.kernel import stop_interpreting
stop_interpreting()
print(Graph.from_pairs(3, [(0, 1), (1, 2)]).adjacency.neighbors, sum(_fill.compiled.stats.cache_hits.values()))
"""
COMPILED, LOADED = "[1 0 2 1] 0", "[1 0 2 1] 1"


@pytest.fixture
def container(tmp_path):
    """Permissions do not bind root, so files stand where Numba would make its folders."""
    copy = copy_of_edgecert(tmp_path / "install")
    for folder in {path.parent for path in (tmp_path / "install").rglob("*.py")}:
        shutil.rmtree(folder / "__pycache__", ignore_errors=True)
        (folder / "__pycache__").touch()
    (tmp_path / "tmp").mkdir()
    nowhere = dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], os.devnull)
    return nowhere | {"PYTHONPATH": copy, "TMPDIR": str(tmp_path / "tmp")}


def test_a_read_only_install_keeps_its_kernels_in_a_private_temporary_folder(container, tmp_path):
    assert [run_python(USE_A_KERNEL, **container) for _ in "12"] == [COMPILED, LOADED]
    (folder,) = (tmp_path / "tmp").iterdir()
    assert stat.S_IMODE(folder.stat().st_mode) == 0o700
    folder.chmod(0o777)  # Now anybody could have put code there.
    assert run_python(USE_A_KERNEL, **container) == COMPILED


def _flip_a_bit_of_machine_code(data):
    position = data.index(b"\x7fELF") + 100 if b"\x7fELF" in data else len(data) // 2
    return data[:position] + bytes([data[position] ^ 1]) + data[position + 1 :]


@pytest.mark.long
def test_a_damaged_cache_is_made_anew(tmp_path):
    def run():
        return run_python(USE_A_KERNEL, NUMBA_CACHE_DIR=str(tmp_path))

    assert run() == COMPILED
    for pattern, damage in [("*.nbi", lambda data: data[:40]), ("*.nbc", _flip_a_bit_of_machine_code)]:
        (path,) = tmp_path.rglob(pattern)
        path.write_bytes(damage(path.read_bytes()))
        assert run() == COMPILED
    assert run() == LOADED


def test_one_sweeps_end_leaves_anothers_workers_alone(tmp_path):
    def held(name):
        @claim(over=Graphs(max_vertices=2))
        def waits(graph):
            (tmp_path / f"{name} began").touch()
            return wait_for((tmp_path / f"{name} may end").exists)

        running = pool.submit(sweep, waits, jobs=2, timeout=100)
        wait_for((tmp_path / f"{name} began").exists)
        return running

    with ThreadPoolExecutor(2) as pool:
        sweeps = {name: held(name) for name in ("first", "second")}
        for name, running in sweeps.items():
            (tmp_path / f"{name} may end").touch()
            assert running.result().verdict == "holds"


@pytest.mark.parametrize(
    ("hold", "need"),
    [
        ("with numba.core.compiler_lock.global_compiler_lock: pause()", "numba.njit(lambda: 1)()"),
        ("Lazy().value", "Lazy().value"),
        ("import slow", "import slow; slow.READY"),
        ("sys.stderr.write('x' * 10**6)", "print(end='.', file=sys.stderr, flush=True)"),
    ],
)
def test_a_child_does_not_wait_for_a_thread_that_it_did_not_inherit(tmp_path, hold, need):
    (library := tmp_path / "site-packages").mkdir()
    (library / "slow.py").write_text("import __main__\n__main__.pause()\nREADY = True\n")
    code = f"""
        import functools, io, os, sys, threading, time, numba
        from verifier import Graphs, claim, sweep
        holding, parent = threading.Event(), os.getpid()

        def pause():
            if os.getpid() == parent:
                holding.set()
                time.sleep(1)

        class Lazy:
            value = functools.cached_property(lambda _: pause())

        class SlowTerminal(io.RawIOBase):
            writable = lambda _: True
            write = lambda _, data: pause() or len(data)
            flush = lambda _: None

        class Unflushed(io.TextIOWrapper):
            flush = lambda self: os.getpid() == parent or super().flush()

        sys.stderr = sys.__stderr__ = Unflushed(io.BufferedWriter(SlowTerminal()))

        def hold():
            {hold}

        @claim(over=Graphs(max_vertices=1))
        def mine(graph):
            {need}
            return True

        sweep(mine, timeout=0)  # Now nothing delays the fork.
        threading.Thread(target=hold).start()
        holding.wait()
        print(sweep(mine, timeout=20).verdict)
    """
    assert run_python(code, PYTHONPATH=str(library)) == "holds"


@pytest.mark.long
def test_threads_may_be_started_by_a_module_that_is_being_imported(tmp_path):
    (tmp_path / "experiment.py").write_text(
        "from concurrent.futures import ThreadPoolExecutor\n"
        "import networkx as nx, verifier\n"
        "calls = [lambda: verifier.index(nx.petersen_graph()), lambda: verifier.certify(nx.cubical_graph()),\n"
        "  lambda: verifier.extend(nx.cubical_graph(), timeout=90),\n"
        "  lambda: verifier.sweep('palette', max_vertices=5, timeout=90)]\n"
        "print(*ThreadPoolExecutor(8).map(lambda call: call().verdict, calls * 2))\n"
    )
    assert run_python("import experiment", PYTHONPATH=str(tmp_path)).split() == [
        *["class-2", "certified", "extendable", "holds"] * 2
    ]


def test_a_sweep_inside_a_pool():
    code = """
        import multiprocessing, verifier
        def verdict(name):
            return verifier.sweep(name, max_vertices=4, jobs=2, timeout=100).verdict
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(*pool.map(verdict, ["palette/printed", "palette/repaired"]))
    """
    assert run_python(code) == "refuted holds"


def test_with_sigchld_ignored():
    code = """
        import signal, networkx as nx, verifier
        signal.signal(signal.SIGCHLD, signal.SIG_IGN)
        print(verifier.index(nx.petersen_graph()).verdict, end=' ')
        print(verifier.sweep("palette", max_vertices=4, timeout=99).verdict)
    """
    assert run_python(code) == "class-2 holds"


def test_a_journal_that_another_process_creates_at_the_same_moment(tmp_path, monkeypatch):
    """The rival gets its turn after each statement in turn, and has a moment to finish unless it is locked out."""
    connect, subject = sqlite3.connect, claim(over=Graphs(max_vertices=2))(lambda _: True)
    for turn in range(1, 6):
        journal, rivals, statements = tmp_path / f"{turn}.db", [], []

        def before(statement, journal=journal, rivals=rivals, statements=statements, turn=turn):
            statements.append(statement)
            if len(statements) == turn:
                rivals.append(pool.submit(sweep, subject, journal=journal, jobs=1))
                threading.Event().wait(0.3)

        def watched(*arguments, before=before, **options):
            connection = connect(*arguments, **options)
            connection.set_trace_callback(before if threading.current_thread() is threading.main_thread() else None)
            return connection

        monkeypatch.setattr(sqlite3, "connect", watched)
        with ThreadPoolExecutor(1) as pool:
            assert sweep(subject, journal=journal, jobs=1).cases == rivals[0].result().cases == 3
