"""A kind of evidence is added in one place, and a kind that was not added is an error everywhere."""

import pkgutil
from importlib import import_module
from pathlib import Path

import networkx as nx
import pytest

from tests.support.helpers import copy_of_edgecert, run_python
from verifier import InternalError, check, extend
from verifier.checker.certificate import Certificate, Invalid
from verifier.checker.evidence.table import EVIDENCE
from verifier.checker.questions.table import QUESTIONS
from verifier.checker.verify import verify
from verifier.engines.extension import catalog
from verifier.engines.extension.finding import Finding
from verifier.formats.certificates import write_certificate

CHECK = """
from verifier.checker.certificate import require
from verifier.checker.constraints import Constraints
from verifier.checker.evidence.kind import Evidence

def check(certificate, constraints):
    (edge,) = certificate.integers("empty", (1,), 0, constraints.graph.m - 1)
    require(constraints.lists.get(edge) == [], "empty-list: the edge has a color")

EVIDENCE = Evidence(name="empty-list", format_version=9, about=Constraints, verdict="blocked", check=check)
"""
METHOD = """
from verifier.engines.extension.finding import Finding
from verifier.model.reason import Reason

def empty_list(part, turns):
    for edge in (edge for edge, colors in part.lists.items() if not colors):
        core = part.edges[[edge]]
        yield Finding("looking", "empty-list", {"empty": core}, explain, core, minimal=True)

def explain(accepted):
    ((u, v),) = accepted.question.named.pairs(accepted.arrays["empty"])
    return Reason(f"the list of {u}–{v} is empty")
"""


def test_a_new_kind_of_evidence_takes_two_files_and_two_lines(tmp_path):
    source = Path(copy_of_edgecert(tmp_path / "copy"), "verifier")
    (source / "checker/evidence/empty_list.py").write_text(CHECK)
    (source / "engines/extension/methods/empty_list.py").write_text(METHOD)
    for table, opening, line in [
        ("checker/evidence/table.py", "_FILES = (\n", '    "empty_list",\n'),
        ("engines/extension/catalog.py", "_TABLE = {\n", '    "empty_list:empty_list": _Use.EXTEND,\n'),
    ]:
        (source / table).write_text((source / table).read_text().replace(opening, opening + line))
    code = """
        import edgecert, numpy
        result = edgecert.extend([("a", "b"), ("b", "c")], colors=3, lists={("b", "c"): []})
        result.save("c.npz"), result.draw("why.svg")
        print(result.verdict, result.evidence, result.core.uncolored, numpy.load("c.npz")["format_version"])
        print(result.reason, edgecert.check("c.npz").verdict, sep="\\n")
    """
    printed = run_python(code, tmp_path, PYTHONPATH=str(source.parent)).splitlines()
    assert printed == ["blocked empty-list [('b', 'c')] 9", "the list of b–c is empty", "valid"]


def test_a_method_cannot_find_a_kind_that_is_not_in_the_table(monkeypatch):
    def inventive(part, turns):
        yield Finding("counting", "degrees", {}, explain=None)

    monkeypatch.setattr(catalog, "FOR_EXTEND", [inventive])
    with pytest.raises(InternalError, match="'degrees' is not in the table of evidence"):
        extend(nx.star_graph(3), colors=2)


@pytest.mark.parametrize("change", [{"evidence": "degrees"}, {"kind": "extended"}])
def test_such_a_kind_is_neither_accepted_nor_written(change, tmp_path):
    honest = extend(nx.star_graph(3), colors=2)._certificate
    changed = Certificate(honest.header | change, honest.arrays)
    with pytest.raises(Invalid, match="is not one of"):
        verify(changed)
    with pytest.raises(InternalError, match="no certificate is written"):
        write_certificate(tmp_path / "c.npz", changed)
    assert not list(tmp_path.iterdir())


def test_evidence_shows_only_its_own_verdict_about_its_own_subject():
    result = extend(nx.path_graph(3), colors=2)
    honest = result._certificate
    assert check(result).ok
    for change in ({"verdict": "blocked"}, {"verdict": "blocked", "evidence": "hall-violator"}):
        with pytest.raises(Invalid, match="evidence is not one of"):
            verify(Certificate(honest.header | change, honest.arrays))


@pytest.mark.parametrize(("package", "table"), [("evidence", EVIDENCE), ("questions", QUESTIONS)])
def test_each_file_of_a_kind_is_in_its_table_under_its_own_name(package, table):
    files = {module.name for module in pkgutil.iter_modules(import_module(f"verifier.checker.{package}").__path__)}
    assert sorted(files - {"kind", "table"}) == sorted(kind.name.replace("-", "_") for kind in table)
