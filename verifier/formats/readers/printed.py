"""Edges as Python, NumPy, Sage, Mathematica and Maple print them. They are parsed, and never evaluated."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from verifier.checker.limits import MAX_VERTICES
from verifier.formats import notes
from verifier.formats.gate import ignore, use
from verifier.formats.keys import under_the_key
from verifier.formats.named import with_vertices
from verifier.formats.readers.nested import Bare, Braced, Edge, Key, graphs_of, name_of
from verifier.formats.readers.tokens import Tokens
from verifier.formats.source import Source
from verifier.model.named import NamedGraph

_PROMPT = r"Out\[\d+\][=:]|(?:sage|In\[\d+\]):=?"
_ARROWS_IN_WORDS = re.compile(r"\\\[(?:Undirected|Directed)Edge\]")
_TOKEN = re.compile(
    rf"(?P<skip>\s+|#[^\n]*|\\\n|\(\*.*?\*\)|{_PROMPT})"
    r"|(?P<arrow><->|->|\\\[(?:Undirected|Directed)Edge\]|[\uf3d4\uf3d5\uf522↔→])"
    r"""|(?P<quoted>"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+')"""
    r"|(?P<mark>:=|[\[\](){},:;=])"
    r"|(?P<number>-?\d++(?:\.\d*+)?(?:[eE][-+]?\d++)?(?:/\d++)?(?![\w.]))"
    r"|(?P<word>\w++(?:\.\w++)*+)",
    re.DOTALL,
)
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_EDGES = ("UndirectedEdge", "DirectedEdge", "TwoWayRule", "Rule")
_GRAPHS = ("Graph", "DiGraph", "MultiGraph")
_OPTIONS = "options"
_LISTS = re.compile(r"\w*EdgeList")
_WRAPPERS = re.compile(
    r"(np\.|numpy\.)?(array|u?int\d+|float\d+|str_)|\w*Edge\w*(View|List)|frozenset|set|Matrix|Integer|AdjacencyGraph"
)


class _Count(str):
    """Mathematica's `Range[n]`."""


class GraphCall(NamedTuple):
    arguments: list[Any]


def parse_printed(source: Source) -> list[Any]:
    """The values in the text, one after the other. Every name and number is text."""
    tokens, values = Tokens(source, _TOKEN), list[Any]()
    use(_ARROWS_IN_WORDS.findall(source.text))
    ignore("prompts", re.findall(_PROMPT, source.text))
    while tokens.next.kind != "end":
        start, value = tokens.next, _expression(tokens, 0)
        if isinstance(value, str) and tokens.accept("=", ":="):
            ignore("the variable's name", value)
            continue
        if start.kind == "number" and isinstance(value, str) and not values:
            source.skip_line(source.line_at(start.position), value, "a count")
        else:
            values.append(value)
        following = tokens.next
        if (
            not tokens.accept(",", ";", ":")
            and following.kind != "end"
            and not _starts_a_line(source, following.position)
        ):
            raise tokens.unexpected("a comma or a new line")
    return values


def read_printed(source: Source, is_told: bool) -> Iterator[NamedGraph]:
    """Several lists are several graphs. Edges that stand in no list are one."""
    if not (values := parse_printed(source)):
        raise source.error(1, "there is no list of edges in it")
    if source.flags.key is not None:
        values = [under_the_key(source, values[0] if len(values) == 1 else values)]
    elif all(type(value) in (tuple, Edge) or _is_flat(value) for value in values):
        _refuse_two_to_a_line(source, values)
        values = [values]
    for value in values:
        if isinstance(value, GraphCall):
            yield from _constructed(source, value.arguments, is_told)
        else:
            yield from graphs_of(source, value, is_told)


def _starts_a_line(source: Source, position: int) -> bool:
    return not source.text[source.text.rfind("\n", 0, position) + 1 : position].strip()


def _is_flat(value: Any) -> bool:
    return isinstance(value, list) and len(value) > 1 and all(isinstance(item, str) for item in value)


def _refuse_two_to_a_line(source: Source, values: list[Any]) -> None:
    lines = source.text.strip().split("\n")
    if len(lines) > 1 and len(values) == 2 * len(lines) and not lines[0].endswith(",") and type(values[0]) is not Edge:
        raise source.error(
            1, "each line could be two edges, or one between two tuples; put [ ] round all, or quote names"
        )


def _constructed(source: Source, arguments: list[Any], is_told: bool) -> Iterator[NamedGraph]:
    """`Graph(edges)`, or `Graph(vertices, edges)` where the vertices may be a count."""
    lists = [item for item in arguments if isinstance(item, list | tuple | dict) and type(item) is not Edge]
    if len(lists) not in (1, 2):
        raise source.error(None, "expected Graph(edges) or Graph(vertices, edges)")
    *vertices, edges = lists
    others = [item for item in arguments if not any(item is own for own in lists)]
    graphs = graphs_of(source, edges, is_told, list(vertices[0]) if vertices else None)
    if vertices or type(arguments[0]) not in (str, _Count) or not arguments[0].isdecimal():
        ignore(_OPTIONS, others)
        return graphs
    use(others[0])
    ignore(_OPTIONS, others[1:])
    n = source.natural(1, arguments[0], "the number of vertices", MAX_VERTICES)
    return (with_vertices(graph, n, [1]) for graph in graphs)


def _expression(tokens: Tokens, depth: int) -> Any:
    value = _value(tokens, depth)
    if tokens.next.kind != "arrow":
        return value
    tokens.take()
    return Edge([value, _value(tokens, depth)])


def _value(tokens: Tokens, depth: int) -> Any:
    if tokens.next.text in _CLOSING:
        return _bracketed(tokens, depth + 1)
    if tokens.next.kind not in ("quoted", "number", "word"):
        raise tokens.unexpected("a name or a list")
    token = tokens.take()
    if token.kind != "word":
        return (
            re.sub(r"""\\(["'\\])""", r"\1", token.text[1:-1])
            if token.kind == "quoted"
            else token.text.removesuffix(".")
        )
    if tokens.next.text not in ("(", "[") or tokens.next.position != token.position + len(token.text):
        if token.text != "None":
            return Bare(token.text)
        use(token.text)
        return None
    use(token.text)
    opening = tokens.next.text
    arguments = list(_bracketed(tokens, depth + 1))
    if token.text.rpartition(".")[2] in _GRAPHS:
        return GraphCall(arguments)
    if token.text in _EDGES and len(arguments) in (2, 3):
        ignore(notes.ATTRIBUTES, arguments[2:])
        return Edge(arguments[:2])
    if token.text == "Range" and len(arguments) == 1:
        return _Count(arguments[0])
    if _LISTS.fullmatch(token.text) and opening == "[" and all(type(own) is tuple for own in arguments):
        return arguments  # rustworkx prints its edges with no brackets of their own.
    if token.text in ("Matrix", "AdjacencyGraph"):
        ignore(_OPTIONS, arguments[:-1])
    if _WRAPPERS.fullmatch(token.text) and (arguments or token.text == "set"):
        return arguments[-1] if arguments else []
    raise tokens.error(token, f"{token.text!r:.40} would have to be evaluated; print the list of edges itself")


def _bracketed(tokens: Tokens, depth: int) -> Any:
    tokens.check_depth(depth)
    opening = tokens.take().text
    items = []
    entries = dict[Key, Any]()
    commas = set()
    while not tokens.accept(_CLOSING[opening]):
        item = _expression(tokens, depth)
        if opening == "{" and tokens.accept(":"):
            key, value = Key(name_of(item)), _expression(tokens, depth)
            key.value = item
            if key in entries:
                if entries[key] != value:
                    raise tokens.error(tokens.next, f"the key {key:.40} stands twice in one dict")
                use(key, value)
            entries.setdefault(key, value)
        elif tokens.accept("="):
            ignore(_OPTIONS, item, _expression(tokens, depth))  # NumPy's dtype is one.
        else:
            items.append(item)
        if tokens.next.text != _CLOSING[opening]:
            # NumPy prints numbers with no commas between them.
            commas.add(tokens.accept(","))
            if len(commas) > 1 or (commas == {False} and (opening != "[" or type(item) is Bare)) or (items and entries):
                raise tokens.unexpected(f"a comma or {_CLOSING[opening]!r}")
    return entries or {"(": tuple, "[": list, "{": Braced}[opening](items)
