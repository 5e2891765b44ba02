"""A sweep that leaves a case out is an error, and one that does not says how that is known."""

import contextlib
import itertools
import sqlite3
from dataclasses import replace
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from tests.support.helpers import ROOT, anything, assert_caught, run_sql, wrap
from verifier import Graphs, Hypergraphs, Instances, InternalError, Patches, Precolorings, census, search, sweep
from verifier.checker.completeness import buckets
from verifier.engines.precolorings import automorphisms, listing
from verifier.engines.quick import coloring
from verifier.explore import evaluate
from verifier.explore.domains import graphs, nauty, patch, patches, precoloring

MATCHINGS, PRISMS = (ROOT / "examples" / name for name in ("induced_matching.py", "prism.py"))
K5 = "D~{"
SMALL_SHARDS = """
import networkx as nx
from edgecert import Graphs, claim

@claim(over=Graphs(connected=True, max_vertices=6), counting=[nx.is_tree])
def mine(graph):
    return True
"""


def graph6(graph):
    return nx.to_graph6_bytes(graph, header=False).decode().strip()


@pytest.fixture
def swap_in_geng(tmp_path, monkeypatch):
    """A geng that writes another graph in place of one, and reports the right number."""

    def swap(line, other):
        script = tmp_path / "geng"
        script.write_text(f"""#!/bin/sh\n'{honest}' "$@" | sed 's/^{line}$/{graph6(other)}/'\n""")
        script.chmod(0o755)
        monkeypatch.setenv("EDGECERT_GENG", str(script))

    honest = nauty.find_geng()
    return swap


def as_of_version_3():
    """Such a journal has no checksum and no receipt."""
    run_sql("UPDATE finished SET checksum = NULL, tally = json_remove(tally, '$.receipt')")
    run_sql("UPDATE sweeps SET checksum = NULL")
    with contextlib.closing(sqlite3.connect("j.db")) as connection, connection:
        connection.execute("DELETE FROM distinct_graphs")


# What a sweep says.


@pytest.mark.parametrize(
    ("domain", "strength"),
    [
        (Graphs(max_vertices=6), "certified"),
        (Graphs(connected="wlog", min_degree=2, max_degree=4, max_vertices=7), "certified"),
        (Graphs(regular=3, connected=True, max_vertices=14), "certified"),
        (Graphs(regular=True, max_vertices=8), "certified"),
        (Graphs(max_degree=0, max_vertices=3), "certified"),
        (Graphs(trees=True, max_degree=3, max_vertices=11), "certified"),
        (Graphs(trees=True, planar=True, max_vertices=6), "certified"),
        (Graphs(max_multiplicity=3, min_degree=2, max_degree=5, max_vertices=4), "certified"),
        (Graphs(max_multiplicity=2, regular=4, connected=True, max_vertices=6), "certified"),
        (Graphs(girth=5, max_vertices=6), "trusted"),
        (Graphs(planar=True, max_vertices=5), "trusted"),
        (Graphs(bipartite=True, max_vertices=5), "trusted"),
        (Graphs(biconnected=True, max_vertices=5), "trusted"),
        (Patches(max_vertices={3: 4, 4: 3}), "certified"),
        (Patches(max_vertices={3: 6}, trees=True, full=True), "certified"),
        (Hypergraphs(max_vertices=3), "certified"),
        (Precolorings(graphs=Graphs(max_vertices=4, max_multiplicity=2), colors=3, edges=3), "certified"),
        (Precolorings(graphs=Graphs(max_vertices=4, girth=4), colors=3, edges=2), "trusted"),
        (Graphs(max_vertices=3).choosing(lambda _: [{}]), "trusted"),
        (Graphs(max_vertices=3).choosing(lambda _: [{}], sampled=True), None),
        (Graphs(max_vertices=3).choosing(lambda _: [{}], sampled=True).choosing(lambda _: [{}]), None),
        (Instances("some", [{"n": 1}]), None),
    ],
)
def test_each_domain_has_its_strength(domain, strength):
    result = sweep(anything(domain))
    assert (result.verdict, result.completeness) == ("holds", strength)


@pytest.mark.long
@pytest.mark.parametrize("multiplicity", [1, 2, 3])
def test_nauty_gives_what_the_checker_counts_in_every_kind_of_domain(multiplicity):
    kinds = itertools.product([False, True], [False, True, 0, 1, 2, 3], [0, 1, 2], [None, 0, 1, 2, 3])
    for connected, regular, low, high in kinds:
        domain = Graphs(
            connected=connected, regular=regular, min_degree=low, max_degree=high, max_multiplicity=multiplicity
        )
        assert sweep(anything(domain), max_vertices=7 - multiplicity, jobs=1).completeness == "certified"


def test_the_key_and_the_words_of_each_command(cli, write, monkeypatch):
    write("g.g6", "C~\n")
    for line, strength, words in [
        ("census --max-vertices 5", "certified", "Completeness: certified (the graphs are in scope, distinct"),
        ("census --max-vertices 5 --planar", "trusted", "generator's word"),
        ("census --graphs g.g6", None, None),
        ("census --timeout 0", None, None),
        ("sweep palette --max-vertices 5", "certified", "completeness: certified ("),
        ("sweep hso/built", None, None),
        ("search palette/printed", "certified", "certified below the counterexample"),
        (f"sweep {MATCHINGS}:simple --graphs g.g6", None, "just those given; the precolorings are in scope"),
    ]:
        assert cli(f"{line} --json").row["completeness"] == strength
        out = cli(line).out
        assert words in out if words else "ompleteness" not in out
    monkeypatch.setenv("EDGECERT_GENG", "none")
    assert census(max_vertices=5).completeness == "certified"


def test_a_search_past_the_enumeration_says_what_is_complete():
    result = search(anything(Graphs(max_vertices=3)), samples=3)
    assert result.completeness == "certified" and "says nothing of the larger" in result._completeness_in_words


# Lies about graphs.


@pytest.mark.parametrize("line", ["census --max-vertices 6", "census --max-vertices 6 --jobs 2 --timeout 100"])
def test_a_geng_that_gives_one_graph_twice_in_place_of_another(cli, swap_in_geng, line):
    swap_in_geng(K5, nx.cycle_graph(5))
    assert_caught(cli(line), "twice, up to isomorphism")


def test_the_two_copies_may_be_in_two_shards_and_two_runs(cli, write, swap_in_geng):
    write("mine.py", SMALL_SHARDS)
    swap_in_geng("E~~w", nx.path_graph(6))
    for _ in "12":
        assert_caught(cli("sweep mine.py --journal j.db"), "twice, up to isomorphism")


def test_a_geng_that_gives_a_graph_outside_the_domain_in_place_of_one_inside(cli, swap_in_geng):
    swap_in_geng(K5, nx.disjoint_union(nx.complete_graph(4), nx.empty_graph(1)))
    assert_caught(cli("census --max-vertices 5"), "which is not connected")


def test_an_iterated_domain_and_the_shapes_of_patches_are_checked_too(swap_in_geng):
    swap_in_geng(K5, nx.cycle_graph(5))
    for domain in Graphs(max_vertices=5), Patches(max_vertices={4: 5}):
        with pytest.raises(InternalError, match="twice"):
            list(domain)


def test_twins_are_found_where_there_is_no_count(cli, swap_in_geng):
    swap_in_geng("C~", nx.cycle_graph(4))
    assert_caught(cli("census --biconnected --max-vertices 4"), "twice")


def test_multigraphs_with_a_shard_skipped(cli, monkeypatch):
    wrap(monkeypatch, graphs, "pieces", lambda honest, order, *rest: honest(order, *rest)[order == 6 :])
    assert_caught(cli(f"sweep {MATCHINGS}:doubled --max-vertices 6"), "each part of `geng")


def test_multigraphs_with_a_shard_that_gives_nothing(cli, monkeypatch):
    def skipping(honest, flags, order, *rest):
        return iter(()) if order == 4 else honest(flags, order, *rest)

    wrap(monkeypatch, nauty, "generate", skipping)
    assert_caught(cli(f"sweep {MATCHINGS}:doubled"), "gave 0 graphs on 4 vertices, where there are 53")


@pytest.mark.parametrize(("name", "flag", "fault"), [("doubled", "-m3", "above 2"), ("tripled", "-m2", "there are 3")])
def test_multigraphs_with_the_wrong_bound_on_multiplicity(cli, monkeypatch, name, flag, fault):
    monkeypatch.setattr(Graphs, "_tools", lambda *_: [["multig", "-T", flag]])
    assert_caught(cli(f"sweep {MATCHINGS}:{name}"), fault)


def test_an_order_that_is_never_planned(cli, monkeypatch):
    wrap(
        monkeypatch,
        Graphs,
        "_degree_ranges",
        lambda honest, domain, order, degree: honest(domain, order, degree)[order == 8 :],
    )
    assert_caught(cli("census --degree 3 --max-vertices 8"), "gave 0 graphs on 8 vertices, where there are 5")


def test_graphs_that_are_lost_between_the_generator_and_the_claim(cli, write, monkeypatch):
    def losing(honest, *arguments):
        return (batch.select(batch.sizes != 10) for batch in honest(*arguments))

    wrap(monkeypatch, Graphs, "batches", losing)
    assert_caught(cli("census --max-vertices 5"), "20 graphs of a shard were used, of 21")
    assert_caught(cli(f"sweep {ROOT}/examples/matchings.py"), "graphs of a shard were used")
    assert_caught(cli(f"sweep {MATCHINGS}:simple"), "graphs of a shard were used")


def test_patches_that_are_lost_between_the_checker_and_the_claim(cli, monkeypatch):
    wrap(monkeypatch, Patches, "batches", lambda honest, *own: (replace(b, masks=b.masks[1:]) for b in honest(*own)))
    for name in ("star", "switch"):
        assert_caught(cli(f"sweep {name}"), "cases of a shard were used")


def test_a_judge_that_skips_the_last_case_of_a_batch(cli, monkeypatch):
    wrap(monkeypatch, evaluate.Judge, "_one_by_one", lambda honest, judge, batch: honest(judge, list(batch)[:99]))
    assert_caught(cli(f"sweep {ROOT}/examples/matchings.py"), "99 cases were judged of a batch")


def test_a_census_that_colors_with_a_larger_palette(cli, monkeypatch):
    def generous(honest, order, sizes, pairs, palettes, partial):
        return honest(order, sizes, pairs, palettes + (sizes == 8), partial)

    # One graph of class 2 with 8 edges is not overfull, and so comes to the batch engine.
    wrap(monkeypatch, coloring, "try_batch", generous)
    assert_caught(cli("census --max-vertices 6"), "above its graph's Δ")


def test_a_full_disk_is_named(cli, monkeypatch):
    monkeypatch.setattr(buckets, "_BYTES_IN_MEMORY", 100)
    monkeypatch.setattr(buckets.tempfile, "TemporaryFile", lambda: open("/dev/full", "wb", 0))  # noqa: SIM115
    monkeypatch.setenv("EDGECERT_GENG", "none")
    ran = cli("census --max-vertices 5")
    assert ran.status == 2 and "No space left on device; set TMPDIR" in ran.err


# Lies about precolorings and patches.


@pytest.mark.parametrize("path", [f"{MATCHINGS}:simple", f"{PRISMS}:conjecture"], ids=["matchings", "prisms"])
def test_precolorings_capped_at_two_edges(cli, monkeypatch, path):
    def capped(honest, family, *span):
        return honest(family._replace(most=np.minimum(family.most, 2)), *span)

    wrap(monkeypatch, listing, "chunks", capped)
    assert_caught(cli("sweep --jobs 1", path), "not maximal" if "simple" in path else "precolorings were listed on")


def test_a_cap_that_the_checker_is_told_too_lets_the_deep_control_pass_unrefuted(cli, monkeypatch):
    def capped(honest, domain, hosts, graphs):
        return honest(replace(domain, edges=2), hosts, graphs)

    wrap(monkeypatch, Precolorings, "_group", capped)
    rows = cli(f"sweep {MATCHINGS}:control {MATCHINGS}:deep_control --json").rows
    assert [row["verdict"] for row in rows] == ["refuted", "vacuous"]


def test_pruning_by_a_permutation_that_is_no_automorphism(cli, monkeypatch):
    def with_a_swap(honest, graph, most):
        return [*honest(graph, most), [2, 1, 0, *range(3, len(graph))]]

    wrap(monkeypatch, automorphisms, "generators_of", with_a_swap)
    monkeypatch.setattr("verifier.explore.domains.precoloring_lists._SETS_WORTH_SYMMETRIES", 1)
    assert_caught(cli(f"sweep {PRISMS}:conjecture --jobs 1"), "no automorphism")


def test_a_lister_that_prunes_by_more_than_the_checked_group(cli, monkeypatch):
    def with_a_swap(honest, family, *span):
        swap = np.arange(len(family.pairs), dtype=np.int32)
        swap[-2:] = swap[-2:][::-1].copy()
        has_symmetries = family.symmetries.size > 0
        return honest(
            family._replace(symmetries=np.column_stack([family.symmetries, swap])) if has_symmetries else family, *span
        )

    wrap(monkeypatch, listing, "chunks", with_a_swap)
    assert_caught(cli(f"sweep {PRISMS}:conjecture --jobs 1"), "precolorings were listed on")


def test_a_lister_that_gives_one_coloring_twice_in_place_of_another(cli, monkeypatch):
    def with_one_color_less(honest, *arguments):
        return ((hosts, ends, np.minimum(partial, 2)) for hosts, ends, partial in honest(*arguments))

    wrap(monkeypatch, listing, "chunks", with_one_color_less)
    assert_caught(cli(f"sweep {MATCHINGS}:simple --jobs 1"), "listed twice")


def test_a_host_that_gets_no_precolorings(cli, monkeypatch):
    def skipping(honest, *arguments):
        return (group for group in honest(*arguments) if group.hosts[0].size != 6)

    wrap(monkeypatch, Precolorings, "_groups", skipping)
    assert_caught(cli(f"sweep {PRISMS}:conjecture --max-vertices 4"), "precolorings were listed on 0 of 1 graphs")


def first_colors(sizes, partial, kept):
    rank = np.concatenate([(own > 0).cumsum() for own in np.split(partial, sizes.cumsum()[:-1])])
    return np.where(rank <= kept, partial, 0).astype(partial.dtype)


@pytest.mark.parametrize("kept", [1, 2])
@pytest.mark.parametrize("path", [f"{MATCHINGS}:simple", f"{PRISMS}:conjecture"], ids=["matchings", "prisms"])
def test_precolors_that_are_dropped_before_engine_and_checker(cli, monkeypatch, path, kept):
    def dropping(honest, order, sizes, pairs, palettes, partial):
        return honest(order, sizes, pairs, palettes, first_colors(sizes, partial, kept))

    wrap(monkeypatch, coloring, "color_batch", dropping)
    assert_caught(cli("sweep --jobs 1", path), "known to be blocked came back extendable")


def test_a_palette_that_grows_before_engine_and_checker(cli, monkeypatch):
    def generous(honest, order, sizes, pairs, palettes, partial):
        return honest(order, sizes, pairs, np.full_like(palettes, palettes.max() + 1), partial)

    wrap(monkeypatch, coloring, "color_batch", generous)
    assert_caught(cli(f"sweep {MATCHINGS}:simple"), "known to be blocked")


def test_precolors_that_are_dropped_on_the_way_to_the_solver(cli, monkeypatch):
    def dropping(honest, named, partial, palette):
        return honest(named, first_colors(np.array([named.graph.m]), partial, 1), palette)

    wrap(monkeypatch, precoloring, "Question", dropping)
    assert_caught(cli(f"sweep {MATCHINGS}:control"), "known to be blocked")


def test_patches_whose_last_color_is_dropped_before_brute_force(cli, monkeypatch):
    def dropping(honest, edges, masks, palette):
        return honest(edges, masks & ~(1 << palette - 1), palette)

    wrap(monkeypatch, patch, "completions_exist", dropping)
    assert_caught(cli("sweep star"), "known to be blocked")


def test_a_lister_of_patches_that_stops_one_short(cli, monkeypatch):
    wrap(
        monkeypatch, patches, "all_patches", lambda honest, *own: (replace(b, masks=b.masks[:-1]) for b in honest(*own))
    )
    assert_caught(cli("sweep star"), "patches were listed on a shape that has")


@pytest.mark.parametrize(
    ("domain", "name", "fault"),
    [
        (Patches, "obstruction", "where there are"),
        (Hypergraphs, "hso", "each order and size"),
        (Instances, "enough-leaves/printed", "each instance once"),
    ],
)
def test_a_plan_without_its_last_shard(cli, monkeypatch, domain, name, fault):
    wrap(monkeypatch, domain, "shards", lambda honest, *arguments: honest(*arguments)[:-1])
    assert_caught(cli(f"sweep {name}"), fault)


def test_a_lister_of_hypergraphs_that_stops_one_short(cli, monkeypatch):
    wrap(monkeypatch, Hypergraphs, "_first_of_each_class", lambda honest, *own: (b[:99] for b in honest(*own)))
    assert_caught(cli("sweep hso"), "99 hypergraphs with")


# Journals.


@pytest.mark.parametrize("version", [3, 4])
@pytest.mark.parametrize(
    "damage",
    [
        """tally = json_set(tally, '$.failures_by_order."5"', 3)""",
        "found = substr(found, instr(found, char(10)) + 1)",
        "tally = json_set(tally, '$.applicable', 22)",
    ],
)
def test_a_journal_with_one_damaged_tally(cli, damage, version):
    line = "census --max-vertices 6 --journal j.db --found two.g6"
    assert "8 of 143" in cli(line).out
    if version == 3:
        as_of_version_3()
    Path("two.g6").unlink()
    run_sql(f"UPDATE finished SET {damage} WHERE shard = 4")
    assert_caught(cli(line), "j.db: the journal is damaged, as the counts of shard 5")
    assert not Path("two.g6").exists()


@pytest.mark.parametrize(
    ("damage", "fault"),
    [
        ("finished SET found = replace(found, 'D~{', 'D~w') WHERE shard = 4", "the counts of shard 5"),
        ("finished SET checksum = NULL WHERE shard = 4", "the counts of shard 5"),
        ("finished SET shard = 5 WHERE shard = 4", "the counts of shard 6"),
        ("sweeps SET shards = replace(shards, '-D4', '-D3')", "its list of shards"),
    ],
)
def test_damage_that_leaves_all_sums_right(cli, damage, fault):
    cli("census --max-vertices 5 --journal j.db")
    run_sql(f"UPDATE {damage}")
    assert_caught(cli("census --max-vertices 5 --journal j.db"), fault)


def test_an_old_journal_with_a_wrong_count(cli):
    cli("sweep palette --max-vertices 4 --journal j.db")
    as_of_version_3()
    run_sql("""UPDATE finished SET tally = json_set(tally, '$.graphs_by_order."4"', 7, '$.cases', 7) WHERE shard = 3""")
    assert_caught(cli("sweep palette --max-vertices 4 --journal j.db"), "where there are 6")


@pytest.mark.parametrize(
    ("line", "strength"),
    [
        ("census --max-vertices 5", "counted"),
        ("census --max-vertices 5 --planar", "trusted"),
        ("sweep obstruction --max-vertices 3", "counted"),
        ("sweep hso --max-vertices 2", "counted"),
        (f"sweep {MATCHINGS}:simple --max-vertices 4", "trusted"),
    ],
    ids=lambda value: value.rpartition("/")[2],
)
def test_an_old_journal_goes_on_with_the_strength_that_it_supports(cli, line, strength):
    first = cli(f"{line} --journal j.db --json").row
    assert cli(f"{line} --journal j.db --json --timeout 0").row == first
    as_of_version_3()
    run_sql("DELETE FROM finished WHERE shard = 1")
    assert cli(f"{line} --journal j.db --json").row == first | {"completeness": strength}


def stop_in_the_last_order():
    run_sql("DELETE FROM finished WHERE shard = (SELECT max(shard) FROM finished)")
    run_sql("DELETE FROM distinct_graphs WHERE vertices = 6")


@pytest.mark.parametrize("means", ["--jobs 1", "--jobs 2 --timeout 100"])
def test_a_sweep_that_is_resumed_within_an_order_is_certified(cli, write, means):
    write("mine.py", SMALL_SHARDS)
    whole = cli("sweep mine.py --journal j.db --json").row
    stop_in_the_last_order()
    assert cli(f"sweep mine.py --journal j.db --json {means}").row == whole and whole["completeness"] == "certified"
    assert cli("sweep mine.py --journal j.db --json --timeout 0").row == whole


def test_without_time_to_list_them_again_the_graphs_are_only_counted(cli, write):
    write("mine.py", SMALL_SHARDS)
    whole = cli("sweep mine.py --journal j.db --json").row
    run_sql("UPDATE distinct_graphs SET digest = 'of other shards' WHERE vertices = 6")
    hurried = cli("sweep mine.py --journal j.db --json --timeout 0")
    assert hurried.row == whole | {"completeness": "counted"} and "run it again with more time" in hurried.err
    assert cli("sweep mine.py --journal j.db --json").row == whole


def test_an_honest_geng_does_not_vouch_for_what_a_lying_one_gave_to_the_journal(cli, write, swap_in_geng):
    write("mine.py", SMALL_SHARDS)
    swap_in_geng("E?Bw", nx.path_graph(6))
    assert_caught(cli("sweep mine.py --journal j.db --jobs 1"), "twice")
    swap_in_geng("none", nx.path_graph(6))
    assert_caught(cli("sweep mine.py --journal j.db"), "now gives other graphs than the journal's")
