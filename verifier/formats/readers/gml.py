"""GML. networkx's reader refuses repeated edges and text outside ASCII, which real files have."""

import html
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from verifier.formats.declared import DeclaredGraph
from verifier.formats.readers.tokens import Tokens
from verifier.formats.source import Source
from verifier.model.named import NamedGraph

_TOKEN = re.compile(r'(?P<skip>\s+|#[^\n]*)|(?P<text>"[^"]*")|(?P<mark>[\[\]])|(?P<word>[^\s\[\]"]+)')
_START_OF_A_LIST = "_networkx_list_start"


class _Entry(NamedTuple):
    key: str
    position: int
    text: str | None
    children: list["_Entry"]

    def get(self, key: str) -> str | None:
        return next((child.text for child in self.children if child.key == key), None)


def read_gml(source: Source) -> Iterator[NamedGraph]:
    tokens = Tokens(source, _TOKEN)
    graphs = [entry for entry in _entries(tokens, depth=0) if entry.key == "graph" and entry.text is None]
    if not graphs:
        raise source.error(1, "there is no `graph [ … ]`")
    line, counted_to = 1, 0
    for entry in graphs:
        graph = DeclaredGraph(source, directed=entry.get("directed") == "1")
        for child in entry.children:
            line, counted_to = line + source.text.count("\n", counted_to, child.position), child.position
            if child.key == "node":
                graph.add_node(line, child.get("id"), child.get("label"))
            elif child.key == "edge":
                graph.add_edge(line, child.get("source"), child.get("target"), _data_of(child))
        yield graph.build()


def _data_of(edge: _Entry) -> dict[str, Any]:
    """A key that is repeated makes a list. yEd has an edge's color in `graphics [ fill … ]`."""
    values: dict[str, list[str | None]] = {}
    for entry in edge.children:
        for inner in entry.children or [entry]:
            values.setdefault(entry.key if inner is entry else f"{entry.key}.{inner.key}", []).append(inner.text)
    return {
        key: own[0] if len(own) == 1 else [text for text in own if text != _START_OF_A_LIST]
        for key, own in values.items()
        if key not in ("source", "target")
    }


def _entries(tokens: Tokens, depth: int) -> list[_Entry]:
    tokens.check_depth(depth)
    entries = []
    while not (tokens.accept("]") if depth else tokens.next.kind == "end"):
        if tokens.next.kind != "word" or not re.match(r"[^\W\d]", tokens.next.text):
            raise tokens.unexpected("a key")
        key = tokens.take()
        if tokens.accept("["):
            entries.append(_Entry(key.text.lower(), key.position, None, _entries(tokens, depth + 1)))
        elif tokens.next.kind in ("word", "text"):
            text = re.sub(r"&#?\w{1,8};", lambda entity: html.unescape(entity.group()), tokens.take().text.strip('"'))
            entries.append(_Entry(key.text.lower(), key.position, text, []))
        else:
            raise tokens.unexpected(f"a value for {key.text:.40}")
    return entries
