from xml.etree import ElementTree

import networkx as nx
import pytest

from tests.support.browser import opened
from tests.support.helpers import certify_planted, needs_program, stuck_clique
from verifier import InputError, certify, extend, index, orient, search, sweep
from verifier.commands.certify_report import write_certify_report
from verifier.engines.generate import random_regular

HOSTILE = ["<script>alert(1)</script>", "=1+1", r"\input{x} $_^%", "</text>&", "$\\frac$", "a\x01"]


EARLY = ["Clusters", "Forest", "Phase 1"]
ALL_STEPS = [*EARLY, "Blocked", "Matching", "Proposals", "Won edges", "Switch", "Finished"]


@needs_program("chromium")
@pytest.mark.parametrize(
    ("run", "titles", "figures"),
    [
        (certify_planted, ALL_STEPS, 1),
        (lambda: certify_planted(7, profile="paper", skip="switch"), [*ALL_STEPS[:-1], "Still blocked"], 2),
        (lambda: certify(random_regular(3, 20_000).edges), [step for step in ALL_STEPS if step != "Blocked"], 3),
        (lambda: certify(nx.complete_graph(HOSTILE)), [*EARLY, "Matching", "Proposals", "Switch", "Finished"], 1),
        (lambda: certify(nx.grid_2d_graph(30, 30), algorithm="three-halves", solver="none"), ["Finished"], 1),
    ],
)
def test_stepping_through_a_report(tmp_path, run, titles, figures):
    write_certify_report(tmp_path / "report.html", run())
    with opened(tmp_path / "report.html") as page:
        assert page.locator("button.step").all_inner_texts() == titles
        for title in titles:
            assert page.locator("section:visible .caption b").inner_text() == f"{title}."
            assert page.locator("section:visible svg").count() == figures
            page.keyboard.press("ArrowRight")
        page.locator("button.step").first.click()
        assert page.locator("section:visible .caption b").inner_text() == f"{titles[0]}."
        assert page.locator("script").count() == 1 and page.locator("table").count() == 2


def test_names_stay_text_in_every_figure(tmp_path):
    result = certify(nx.complete_graph(HOSTILE), solver="none")
    for suffix in ("svg", "png", "tex"):
        result.draw(tmp_path / f"figure.{suffix}")
    texts = [
        element.text for element in ElementTree.parse(tmp_path / "figure.svg").iter("{http://www.w3.org/2000/svg}text")
    ]
    assert set(HOSTILE[:-1]) <= set(texts) and sum(text.isdigit() for text in texts) == 15
    assert (tmp_path / "figure.png").read_bytes().startswith(b"\x89PNG")
    tikz = (tmp_path / "figure.tex").read_text()
    assert r"\textbackslash{}input\{x\} \$\_\textasciicircum{}\%" in tikz and r"\input" not in tikz


@pytest.mark.parametrize(
    "run",
    [
        lambda: certify(nx.empty_graph(0)),
        lambda: certify(nx.star_graph(1000), solver="none"),
        lambda: certify(nx.disjoint_union(nx.empty_graph(300), nx.complete_graph(4))),
        lambda: certify(nx.hypercube_graph(3), power=2),
        lambda: extend(*stuck_clique(4)),
        lambda: extend(nx.complete_graph(HOSTILE)),
        lambda: index(nx.petersen_graph()),
        lambda: orient([("a", "b"), ("a", "b")]),
        lambda: orient([("a", "b")]),
        lambda: search("hso", drop=["degree_exceeds_rank"]),
    ],
)
def test_results_draw_themselves_in_a_notebook(run):
    result = run()
    view = ElementTree.fromstring(result._repr_html_())
    assert view.find("p/b").text == result.verdict and view.find("{http://www.w3.org/2000/svg}svg") is not None


def test_nothing_to_draw(tmp_path, cli):
    result = sweep("palette", max_vertices=4)
    assert "holds" in result._repr_html_()
    with pytest.raises(InputError, match="nothing to draw"):
        result.draw(tmp_path / "x.svg")
    assert cli("index - --figure x.bmp", stdin="C~").status == 2
