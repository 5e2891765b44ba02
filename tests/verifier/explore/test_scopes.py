"""A scope says what ran."""

import functools
import operator

import networkx as nx

from tests.support.helpers import anything
from verifier import Graphs, Instances, Patches, Precolorings, claim, sweep

SMALL = Graphs(connected=True, min_degree=1, max_vertices=3)


def scope_of(domain):
    return sweep(anything(domain)).scope


def random_lists(graph):
    yield {"lists": [1]}


def test_choices_are_what_their_function_yields():
    assert scope_of(SMALL.choosing(random_lists)).endswith("with each of the choices that `random_lists` yields")
    assert scope_of(SMALL.choosing(random_lists, "lists", sampled=True)).endswith(
        "with the sample of choices of lists that `random_lists` yields"
    )
    assert scope_of(SMALL.choosing(functools.partial(random_lists))).endswith("that its function yields")
    assert scope_of(Instances("trees", [{}], sampled=True)) == "a sample of trees"


def test_a_counterexample_among_samples_is_not_called_the_smallest():
    for sampled, minimality in (False, "smallest"), (True, "unknown"):
        never = claim(over=SMALL.choosing(random_lists, sampled=sampled))(lambda _: False)
        assert sweep(never).minimality == minimality


def test_each_lambda_of_a_line_shows_its_own_source_and_its_values():
    domain = Precolorings(graphs=SMALL, colors=lambda h: h.order + 1, edges=lambda h: 1, on=lambda g: nx.line_graph(g))
    assert scope_of(domain).partition(", with ")[2] == (
        "every precoloring of at most `lambda h: 1` edges of the graph that `lambda g: nx.line_graph(g)` makes of it, "
        "from `lambda h: h.order + 1` colors, up to renaming colors; `colors` gave 3 to 4; `edges` gave 1"
    )
    inner = (lambda extra: lambda host: host.size + extra)(1)
    assert "from `lambda host: host.size + extra` colors" in scope_of(Precolorings(graphs=SMALL, colors=inner, edges=1))
    assert "that `lambda shape, _: len(shape) == 2` accepts" in scope_of(
        Patches(shapes=lambda shape, _: len(shape) == 2)
    )


def test_a_function_with_no_source_shows_its_values(tmp_path):
    for colors in eval("lambda host: host.order"), operator.attrgetter("order"):
        scope = scope_of(Precolorings(graphs=SMALL, colors=colors, edges=1))
        assert scope.endswith("from `colors(host)` colors, up to renaming colors; `colors` gave 2 to 3")
    subject, journal = anything(Precolorings(graphs=SMALL, colors=colors, edges=1)), tmp_path / "j.db"
    assert [sweep(subject, journal=journal).scope for _ in "12"] == [scope, scope]
