"""Published files with known answers. They are not part of the project, so these tests skip without them."""

import json
import os
import shlex
from pathlib import Path

import pytest

from tests.support.files import advice_in
from tests.support.helpers import ROOT
from verifier import certify, check, index
from verifier.engines.runs import ALGORITHMS
from verifier.formats.graphs import read_graphs
from verifier.formats.readers.hypergraphs import read_hmetis
from verifier.formats.source import open_source

FOLDER = Path(os.environ.get("EDGECERT_TEST_GRAPHS", ROOT.parent / "shared" / "graphs"))
MANIFEST = json.loads((FOLDER / "manifest.json").read_text()) if (FOLDER / "manifest.json").exists() else []


def entries(wanted):
    return pytest.mark.parametrize(
        "entry", list(filter(wanted, MANIFEST)), ids=lambda entry: entry["file"] if isinstance(entry, dict) else None
    )


@entries(lambda entry: entry["format"] != "hgr")
@pytest.mark.long
def test_figures_and_all_four_algorithms(entry):
    graphs = read_graphs(FOLDER / entry["file"])
    first = certify(graphs[0]).to_json() | {"graphs": len(graphs)}
    for key in ("graphs", "vertices", "edges", "max_degree", "self_loops", "repeated_edges"):
        assert first[key] == entry[key]
    assert {
        certify(graph, algorithm=algorithm, solver="none").verdict for graph in graphs for algorithm in ALGORITHMS
    } == {"certified"}


@entries(lambda entry: "chromatic_index" in entry)
@pytest.mark.long
def test_chromatic_index(entry, tmp_path):
    for graph in read_graphs(FOLDER / entry["file"]):
        index(graph).save(tmp_path / "c.npz")
        assert check(tmp_path / "c.npz", graph).establishes["chromatic_index"] == entry["chromatic_index"]


@entries(lambda entry: entry["format"] == "hgr")
@pytest.mark.parametrize("demand", [1, 2])
def test_hypergraphs(cli, entry, demand):
    hypergraph = read_hmetis(open_source(FOLDER / entry["file"])).hypergraph
    members = {}
    for vertex, hyperedge in hypergraph.incidence.edges.tolist():
        members.setdefault(hyperedge, []).append(vertex)
    distinct = len(set(map(tuple, members.values())))
    figures = hypergraph.n, distinct, hypergraph.m - distinct, hypergraph.degrees.max()
    assert figures == (entry["vertices"], entry["edges"], entry["repeated_edges"], entry["max_degree"])
    assert cli(f"orient --demand {demand} --out c.npz", FOLDER / entry["file"]).status == 1
    assert cli("check c.npz --graph", FOLDER / entry["file"]).status == 0


def awkward_files():
    for folder in map(FOLDER.with_name, ("inputs", "second-inputs", "third-inputs")):
        if (expected := folder / "expected.json").exists():
            for name, entry in json.loads(expected.read_text()).items():
                arguments = shlex.split(entry["args"]) if "args" in entry else [*entry["command"].split(), name]
                yield pytest.param(folder, arguments, entry, id=f"{folder.name}/{name}")


@pytest.mark.parametrize(("folder", "arguments", "entry"), list(awkward_files()))
def test_awkward_files_are_read_rightly_or_refused(cli, monkeypatch, folder, arguments, entry):
    monkeypatch.chdir(folder)
    ran = cli("", *arguments, "--json")
    if ran.status == 2 and (advice := advice_in(ran.err)):
        assert all(cli("", *arguments, *flags).status != 2 for flags in advice)
        ran = cli("", *arguments, *advice[0], "--json")
    if ran.status == 2:
        assert entry["need"] != "read" and not ran.out and any(name in ran.err for name in arguments[1:])
    else:
        assert (ran.rows[0] | {"graphs": len(ran.rows)}).items() >= entry["right"].items()
