"""Graphviz's DOT, with line numbers in its errors and limits on nesting and implied edges."""

import itertools
import re
from collections import ChainMap
from collections.abc import Iterator
from dataclasses import replace

from verifier.formats import notes
from verifier.formats.named import from_records
from verifier.formats.readers.tokens import Tokens
from verifier.formats.source import Source
from verifier.model.named import NamedGraph
from verifier.model.records import EdgeRecords

# `{a b …} -- {x y …}` is short for a number of edges that is quadratic in its length.
_MAX_IMPLIED_EDGES = 5_000_000
_HTML = r"<[^<>]*+>"
for _ in range(3):
    _HTML = rf"<(?:[^<>]++|{_HTML})*+>"
_TOKEN = re.compile(
    r"(?P<skip>\s+|//[^\n]*|/\*.*?\*/|#[^\n]*)"
    r'|(?P<quoted>"(?:[^"\\]|\\.)*+")'
    rf"|(?P<html>{_HTML})"
    r"|(?P<mark>--|->|[{}\[\];,=:+])"
    r"|(?P<word>-?(?:\d+\.\d*|\.\d+|\d+)(?![\w.])|[\w\x80-\U0010ffff]+)",
    re.DOTALL | re.ASCII,
)


def read_dot(source: Source) -> Iterator[NamedGraph]:
    tokens = Tokens(source, _TOKEN)
    while True:
        yield _Parser(tokens).graph()
        tokens.accept(";")
        if tokens.next.kind == "end":
            return


class _Subgraph:
    def __init__(self, around: "_Subgraph | None") -> None:
        self.members: dict[str, None] = {}
        self.defaults: ChainMap[str, str] = around.defaults.new_child() if around else ChainMap()
        """`edge […]` sets these for the edges to come. The others are what the graph around has at the time."""


class _Parser:
    def __init__(self, tokens: Tokens) -> None:
        self.tokens = tokens
        self.edges = EdgeRecords()
        self.subgraphs: dict[tuple[object, str], _Subgraph] = {}
        """A subgraph's name holds only within the one around it."""
        self.rows_by_key: dict[tuple[object, str], int] = {}
        self.is_directed = False
        self.has_weights = False
        self.implied_edges = self.implied_values = 0

    def graph(self) -> NamedGraph:
        is_strict = self.tokens.accept("strict")
        graph = self._graph()
        return replace(graph, multiplicities=None) if is_strict else graph

    def _graph(self) -> NamedGraph:
        tokens = self.tokens
        self.is_directed = tokens.accept("digraph")
        if self.is_directed:
            tokens.source.warn(None, "directions are ignored", "directions")
        else:
            tokens.expect("graph")
        if tokens.next.text != "{":
            self._name()
        vertices = self._block(_Subgraph(None), depth=1)
        if self.has_weights:
            tokens.source.warn(None, "weights are ignored", notes.WEIGHTS)
        if "" not in vertices or '""' in vertices:
            return from_records(self.edges, tokens.source, vertices)
        # The start of an automaton often has the empty name, which no output could show.
        renamed = replace(self.edges, ends=[end or '""' for end in self.edges.ends])
        return from_records(renamed, tokens.source, (name or '""' for name in vertices))

    def _block(self, scope: _Subgraph, depth: int) -> dict[str, None]:
        """The vertices mentioned between a pair of braces, in order."""
        tokens = self.tokens
        tokens.check_depth(depth)
        tokens.expect("{")
        vertices: dict[str, None] = {}
        while not tokens.accept("}"):
            if tokens.accept("edge"):
                scope.defaults.update(self._attributes())
            elif not tokens.accept("graph", "node") and tokens.next.text != ";":
                self._statement(scope, vertices, depth)
            self._attributes()
            tokens.accept(";")
        return vertices

    def _statement(self, scope: _Subgraph, vertices: dict[str, None], depth: int) -> None:
        tokens, line = self.tokens, self.tokens.line()
        left = self._operand(scope, depth)
        if tokens.accept("="):
            self._name()
            return
        vertices.update(left)
        pairs: list[tuple[str, str]] = []
        while tokens.accept("--", "->"):
            right = self._operand(scope, depth)
            vertices.update(right)
            self.implied_edges += max(len(left) * len(right) - 1, 0)
            if self.implied_edges > _MAX_IMPLIED_EDGES:
                raise tokens.error(tokens.next, f"its subgraphs imply edges past the limit of {_MAX_IMPLIED_EDGES:,}")
            pairs += itertools.product(left, right)
            left = right
        stated = self._attributes()
        data = {**scope.defaults, **stated}
        self.implied_values += len(pairs) * len(data)
        if self.implied_values > _MAX_IMPLIED_EDGES + len(tokens.source.data):
            raise tokens.error(tokens.next, f"it implies attributes past the limit of {_MAX_IMPLIED_EDGES:,}")
        for first, second in pairs:
            row = len(self.edges.lines)
            if "key" in stated:  # Statements with the same ends and key are about one edge.
                ends = (first, second) if self.is_directed else frozenset([first, second])
                row = self.rows_by_key.setdefault((ends, stated["key"]), row)
            if row == len(self.edges.lines):
                self.edges.add(line, first, second, data)
            for name, value in stated.items():
                self.edges.attributes.setdefault(name, {})[row] = value

    def _operand(self, scope: _Subgraph, depth: int) -> dict[str, None]:
        tokens = self.tokens
        if tokens.accept("subgraph") and tokens.next.text != "{":
            inner = self.subgraphs.setdefault((scope, self._name()), _Subgraph(scope))
            inner.members.update(self._block(inner, depth + 1) if tokens.next.text == "{" else {})
            return inner.members
        if tokens.next.text == "{":
            return self._block(_Subgraph(scope), depth + 1)
        vertices: dict[str, None] = {}
        while not vertices or tokens.accept(","):
            vertices[self._name()] = None
            while tokens.accept(":"):
                self._name()
        return vertices

    def _attributes(self) -> dict[str, str]:
        tokens, attributes = self.tokens, {}
        while tokens.accept("["):
            name = ""
            while not tokens.accept("]"):
                if tokens.accept("="):
                    attributes[name] = self._name() if tokens.next.kind != "mark" else ""
                elif not tokens.accept(",", ";"):
                    name = self._name()
        self.has_weights |= "weight" in attributes
        return attributes

    def _name(self) -> str:
        tokens = self.tokens
        if tokens.next.kind not in ("word", "quoted", "html"):
            raise tokens.unexpected("a name")
        kind, text, _ = tokens.take()
        if kind != "quoted":
            return text if kind == "word" else text[1:-1]
        pieces = [text]
        while tokens.accept("+"):
            if tokens.next.kind != "quoted":
                raise tokens.unexpected("a quoted string")
            pieces.append(tokens.take().text)
        return "".join(piece[1:-1].replace("\\\n", "").replace('\\"', '"') for piece in pieces)
