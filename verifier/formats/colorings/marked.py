"""Rows with a mark in the middle: `a-b: red` and `(0, 1) -> 2`, or a color with its edges, `red: a-b, c-d`."""

import re

from verifier.formats.colorings.headings import refuse_negation
from verifier.formats.colorings.request import Found, Request
from verifier.formats.gate import ignore, use
from verifier.formats.source import Source
from verifier.formats.tables.words import end_columns
from verifier.model.records import LABEL, EdgeRecords

_ROW = re.compile(r"(\(.*?\))\s*(?:->|=>|→)(.*)|([^:=]+)[:=](.*)")
_EDGE = re.compile(r"[(\[{][^()\[\]{}]*[)\]}]|[^\s,;]+\s+(?:<?--?>?|[–—→↔])\s+[^\s,;]+|[^\s,;]+")
_COMMENT = re.compile(r"^\s*(?:%|#(?![0-9a-fA-F]{6}\b)).*|\s#\s.*")
_Entry = tuple[tuple[str, str], str]


def read_marked_rows(request: Request, source: Source) -> Found | None:
    """None unless most rows are of this kind."""
    lines = enumerate((_COMMENT.sub("", line).strip() for line in source.text.split("\n")), 1)
    texts = [(number, text) for number, text in lines if text]
    first = re.split(r"[,;\t]", texts[0][1]) if texts else []
    if end_columns(first) or (len(first) > 2 and not _ROW.fullmatch(texts[0][1])):
        return None  # Under the header of a table, the marks are parts of names or of times.
    sample = [_entries_in(request, text) for _, text in texts[:50]]
    if not any(sample) or 2 * sum(entries is not None for entries in sample) < len(sample):
        return None

    records = EdgeRecords()
    for number, text in texts:
        entries = _entries_in(request, text)
        is_a_title = number == texts[0][0] and not entries and not re.search(r"\d|\w-\w", text)
        if is_a_title:
            refuse_negation(request, number, text)
            source.skip_line(number, text, "a title")
        elif entries is None:
            raise source.error(number, f"expected a row such as `a-b: COLOR`, not {text!r:.60}")
        for ends, value in entries or ():
            records.add(number, *ends, {LABEL: value})
        use([ends for ends, _ in entries or ()], {value for _, value in entries or ()})
        if entries == []:
            ignore("colors with no edge", text)
    return Found(records, "arrows", is_a_table=True)


def _entries_in(request: Request, text: str) -> list[_Entry] | None:
    if not (row := _ROW.fullmatch(text)):
        return None
    left, right = (row[1] or row[3]).strip(), (row[2] or row[4] or "").strip().rstrip(",;")
    listed = right[1:-1] if re.fullmatch(r"[\[{]\s*([(\[{].*)?[\]}]", right) else right
    edges = [request.vertices.split(edge) for edge in _EDGE.findall(listed)]
    ends = None if re.search(r"[{\[]", left[1:]) else request.vertices.split(left)
    is_a_known_edge = ends is not None and request.vertices.are_edges([ends[0]], [ends[1]])
    # A list such as [1, 2] looks like an edge too.
    could_be_a_class = not is_a_known_edge and all(edges) and not (ends and (request.is_for_lists or not edges))
    if could_be_a_class:
        return [(edge, left) for edge in edges if edge]
    return [(ends, right.strip("'\""))] if ends else None
