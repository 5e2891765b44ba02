"""Text with a mark after each vertex: `1: 2 5 6`, as House of Graphs and listg write it, or `a -> b`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from verifier.formats import notes
from verifier.formats.gate import ignore, use
from verifier.formats.named import from_records
from verifier.formats.source import Source
from verifier.formats.table import is_number
from verifier.formats.tables.columns import is_running
from verifier.formats.tables.neighbors import from_named_lists
from verifier.model.named import NamedGraph
from verifier.model.records import EdgeRecords

_NAME = r'"[^"]+"|[^\s,;:"()\[\]{}]+'
_HEAD = re.compile(rf"\s*({_NAME})\s*:(.*)")
_NEIGHBORS = re.compile(rf"[\s,]*+(?:(?:{_NAME})(?:[\s,]++|$))*+")
_ORDER = re.compile(r"\s*(?:Graph \d+, order (\d{1,9})\.|(\d{1,9})|n=(\d{1,9}) \$=\d+ g)\s*")
_ARROW = r"<?--?>|<--?|--|[–—→↔]"
_ARROW_ROW = re.compile(
    rf'\s*+(?:("[^"]+"|[^\s,;"]++)\s++(?:{_ARROW}|-)\s++("[^"]+"|[^\s,;"]++)|(\w++)(?:{_ARROW}|-)(\w++))'
    r"(?:\s++([-+.\de]++)|\s*+:\s*+(\S.*+))?\s*+[;,]?\s*+"
)


def _lines(text: str) -> Iterator[tuple[int, str]]:
    lines = enumerate(text.replace("\f", "").split("\n"), 1)
    return ((number, line) for number, line in lines if not re.match(r"\s*(?:[#%]|!Graph|\$\$)", line))


def has_colons(head: str) -> bool:
    """The first list has its colon apart from the neighbors, as `8:00` does not, or else nearly all rows have one."""
    lines = [line for _, line in _lines(head) if line.strip() and not _ORDER.fullmatch(line)][:50]
    found = [match for match in map(_HEAD.fullmatch, lines) if match and ":" not in match[2]]
    if not found or (found[0].string != lines[0] and not (len(lines) > 2 and found[0].string == lines[1])):
        return False
    heads, listed = {match[1] for match in found}, {name for match in found for name in re.findall(_NAME, match[2])}
    is_apart = all(not match[2][:1].strip() for match in found)
    is_about_vertices = all(map(str.isdecimal, heads | listed)) or bool(heads & listed) or "," not in "".join(lines)
    if is_apart:
        return is_about_vertices and (2 * len(found) >= len(lines) or ";" in head or lines[1].startswith(" "))
    return (
        len(found) == len(lines) and len(heads) > 2 and 2 * len(heads & listed) > len(heads) and " " in "".join(lines)
    )


@dataclass
class _Block:
    line: int
    order: int | None = None
    lists: list[tuple[str, list[str]]] = field(default_factory=list)
    has_repeats: bool = False

    @property
    def unlisted(self) -> set[str]:
        return {name for _, names in self.lists for name in names} - {head for head, _ in self.lists}


def read_colon_lists(source: Source) -> Iterator[NamedGraph]:
    """A new graph begins after a title or a count, or where a whole graph is over and its first vertex comes again."""
    ignore(notes.TITLES, re.findall(r"(?m)^\s*!Graph.*", source.text))
    block = _Block(1)
    is_open = False
    after_blank = False
    ends_lists = bool(re.search(r";\s*$", source.text[:4096], re.MULTILINE))
    for number, line in _lines(source.text):
        head, order = _HEAD.fullmatch(line), None if is_open else _ORDER.fullmatch(line)
        name = head[1].strip('"') if head else ""
        is_again = bool(block.lists) and name == block.lists[0][0]
        starts_over = is_again and (after_blank or not (block.has_repeats or block.unlisted))
        block.has_repeats |= is_again
        if order and not order[2]:
            ignore(notes.TITLES, line)
        elif order:
            use(line)
        if order or starts_over:
            yield from [_graph(source, block)] if block.lists else ()
            block = _Block(number, int("".join(order.groups(""))) if order else None)
        if head:
            block.lists.append((name, _neighbors(source, number, head[2])))
        elif is_open and line.strip():
            block.lists[-1][1].extend(_neighbors(source, number, line))
        elif line.strip() and not order:
            if block.lists or number > 10:
                raise source.error(number, f"expected `VERTEX: NEIGHBORS`, not {line!r:.60}")
            source.skip_line(number, line, "a title")
        after_blank = not line.strip()
        is_open = ends_lists and bool(head or is_open) and not line.rstrip().endswith((";", "."))
    yield _graph(source, block)


def _neighbors(source: Source, number: int, text: str) -> list[str]:
    text = re.sub(r"[;.,]?\s*$", "", text.strip(), count=1) if len(text) < 1000 else text.strip().rstrip(";.,")
    text = text[1:-1] if text[:1] + text[-1:] in ("[]", "{}", "()") else text
    if not _NEIGHBORS.fullmatch(text):
        raise source.error(number, f"expected the names of neighbors and nothing else, not {text!r:.60}")
    return [name.strip("\"'") for name in re.findall(_NAME, text)]


def _graph(source: Source, block: _Block) -> NamedGraph:
    arcs = {(head, name) for head, names in block.lists for name in names}
    is_two_sided = any((v, u) in arcs for u, v in arcs if u != v)
    listed = {name for _, name in arcs}
    are_pairs = len(block.lists) > 3 and all(len(names) == 2 for _, names in block.lists)
    if are_pairs and 4 * len(listed) <= 3 * len(block.lists) and is_running([head for head, _ in block.lists]):
        raise source.error(block.line, "these may be numbered edges, and no lists of neighbors", {"columns": "2,3"})
    if block.order not in (None, len(block.lists)):
        raise source.error(
            block.line, f"it declares {block.order:,} vertices and lists {len(block.lists):,}; is it cut short?"
        )
    if is_two_sided and block.unlisted:
        raise source.error(block.line, f"{min(block.unlisted):.40} has no list of its own; is the file cut short?")
    return from_named_lists(source, [(head.strip("'"), names) for head, names in block.lists])


def has_arrows(head: str) -> bool:
    lines = [line for _, line in _lines(head) if line.strip()][:50]
    lines = lines[len(lines) > 1 and is_number(lines[0].strip()) :]
    rows = [row for row in map(_ARROW_ROW.fullmatch, lines) if row and (row[1] or not row[5])]
    if not lines or len(rows) < len(lines):
        return False
    if not any(row[6] for row in rows):
        return True
    # `a-1: b-2` is a row of an adjacency list, whose names have hyphens.
    ends = [name for row in rows for name in row.groups()[:4] if name]
    are_vertices = all(map(str.isdecimal, ends)) or len(set(ends)) < len(ends)
    return are_vertices and not any(re.search(r"\w-\w", row[6] or "") for row in rows)


def read_arrows(source: Source) -> NamedGraph:
    records, weights = EdgeRecords(), list[str]()
    has_directions = False
    for number, line in _lines(source.text):
        if row := _ARROW_ROW.fullmatch(line):
            first, second = (name.strip('"') for name in row.groups()[:4] if name)
            records.add(number, first, second)
            weights += filter(None, row.groups()[4:])
            has_directions |= ("->" in line or "→" in line) != ("<-" in line)
        elif not records.ends and is_number(line.strip()):
            source.skip_line(number, line, "a count")
        elif line.strip():
            raise source.error(number, f"expected an edge such as `a -- b`, not {line!r:.60}")
    for what in [notes.WEIGHTS] * bool(weights) + ["directions"] * has_directions:
        source.warn(None, f"{what} are ignored", what)
    use(records.ends)
    ignore(notes.WEIGHTS, weights)
    return replace(from_records(records, source), records=None)
