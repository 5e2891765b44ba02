"""Every layout gives the question that was written in it. A damaged file gives that question, or is refused."""

import csv
import io
import random
import re

import networkx as nx
import openpyxl
import pytest

from tests.support.color_layouts import BRACKETED, COLORINGS, LIST_TABLES, LISTS, OBJECTS, TABLES, random_instance
from tests.support.files import file_of
from verifier import InputError
from verifier.formats.colorings.given import read_colors
from verifier.formats.colorings.own_graph import graph_of_coloring
from verifier.formats.objects import as_named_graph

SEEDS = range(25)


def as_source(content, name="colors"):
    return file_of(name, content)


def question_in(graph, precoloring=None, lists=None, **options):
    """By edge and by the user's names, as text."""
    colors = read_colors(graph, precoloring, lists, **options)
    colors.require_proper(100)
    numbers = colors.lists or {edge: [color] for edge, color in enumerate(colors.precoloring.tolist()) if color}
    pairs = graph.pairs()
    return {frozenset(map(str, pairs[edge])): set(map(colors.names.name_of, own)) for edge, own in numbers.items()}


def question_of(own):
    return {frozenset(map(str, edge)): set(c if isinstance(c, list) else [c]) for edge, c in own.colors.items()}


def read(own, given, with_lists=False):
    return question_in(as_named_graph(own.graph), **{"lists" if with_lists else "precoloring": given}, **own.options)


def cases(colorings, lists):
    return [
        *(pytest.param(write, False, id=name) for name, write in colorings.items()),
        *(pytest.param(write, True, id=f"lists: {name}") for name, write in lists.items()),
    ]


@pytest.mark.parametrize(("write", "with_lists"), cases(COLORINGS, LISTS))
def test_each_layout_is_read(write, with_lists):
    for seed in SEEDS:
        own = random_instance(seed, with_lists)
        assert read(own, as_source(write(own)), with_lists) == question_of(own), write(own)


@pytest.mark.parametrize("layout", COLORINGS)
def test_each_layout_is_read_without_a_graph(layout):
    refused = 0
    for own in map(random_instance, SEEDS):
        source = as_source(COLORINGS[layout](own))
        try:
            assert question_in(graph_of_coloring(source), source, **own.options) == question_of(own), source.raw
        except InputError as error:
            assert "give --graph" in str(error), source.raw
            refused += 1
    assert refused < len(SEEDS) / 2


@pytest.mark.parametrize("form", OBJECTS)
def test_each_python_object_is_read(form):
    for own in map(random_instance, SEEDS):
        assert read(own, OBJECTS[form](own)) == question_of(own)


@pytest.mark.parametrize("blank", [0, -1, "."])
def test_a_matrix_without_names_is_read_if_the_vertices_are_numbered(blank):
    for own in map(random_instance, SEEDS):
        if blank == 0 and own.palette != "numbers":
            continue
        source = as_source(own.matrix(blank).to_csv(sep=" ", header=False, index=False))
        if "Ana" in own.graph:
            with pytest.raises(InputError, match="put the names along its top"):
                read(own, source)
        else:
            assert read(own, source) == question_of(own), source.raw


def resaved(text, convert=str, before=(), after=(), **dialect):
    stream = io.StringIO()
    rows = ([*before, *map(convert, row), *after] for row in csv.reader(io.StringIO(text)))
    csv.writer(stream, **dialect).writerows(rows)
    return stream.getvalue()


def as_workbook(text):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in csv.reader(io.StringIO(text)):
        book.active.append([int(cell) if re.fullmatch(r"-?\d+", cell) else cell or None for cell in row])
    book.save(stream)
    return stream.getvalue()


WAYS_TO_SAVE = {
    "Notepad": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "PowerShell": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "a code page": lambda text: text.encode("cp1252"),
    "semicolons": lambda text: resaved(text, delimiter=";"),
    "tabs": lambda text: resaved(text, delimiter="\t").encode("utf-16"),
    "all quoted": lambda text: resaved(text, quoting=csv.QUOTE_ALL),
    "a hint": lambda text: "sep=;\n" + resaved(text, delimiter=";"),
    "empty columns": lambda text: resaved(text, after=["", ""]),
    "a margin": lambda text: resaved(text, before=[""]),
    "empty rows": lambda text: text + ",,\n,,\n",
    "decimals": lambda text: resaved(text, lambda cell: re.sub(r"^(-?\d+)$", r"\1,00", cell), delimiter=";"),
    "a title": lambda text: "Spring term,,\n\n" + text,
    "a workbook": as_workbook,
}


@pytest.mark.parametrize(("write", "with_lists"), cases(TABLES, LIST_TABLES))
def test_however_a_table_is_saved_it_is_not_misread(write, with_lists):
    refused = []
    for seed in range(8):
        own = random_instance(seed, with_lists)
        for way, save in WAYS_TO_SAVE.items():
            try:
                source = as_source(save(write(own)), "colors.xlsx" if way == "a workbook" else "colors.csv")
                assert read(own, source, with_lists) == question_of(own), (way, source.raw)
            except InputError:
                refused.append(way)
    assert set(refused) <= {"a margin", "empty rows", "decimals", "a title", "empty columns"}


@pytest.mark.parametrize("layout", BRACKETED)
def test_a_file_that_is_cut_short_is_refused(layout):
    for seed in range(12):
        own = random_instance(seed)
        text = BRACKETED[layout](own).rstrip()
        with pytest.raises(InputError):
            read(own, as_source(text[: random.Random(seed).randrange(1, len(text))]))


def negated(text, _):
    return re.sub(r"(?i)\b(colou?r(s|ing)?|allowed|list|slot|round|precoloring)\b", "forbidden", text)


def in_one_place(pattern, replacement):
    def damage(text, rng):
        places = list(re.finditer(pattern, text))
        place = rng.choice(places) if places else None
        return text[: place.start()] + place.expand(replacement) + text[place.end() :] if place else text

    return damage


DAMAGES = {
    "a fraction": in_one_place(r"(?<=[ ,])([1-9])(?=\n)", r"\1.5"),
    "a stray word": in_one_place(r"(?<=[ ,])\d(?=\n)", "oops"),
    "a spreadsheet's error": in_one_place(r"(?<=[ ,])\w+(?=\n)", "#REF!"),
    "a hashtag": in_one_place(r"(?<=[ ,])(red|blue|green)\b", r"#\1"),
    "a stranger": in_one_place(r"\b(Ana|Ben|Cy)\b", "Kim"),
    "a lost bracket": in_one_place(r"[\]})]", ""),
    "a lost line end": in_one_place(r"(?m)^([^#\n].*)\n(?=.)", r"\1 "),
    "twice over": lambda text, _: text + text,
}


@pytest.mark.parametrize(("write", "with_lists"), cases(COLORINGS, LISTS))
def test_a_damaged_file_gives_the_same_question_or_is_refused(write, with_lists):
    for seed in range(12):
        own = random_instance(seed, with_lists)
        for name, damage in DAMAGES.items():
            text = damage(write(own), random.Random(seed))
            try:
                found = read(own, as_source(text), with_lists)
            except InputError:
                continue
            if name in ("a hashtag", "a stray word") and found != question_of(own):
                # Where no number is left beside it, the new word is a color like any other.
                assert set(found) == set(question_of(own)), (name, text)
                assert all(isinstance(color, str) for colors in found.values() for color in colors), (name, text)
            elif name == "a lost line end" and with_lists and own.palette in ("numbers", "from 0"):
                pass  # Two rows of numbers on one line are a longer list, and nothing shows that.
            else:
                assert found == question_of(own), (name, text)


@pytest.mark.parametrize(("write", "with_lists"), cases(COLORINGS, LISTS))
def test_forbidden_colors_are_never_taken_for_the_opposite(write, with_lists):
    own = random_instance(1, with_lists)
    text = write(own)
    if negated(text, None) != text:
        with pytest.raises(InputError):
            read(own, as_source(negated(text, None)), with_lists)


def test_a_graph_on_pairs_keeps_its_vertices_apart_from_edges():
    grid = nx.grid_2d_graph(2, 2)
    colors = {((0, 0), (0, 1)): 1, ((1, 0), (1, 1)): 2}
    nx.set_edge_attributes(grid, colors, "color")
    triples, classes = [(*edge, color) for edge, color in colors.items()], [[edge] for edge in colors]
    texts = [repr(colors), repr(triples), repr(classes), "\n".join(nx.generate_edgelist(grid))]
    for given in [colors, triples, classes, nx.to_dict_of_dicts(grid), *map(as_source, texts)]:
        found = question_in(as_named_graph(grid), given)
        assert found == {frozenset(map(str, edge)): {color} for edge, color in colors.items()}
