"""`docs/certificates.md` says enough to write a checker, and one that is written from it agrees with ours."""

import itertools
import random
import re
import subprocess
import sys
from collections import Counter

import networkx as nx
import numpy as np
import pytest

from solver_models.running import Deadline
from tests.docs import own_checker
from tests.support.helpers import ROOT, SAMPLES
from tests.support.parts import random_part
from verifier import check, index
from verifier.checker.archive import load
from verifier.checker.certificate import Certificate
from verifier.checker.evidence.table import EVIDENCE, evidence_named
from verifier.checker.questions.table import QUESTIONS, question_of
from verifier.engines.extension.answer import answer
from verifier.formats.certificates import write_certificate
from verifier.model.named import numbered
from verifier.model.question import Question

PAGE = (ROOT / "docs" / "certificates.md").read_text()
SECTIONS = dict(re.findall(r"(?ms)^### (\S+)\n(.*?)(?=^#|\Z)", PAGE))


def test_each_kind_has_a_section_that_gives_its_version():
    assert set(SECTIONS) == {kind.name for kind in (*QUESTIONS, *EVIDENCE)}
    for kind in (*QUESTIONS, *EVIDENCE):
        stated = re.findall(r"This kind needs version (\d+)", SECTIONS[kind.name])
        assert [int(version) for version in stated or ["1"]] == [kind.format_version], kind.name


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("certificate-*")), ids=lambda path: path.name)
def test_every_key_and_array_of_a_released_certificate_is_named(path):
    certificate = load(path)
    names = {*certificate.header, *certificate.arrays, certificate.header.get("algorithm", "kind")}
    assert {name for name in names if not re.search(rf'`"?{name}\b', PAGE)} == set()


@pytest.mark.parametrize(
    ("sample", "verdict"),
    [("1-completion", "extendable"), ("1-overfull", "class-2"), ("3-hall", "blocked"), ("3-tutte", "blocked")],
)
def test_the_script_verifies_released_certificates(sample, verdict):
    command = [sys.executable, own_checker.__file__, SAMPLES / f"certificate-{sample}.npz"]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout == f"{verdict}\n"


def script_accepts(path):
    try:
        return bool(own_checker.Certificate(path).verdict())
    except own_checker.Rejected:
        return False


def test_the_script_and_the_checker_agree_on_certificates_with_one_number_changed(tmp_path):
    path, outcomes = tmp_path / "c.npz", Counter()
    for seed in range(250):
        part, rng = random_part(seed), random.Random(seed)
        question = Question(numbered(part.graph, is_multigraph=True), part.precoloring, part.palette, part.lists)
        honest = answer(question, Deadline()).certificate
        if (evidence := honest.header["evidence"]) not in ("completion", "overfull", "weights"):
            continue
        write_certificate(path, honest)
        assert script_accepts(path), seed
        for name in sorted(honest.arrays.keys() & {"precoloring", "colors", "overfull", "weights", "vertex_values"}):
            changed = honest.arrays[name].astype(int)
            changed[rng.sample(range(len(changed)), min(len(changed), 1))] += rng.choice([-1, 1])
            write_certificate(path, Certificate(honest.header, {**honest.arrays, name: changed}))
            assert script_accepts(path) == check(path).ok, (seed, name)
            outcomes[evidence, script_accepts(path)] += 1
    assert len(outcomes) == 6


def formula_by_the_page(certificate, constraints):
    graph, precoloring, palette, lists = constraints
    edges, core, encoding = (
        graph.edges.tolist(),
        certificate.arrays["core"].tolist(),
        certificate.header.get("encoding", 1),
    )
    colors, fresh = range(1, palette + 1), itertools.count(1)
    shows = {(end, precoloring[edge]) for edge in core for end in edges[edge]}
    variables = {edge: {} for edge in core if not precoloring[edge]}
    for edge, own in variables.items():
        for color in lists.get(edge, colors):
            if encoding == 1 or not shows & {(end, color) for end in edges[edge]}:
                own[color] = next(fresh)

    def on(some_edges, color):
        return [variables[edge][color] for edge in some_edges if color in variables.get(edge, ())]

    def at_most_one(x):
        if len(x) <= (16 if encoding == 2 else 6):
            yield from ([-a, -b] for a, b in itertools.combinations(x, 2))
            return
        s = [next(fresh) for _ in x[1:]]
        for i in range(len(s)):
            yield from [[-x[i], s[i]], [-s[i], -x[i + 1]], [-s[i - 1], s[i]]][: 3 if i else 2]

    clauses = [list(own.values()) for own in variables.values()]
    for vertex, color in itertools.product(sorted({end for edge in variables for end in edges[edge]}), colors):
        at_the_vertex = [edge for edge in core if vertex in edges[edge]]
        if (vertex, color) in shows:
            clauses += [[-variable] for variable in on(at_the_vertex, color)]
        else:
            clauses += [on(at_the_vertex, color)] * (len(at_the_vertex) == palette)
            clauses += at_most_one(on(at_the_vertex, color))
    for own in variables.values() if encoding == 2 else ():
        clauses += at_most_one(list(own.values()))

    for members in map(set, certificate.vertex_sets(graph.n) if "set_sizes" in certificate.arrays else ()):
        leaving = [edge for edge, ends in enumerate(edges) if len(members & set(ends)) == 1]
        for color in colors:
            own, given = on(leaving, color), np.count_nonzero(precoloring[leaving] == color)
            for values in itertools.product((False, True), repeat=len(own)):
                if (sum(values) + given - len(members)) % 2:
                    clauses.append([-x if value else x for x, value in zip(own, values, strict=True)])
    return clauses


def about_all_edges(graph, **header):
    """Return a certificate that has only a formula, in which a vertex has more rivals than are taken in pairs."""
    honest = index(graph)._certificate
    claimed = {"evidence": "drat", "pivot": 0, "chromatic_index": len(graph) + 1}
    return Certificate(honest.header | claimed | header, {**honest.arrays, "core": np.arange(graph.size())})


@pytest.mark.parametrize(
    "make",
    [
        *(
            pytest.param(lambda name=name: load(SAMPLES / f"certificate-{name}.npz"), id=name)
            for name in ("1-extend-drat", "1-index-drat", "2-index-drat", "2-lists-drat", "3-parity")
        ),
        pytest.param(lambda: about_all_edges(nx.complete_graph(9)), id="a large first encoding"),
        pytest.param(lambda: about_all_edges(nx.complete_graph(21), encoding=2), id="a large second encoding"),
    ],
)
def test_the_page_gives_the_checkers_formula_clause_by_clause(make):
    certificate = make()
    constraints = question_of(certificate).constraints(certificate)
    derived = evidence_named(certificate.header["evidence"]).formula(certificate, constraints)
    assert formula_by_the_page(certificate, constraints) == derived
