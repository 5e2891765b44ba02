"""No `holds` from shards that do not belong together."""

import contextlib
import importlib
import sqlite3
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from tests.support.helpers import SAMPLES, anything, copy_of_edgecert, finished_shards, run_python, wrap, wrapped_geng
from verifier import Graphs, InputError, Instances, InternalError, Patches, claim, sweep

# One line of `palette/printed`, changed so that it holds.
ONE_LINE = ("palette.py", "<= 2 * max_degree(graph) - 2", "<= 2 * max_degree(graph) + 2")
CUBIC = """
import numpy as np
from verifier import Graphs, claim

@claim(over=Graphs(connected=True, regular=3, max_vertices=16), batched=True)
def anything(graphs):
    return np.ones(len(graphs), bool)
"""


def test_a_worker_whose_geng_cuts_otherwise_is_an_error(cli, write, cluster, tmp_path):
    """It gives the same version, and -x20 is where releases before 2.7 cut."""
    write("cubic.py", CUBIC)
    address, _ = cluster({}, {"EDGECERT_GENG": wrapped_geng(tmp_path, flags="-x20")})
    ran = cli(f"sweep cubic.py --scheduler {address}")
    assert (ran.status, ran.out) == (2, "") and "has another geng" in ran.err and "the worker at tcp://" in ran.err


def test_a_worker_with_an_edited_claim_is_an_error_and_leaves_nothing_in_the_journal(cli, cluster, tmp_path):
    address, _ = cluster({"PYTHONPATH": copy_of_edgecert(tmp_path / "copy", *ONE_LINE)})
    ran = cli(f"sweep palette/printed --max-vertices 4 --scheduler {address} --journal j.db")
    assert (ran.status, ran.out, finished_shards()) == (2, "", 0) and "has another edgecert" in ran.err
    assert cli("sweep palette/printed --max-vertices 4 --journal j.db --json").row["verdict"] == "refuted"


@pytest.mark.parametrize("flags", ["-x20", ""])
def test_a_journal_does_not_go_on_with_another_geng(cli, write, monkeypatch, tmp_path, flags):
    write("cubic.py", CUBIC)
    cli("sweep cubic.py --max-vertices 8 --journal j.db")
    monkeypatch.setenv("EDGECERT_GENG", wrapped_geng(tmp_path, None if flags else "2.6", flags))
    ran = cli("sweep cubic.py --max-vertices 8 --journal j.db")
    assert ran.status == 2 and ("cuts up a family has changed" if flags else "and is now 2.6") in ran.err


def test_a_geng_that_is_replaced_during_a_sweep_is_an_error(monkeypatch, tmp_path):
    (tmp_path / "other").mkdir()
    other = Path(wrapped_geng(tmp_path / "other", flags="-x20"))
    monkeypatch.setenv("EDGECERT_GENG", geng := wrapped_geng(tmp_path))

    @claim(over=Graphs(connected=True))
    def upgrades(graph):
        return len(graph) != 2 or bool(other.replace(geng))

    with pytest.raises(InputError, match="judged shard 3 has another geng"):
        sweep(upgrades, max_vertices=4, jobs=1)


@pytest.mark.parametrize(
    ("domain", "message"),
    [
        (Graphs(connected=True), "20 graphs on 5 vertices, where there are 21"),
        (Graphs().choosing(lambda graph: [{}]), "33 graphs on 5 vertices, where there are 34"),
        (Graphs(connected=True, regular=4, max_vertices=5), "0 graphs on 5 vertices, where there are 1 "),
        (Patches(max_vertices={4: 5}), "20 graphs on 5 vertices, where there are 21"),
    ],
)
def test_a_generator_that_misses_one_graph_and_says_nothing_is_an_error(monkeypatch, tmp_path, domain, message):
    # At most 9 edges, which leaves out the complete graph on 5 vertices and nothing else.
    geng = Path(wrapped_geng(tmp_path))
    real = geng.read_text().split("'")[-2]
    geng.write_text(
        f"""#!/bin/sh\n'{real}' "$@" 2>/dev/null | grep -v '^D~{{$' > "$0.$$"\n"""
        """cat "$0.$$"; echo ">Z $(wc -l < "$0.$$") graphs" >&2\n"""
    )
    monkeypatch.setenv("EDGECERT_GENG", str(geng))
    with pytest.raises(InternalError, match=message):
        sweep(claim(over=domain, batched=True)(lambda _: True), max_vertices=5)


def test_a_journal_that_already_has_a_wrong_count_is_an_error(cli):
    cli("sweep palette --max-vertices 4 --journal j.db")
    with contextlib.closing(sqlite3.connect("j.db")) as connection, connection:
        connection.execute("""UPDATE finished SET tally = replace(tally, '"4": 6', '"4": 7')""")
    ran = cli("sweep palette --max-vertices 4 --journal j.db")
    assert (ran.status, ran.out) == (4, "") and "j.db: the journal is damaged, as the counts of shard 4" in ran.err


@pytest.mark.parametrize(
    ("domain", "agreement"),
    [
        (Graphs(max_vertices=8), "OEIS A000088 up to order 8"),
        (Graphs(trees=True, max_vertices=13), "OEIS A000055 up to order 13"),
        (Graphs(regular=True, max_vertices=11), "OEIS A005176 up to order 11"),
        (Graphs(regular=True, connected=True, max_vertices=11), "OEIS A005177 up to order 11"),
        (Graphs(regular=3, max_vertices=13), "OEIS A005638 up to order 12"),
        (Graphs(regular=4, max_vertices=11), "OEIS A033301 up to order 11"),
        (Graphs(regular=5, max_vertices=10), "OEIS A165626 up to order 10"),
        (Graphs(regular=6, connected=True, max_vertices=11), "OEIS A006822 up to order 11"),
        (
            Graphs(connected=True, max_degree=3, max_vertices=10),
            "OEIS A001349 up to order 4, OEIS A243393 up to order 10",
        ),
        (Graphs(regular=3, max_degree=2, max_vertices=6), None),
        (Graphs(min_degree=1, max_vertices=5), None),
        (Graphs(trees=True, regular=True, max_vertices=5), None),
    ],
)
def test_a_sweep_says_with_which_counts_it_was_compared(domain, agreement):
    assert sweep(claim(over=domain, batched=True)(lambda _: True)).counts_agree_with == agreement


MODULE = """
import dataclasses, enum, functools, logging, random, re, threading
from random import choice
import networkx as nx, numpy as np
import helper
from verifier import Graphs, claim

MOST = 9
TABLE, BANNED, ARRAY, SHAPE = {"most": [9]}, {"x", "y", "z"}, np.array([9]), nx.path_graph(9)
LOG, PATTERN, SEEN = logging.getLogger("mine"), re.compile("a+"), {}
UNUSED = 1

class Size(enum.Enum):
    LARGE = 9

@dataclasses.dataclass
class Limits:
    most: int
    LEAST = 0

    @property
    def room(self):
        return self.most + 0

LIMITS = Limits(9)

def descend(n, slack=0):
    return descend(n - 1) + 1 if n else slack

def adding(extra):
    return lambda n: n + extra

shifted = functools.partial(adding(0), 9)

@claim(over=Graphs(connected=True, max_vertices=4))
def small(graph):
    SEEN[len(graph)] = LOG and PATTERN and choice([1]) and SHAPE.degree and Limits.LEAST
    bounds = [MOST, TABLE["most"][0], 3 * len(BANNED), ARRAY[0], len(SHAPE), Size.LARGE.value, LIMITS.room]
    return bool(len(graph) <= min(*bounds, descend(9), shifted(), helper.most()))
"""
HELPER = "LIMIT = 9\ndef most():\n    return LIMIT\n"


@pytest.fixture
def load(cli, write, monkeypatch, tmp_path):
    """Import the claim afresh, as a new process would."""
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)

    def forget():
        for name in ("mine", "helper"):
            sys.modules.pop(name, None)

    def load_claim(module=MODULE, helper=HELPER):
        write("mine.py", module), write("helper.py", helper), forget(), importlib.invalidate_caches()
        return importlib.import_module("mine").small

    yield load_claim
    forget()


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ("MOST = 9", "MOST = 3", "`MOST`"),
        ('"most": [9]', '"most": [3]', "`TABLE`"),
        ('"y", "z"', '"x"', "`BANNED`"),
        ("np.array([9])", "np.array([3])", "`ARRAY`"),
        ("path_graph(9)", "path_graph(3)", "`SHAPE`"),
        ("LARGE = 9", "LARGE = 3", "`Size`"),
        ("Limits(9)", "Limits(3)", "`LIMITS`"),
        ("self.most + 0", "self.most - 6", "`LIMITS`"),
        ("slack=0", "slack=-6", "`descend`"),
        ("adding(0)", "adding(-6)", "`shifted`"),
        ("LIMIT = 9", "LIMIT = 3", "`LIMIT`"),
        ("return LIMIT", "return LIMIT - 6", "`most`"),
    ],
)
def test_a_journal_notices_what_makes_a_claim_object_false(load, old, new, named):
    assert sweep(load(), journal="j.db").verdict == "holds"
    changed = load(MODULE.replace(old, new), HELPER.replace(old, new))
    with pytest.raises(InputError, match=f"{named}.* has changed"):
        sweep(changed, journal="j.db")
    assert sweep(changed).verdict == "refuted"


def test_a_journal_goes_on_after_what_changes_nothing(load, tmp_path):
    subject = load()
    first = sweep(subject, journal="j.db")
    assert sweep(subject, journal="j.db", timeout=0) == first  # It has filled SEEN.
    load("# A comment.\n" + MODULE.replace("UNUSED = 1", "UNUSED = 2"))
    code = "import mine, verifier; print(verifier.sweep(mine.small, journal='j.db', timeout=0).verdict)"
    assert run_python(code, PYTHONPATH=str(tmp_path), PYTHONHASHSEED="7") == "holds"


def test_a_journal_knows_the_code_that_ran_and_not_the_file_on_disk(load, write):
    stale, edited = load(), MODULE.replace("<= min(", "> min(")
    write("mine.py", edited)
    sweep(stale, journal="j.db")
    with pytest.raises(InputError, match="the claim's code has changed"):
        sweep(load(edited), journal="j.db")


@pytest.mark.parametrize(
    "module", [MODULE, MODULE.replace("import helper\n", "").replace("    SEEN[", "    import helper\n    SEEN[")]
)
def test_a_journal_of_a_file_notices_its_sibling(load, module):
    load(module)
    sweep("mine.py", journal="j.db")
    load(module, HELPER.replace("9", "3"))
    with pytest.raises(InputError, match="`LIMIT` has changed"):
        sweep("mine.py", journal="j.db")


def test_a_journal_copes_with_a_web_of_objects(cli):
    nodes = [SimpleNamespace(number=number) for number in range(20)]
    for node in nodes:
        node.others = nodes[:]
    subject = claim(over=Graphs(max_vertices=2))(lambda _: nodes[-1].number > 0)
    assert sweep(subject, journal="j.db").ok
    nodes[-1].number = 0
    with pytest.raises(InputError, match="has changed"):
        sweep(subject, journal="j.db")


def test_a_journal_notices_a_changed_domain(cli, write):
    def over(domain):
        return claim(over=domain)(lambda case: getattr(case, "n", 0) < 5)

    write("g.g6", "C~\n")
    for one, other, options in [
        (Instances("some", [{"n": 1}]), Instances("some", [{"n": 7}]), {"journal": "a.db"}),
        (Graphs(regular=3), Graphs(regular=4), {"journal": "b.db", "graphs": "g.g6"}),
    ]:
        sweep(over(one), **options)
        with pytest.raises(InputError, match="has changed"):
            sweep(over(other), **options)


def test_a_claims_own_modules_travel_to_the_workers_or_are_named(cli, load, cluster, tmp_path):
    (theirs := tmp_path / "theirs").mkdir()
    address, _ = cluster({"PYTHONPATH": str(theirs)})
    subject = load()
    assert cli(f"sweep mine.py --scheduler {address} --json").row == cli("sweep mine.py --json").row
    assert sweep(subject, scheduler=address) == sweep(subject)

    # A lock cannot be pickled, so this module has to be on the worker.
    staying = HELPER + "import threading\nLOCK = threading.Lock()\n"
    load(helper=staying.replace("9", "3"))
    ran = cli(f"sweep mine.py --scheduler {address}")
    assert ran.status == 2 and "has no module 'helper'" in ran.err
    (theirs / "helper.py").write_text(staying)
    ran = cli(f"sweep mine.py --scheduler {address}")
    assert (ran.status, ran.out) == (2, "") and "differs in `LIMIT`" in ran.err
    load(helper=staying)
    assert cli(f"sweep mine.py --scheduler {address} --json").row["verdict"] == "holds"


def resumed_by_a_copy(folder, edit, name, **options):
    """Return what an edited copy of edgecert makes of `j.db`, with no time to judge any shard that is left."""
    code = f"""
        import logging, sys, verifier
        from verifier.explore import spot_check
        logging.basicConfig(stream=sys.stdout)
        spot_check._SECONDS = 100
        try:
            print(verifier.sweep({name!r}, journal="j.db", timeout=0, **{options!r}).verdict)
        except verifier.InputError as error:
            print(error)
    """
    return run_python(code, PYTHONPATH=copy_of_edgecert(folder / "copy", *edit))


@pytest.mark.parametrize(
    ("edit", "outcome"),
    [
        (ONE_LINE, "the claim's code has changed, as shard 2 is now judged otherwise"),
        (
            ("palette.py", 'name="palette/printed"', 'name="palette/printed", revision=2'),
            "revision was 1, and is now 2",
        ),
        (("palette.py", 'Graphs(connected="wlog")', "Graphs()"), "scope was all connected graphs up to 7"),
        (
            ("palette.py", 'with 2Δ−2 colors."""', 'Reworded."""\n    # So.'),
            "judged 2 of those again, and found no difference\nrefuted",
        ),
    ],
    ids=["now true", "a new revision", "another domain", "reworded"],
)
def test_a_journal_knows_a_built_in_claim_by_its_revision_and_its_judgments(cli, tmp_path, edit, outcome):
    cli("sweep palette/printed --journal j.db --jobs 1")
    assert outcome in resumed_by_a_copy(tmp_path, edit, "palette/printed")


@pytest.mark.parametrize(
    "edit",
    [
        ("vocabulary.py", "int(max(degree for", "int(min(degree for"),
        ("palette.py", "- 2 - fewer_colors", "- 2 - fewer_colors and graph.size() != 15"),
        ("extension/index.py", "Deadline()).lower", "Deadline()).lower + 1"),
    ],
    ids=["a helper", "false only on the last graph", "an engine"],
)
def test_a_journal_that_holds_is_refused_by_code_that_would_not_have_written_it(cli, tmp_path, edit):
    assert cli("sweep palette --max-vertices 6 --journal j.db").status == 0
    before = Path("j.db").read_bytes()
    assert "is now judged otherwise" in resumed_by_a_copy(tmp_path, edit, "palette", max_vertices=6)
    assert Path("j.db").read_bytes() == before


def test_a_plan_with_patches_outside_the_scope_is_an_error(monkeypatch):
    wrap(monkeypatch, Patches, "shards", lambda honest, _, bounds: honest(Patches(max_vertices={3: 2, 4: 2}), bounds))
    with pytest.raises(InternalError, match="outside the scope"):
        sweep(anything(Patches(max_vertices={3: 2})))


def test_a_refused_journal_is_left_as_it_was(cli, write):
    before = (SAMPLES / "journal-1-options.db").read_bytes()
    journal = write("j.db", before)
    assert cli("sweep star --journal j.db").status == 2 and journal.read_bytes() == before


def test_an_upgraded_journal_says_what_it_could_not_compare(cli, write):
    for name in ("journal-1.db", "journal-1.claim.py", "journal-1.g6"):
        write(name, (SAMPLES / name).read_bytes())
    first, again = (cli("sweep journal-1.claim.py --graphs journal-1.g6 --journal journal-1.db") for _ in "12")
    assert "did not record modules" in first.err and "did not record" not in again.err
    assert "another release or copy of edgecert judged 1" in again.err
