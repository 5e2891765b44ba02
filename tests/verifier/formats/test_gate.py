"""No word of a file is lost in silence: it is part of the question, or is printed as ignored, or stops the reading."""

import itertools
import json
import random
import re

import networkx as nx
import pytest

from tests.support.color_layouts import COLORINGS, LISTS, random_instance
from tests.support.files import file_of, graphs_of
from tests.support.layouts import LAYOUTS
from verifier import InputError, check, index, orient
from verifier.formats import gate, hypergraphs, notes
from verifier.formats.colorings import rows as color_rows
from verifier.formats.colorings.given import read_colors
from verifier.formats.detect import WITH_A_GRAMMAR
from verifier.formats.graphs import read_graphs
from verifier.formats.objects import as_named_graph
from verifier.formats.readers import json_shapes, printed
from verifier.formats.tables import edge_list, sheet

CHANGES = 25
NEW_WORD, NEW_NUMBER = "zqzq", "977"


def changes(text, seed):
    """Yield the text with one word replaced by one that it does not have, with the old word and the new."""
    words = list(re.finditer(r"(?<!e\+)\b[^\W_]+", text))  # Zero times any power of ten is zero.
    for word in random.Random(seed).sample(words, min(CHANGES, len(words))):
        new = NEW_NUMBER if word[0].isdecimal() else NEW_WORD
        yield text[: word.start()] + new + text[word.end() :], word, new


@pytest.fixture
def left_out(monkeypatch):
    """This set collects the text that readers say they ignored."""
    texts, real = set(), gate._left_out

    def recording(source, claims):
        claims = [claim._replace(words=("", *gate._texts(claim.words))) if claim.ignored else claim for claim in claims]
        texts.update((claim.ignored, text) for claim in claims if claim.ignored for text in claim.words)
        return real(source, claims)

    monkeypatch.setattr(gate, "_left_out", recording)
    return texts


def is_printed_as_ignored(new, text, printed_labels, left_out):
    is_a_comment = notes.COMMENTS in printed_labels and re.search(rf"(?m)(#|^%).*{new}", text)
    return is_a_comment or any(label in printed_labels and new in own for label, own in left_out)


def graph_question(graphs):
    return [(set(map(str, g.labels)), sorted(sorted(map(str, pair)) for pair in g.pairs()), g.loops) for g in graphs]


def is_markup(format, word, text):
    """A format with a grammar is parsed whole. There, only the lines with the ends of edges are changed."""
    line = text[text.rfind("\n", 0, word.start()) + 1 : word.end()]
    ends = r'(source|target)[ =]"?\w+$|^(e |a )?(\d+ )?\d+$'
    return format in WITH_A_GRAMMAR and format != "graph6" and not re.search(ends, line)


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_changed_word_of_a_graph_is_noticed(name, left_out):
    layout, graph = LAYOUTS[name], nx.petersen_graph()
    content = layout.write([graph] if layout.takes_many else graph)
    try:
        text = content if isinstance(content, str) else content.decode("ascii")
        before = graphs_of(f"g{layout.suffix or ''}", text)
    except (UnicodeError, InputError):
        assert not isinstance(content, str) or layout.suffix is None
        return  # It is packed, or it is refused as it stands.
    for changed, word, new in changes(text, name):
        if is_markup(before[0].reading.format, word, text) or "\0" in text:
            continue
        try:
            after = graphs_of(f"g{layout.suffix or ''}", changed)
        except InputError:
            continue
        reading = after[0].reading
        labels = reading.ignored + reading.passed_over
        is_shown = new in str(reading.columns) or is_printed_as_ignored(new, changed, labels, left_out)
        # An entry of a matrix counts parallel edges, and is otherwise said to be ignored.
        is_shown = is_shown or (reading.format in ("matrix", "json") and notes.VALUES in labels)
        assert is_shown or graph_question(after) != graph_question(before), (word, changed)
        left_out.clear()


@pytest.mark.parametrize(
    ("role", "name"), [*(("precoloring", name) for name in COLORINGS), *(("lists", name) for name in LISTS)]
)
def test_a_changed_word_of_a_coloring_is_noticed(role, name, left_out):
    own = random_instance(4, with_lists=role == "lists")
    graph, text = as_named_graph(own.graph), (LISTS if role == "lists" else COLORINGS)[name](own)

    def read(content):
        colors = read_colors(graph, **{role: file_of("colors", content)}, **own.options)
        return colors, (colors.precoloring.tolist(), colors.lists, colors.names)

    colors, before = read(text)
    for changed, word, new in changes(text, name):
        if is_markup(colors.readings()[0].format, word, text):
            continue
        try:
            colors, after = read(changed)
        except InputError:
            continue
        entries, (reading,) = colors.precolored or colors.listed, colors.readings()
        unused = [values for key, values in entries.found.records.attributes.items() if key in reading.ignored]
        is_shown = new in str([reading.columns, reading.color_column, reading.ignored, unused])
        assert is_shown or is_printed_as_ignored(new, changed, reading.ignored, left_out) or after != before, (
            word,
            changed,
        )
        left_out.clear()


def without_the_third(function):
    def dropping(*arguments, **options):
        items = list(function(*arguments, **options))
        return items[:2] + items[3:]

    return dropping


PATH = [(vertex, vertex + 1) for vertex in range(6)]


@pytest.mark.parametrize(
    ("module", "reader", "command", "content"),
    [
        (sheet, "read_rows", index, "a b\nb c\nc a\nc d\nd a\n"),
        (sheet, "read_rows", index, "u,v,weight\na,b,1\nb,c,1\nc,a,1\n"),
        (sheet, "read_rows", lambda file: orient(file.plus({"format": "rows"})), "a b c\nb c d\na b c\nc d e\n"),
        (color_rows, "read_rows", check, "a b 1\nb c 2\nc a 2\nc d 1\n"),
        (json_shapes, "parse_json", index, str(list(map(list, PATH)))),
        (printed, "parse_printed", index, "\n".join(map(str, PATH))),
    ],
)
def test_a_reader_that_drops_a_row_is_stopped(monkeypatch, module, reader, command, content):
    """Each lost row has only words that other rows have too."""
    assert command(file_of("f", content)).verdict
    monkeypatch.setattr(module, reader, without_the_third(getattr(module, reader)))
    with pytest.raises(InputError, match=r"f, line \d: \d of its words would be lost"):
        command(file_of("f", content))


@pytest.mark.parametrize("remark", ["", "\n# a remark\n"])
def test_a_bulk_reader_that_drops_a_row_is_stopped(monkeypatch, remark):
    rows = [f"{vertex} {vertex + 1}\n" for vertex in range(30_000)]
    file = file_of("f", "".join([*rows[:20_000], remark, *rows[20_000:]]))
    assert read_graphs(file)[0].reading.passed_over == (notes.COMMENTS,) * bool(remark)
    real = edge_list._ends_in_bulk
    monkeypatch.setattr(edge_list, "_ends_in_bulk", lambda *arguments: edge_list.Ends(real(*arguments).pairs[:-1]))
    with pytest.raises(InputError, match="it has 30,000 rows from here on, and 29,999 would be read"):
        read_graphs(file)


def test_names_like_comments_are_no_lost_rows():
    rows = "".join(f"#t{row % 50},u{row % 977}\n" for row in range(20_000))
    assert graphs_of("f.csv", f"x,u1\n{rows}\n")[0].graph.m == 20_001


def test_a_new_reader_is_gated_without_asking(monkeypatch):
    monkeypatch.setattr(hypergraphs, "read_hyperedge_rows", lambda source: hypergraphs.read_hmetis(source))
    with pytest.raises(InputError, match="would be lost"):
        orient(file_of("f", "1 2\n1 2\n", format="rows"))


@pytest.mark.parametrize(
    ("content", "line"),
    [
        ('{"a": ["b"], "b": ["c"], "c": [], "a": ["c"]}', 1),
        ("a b\nb c\n{'c', 'd'}\n", 3),
        ("array([(0, 1)], [(1, 2)])", 1),
    ],
)
def test_what_the_parsers_would_lose_is_refused(content, line):
    with pytest.raises(InputError, match=f"line {line}: . of its words would be lost"):
        graphs_of("f", content)


def test_escapes_are_no_lost_words():
    names = ["Zoë", "a\nb", "a\\nb", "x\U00020000y", "tab\there", 'say "hi"']
    for text in (json.dumps(list(itertools.pairwise(names))), repr([("it's", "Zoë\\")])):
        assert graphs_of("f", text)[0].reading.passed_over == ()
