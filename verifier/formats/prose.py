"""Schedules are often written as prose, with headings and rows such as `a vs b`.

They are never read by a guess. This module only proposes patterns for them, which `advice` then tries.
"""

import itertools
import re
from collections.abc import Collection

from verifier.formats.flags import Flags
from verifier.formats.patterns import lines_with_text
from verifier.formats.refusal import Refusal
from verifier.formats.source import Source
from verifier.formats.tables.columns import is_running
from verifier.formats.tables.words import are_known_twins
from verifier.model.named import NamedGraph

_ROUND = r"(?:round|week|(?:match ?|game ?)?day|colou?r|class|layer|matching|(?:time ?)?slot|period|step|session)"
_HEADING = re.compile(r"([-=* ]*(?:(?i:match|game|time) )?([^\W\d]{3,}+) ?#?)(\w+)[-=*:.,; ]*")
_FIRST_LABELS = ("0", "1", "A", "I", "ONE")
_LABEL = re.compile(rf"(?i)({_ROUND} ?#?)\w+(: *)|()\d+(: +)")
_NUMBERING = re.compile(r"([^\W\d]* ?#?)\d+([:.)] +)")
_VERSUS = r" +(?i:vs?\.?|versus|@|-+|–) +"
_NAME = r"\w[\w.'&]*+"
_EDGE = re.compile(rf"{_NAME}({_VERSUS}|-+|–){_NAME}|\d+([v:])\d+|(?<=[(\[]){_NAME}(, ?){_NAME}(?=[)\]])")
_EDGES = re.compile(r"([(\[]?\{u\}[^{}]*\{v\}[)\]]?[\s,;|]*)+")
_LONG_NAMES = re.compile(rf"({_NAME}(?: {_NAME})*?)({_VERSUS})({_NAME}(?: {_NAME})*)")
_BARE_EDGE = re.compile(rf"{_NAME}( *[,;] *|\s+){_NAME}")
_OF_SCHEDULES = ("csv", "tsv", "xlsx", "edgelist", "arrows", "pattern", "json")
_NO_TEAM = re.compile(r"(?i)\W?bye\W?|tb[da]|-+|[–—]")
_LINES_TO_READ = 2000
_LONGEST_LINE = 500
_MOST_PATTERNS = 6
_MOST_TITLES = 3


def _head(source: Source) -> dict[int, str]:
    head = Source(source.name, source.data[: source.data.rfind(b"\n", 0, 1 << 16) + 1])
    return dict(itertools.islice(lines_with_text(head), _LINES_TO_READ))


def _headings(lines: dict[int, str]) -> dict[int, re.Match[str]]:
    """Return the lines that head the rounds, by their numbers. They have one word, and labels that count up."""
    found = {number: heading for number, text in lines.items() if (heading := _HEADING.fullmatch(text))}
    openings = [found[number] for number in list(lines)[: _MOST_TITLES + 1] if number in found]
    for word in (opening[2] for opening in openings if opening[3].upper() in _FIRST_LABELS):
        headings = {number: heading for number, heading in found.items() if heading[2] == word}
        labels = [heading[3] for heading in headings.values()]
        if len(set(labels)) < len(labels) or 2 * len(headings) > len(lines):
            continue
        if re.fullmatch(f"(?i){_ROUND}", word) and (len(labels) > 1 or labels[0].isdecimal()):
            return headings
        # Any other word could be a vertex, unless the rows between its lines are rounds.
        has_rivals = any(number not in headings and own[3].isdecimal() for number, own in found.items())
        if len(labels) > 1 and is_running(labels) and not has_rivals and _are_rounds(lines, headings):
            return headings
    return {}


def _are_rounds(lines: dict[int, str], headings: Collection[int]) -> bool:
    """Return whether each heading stands alone above rows in which no name is repeated, and mostly above several."""
    runs = itertools.groupby(lines, headings.__contains__)
    blocks = [[lines[number] for number in run] for is_heading, run in runs if not is_heading]
    names = [re.findall(_NAME, re.sub(_VERSUS, " ", "\n".join(block))) for block in blocks]
    are_matchings = all(len(set(own)) == len(own) for own in names)
    return are_matchings and len(blocks) >= len(headings) and 2 * sum(map(len, blocks)) >= 3 * len(blocks)


def refuse_headings(source: Source) -> None:
    """As a table, a heading `Round 1` would be an edge."""
    lines = _head(source)
    for number, heading in _headings(lines).items():
        as_it_is = {"format": "csv" if "," in lines[max(lines)] else "edgelist"}
        raise source.error(number, f"{heading[0]!r:.40} looks like a heading, and no edge", last_resorts=[as_it_is])


def likely_patterns(source: Source) -> list[str]:
    """Return a few patterns of which each line fits one, or none if there are no such few."""
    lines = _head(source)
    headings = _headings(lines)
    forms: dict[str | None, None] = {}
    for number, text in lines.items():
        if heading := headings.get(number):
            forms[f"{heading[1]}{{color}}{text[heading.end(3) :]}"] = None
        elif headings and number < min(headings):
            forms[None if re.search(_VERSUS, text) else text] = None  # It is a title.
        else:
            forms[_form_of(text, bool(headings)) if len(text) < _LONGEST_LINE else None] = None
    return [] if None in forms or len(forms) > _MOST_PATTERNS else list(map(str, forms))


def _form_of(text: str, is_under_a_heading: bool) -> str | None:
    opening = ""
    if label := (_NUMBERING if is_under_a_heading else _LABEL).match(text):
        before, after = (part for part in label.groups() if part is not None)
        opening = before + ("{}" if is_under_a_heading else "{color}") + after
        text = text[label.end() :]
    edges = _EDGE.sub(lambda edge: "{u}" + "".join(edge.groups("")) + "{v}", text)
    if _EDGES.fullmatch(edges):
        return opening + " ".join(edges.split())
    # A number at the end of just one side is more likely a score than a part of a name.
    long = _LONG_NAMES.fullmatch(text)
    if long and (long[1][-1].isdecimal() or not long[3].split()[-1].isdecimal()):
        return f"{opening}{{u}} {long[2].strip()} {{v}}"
    bare = _BARE_EDGE.fullmatch(text) if is_under_a_heading else None
    return opening + re.sub(r"\s+", " ", f"{{u}}{bare[1]}{{v}}") if bare else None


def refuse_byes(graph: NamedGraph, flags: Flags, content: bytes) -> None:
    """In a schedule, `BYE` says that a team has no game. As a vertex, it would make such rounds clash."""
    reading = graph.reading
    if flags.format or not isinstance(graph.names, list) or reading.format not in _OF_SCHEDULES:
        return
    is_of_games = reading.format == "pattern" or (reading.columns and are_known_twins(*map(str, reading.columns)))
    marks = filter(_NO_TEAM.fullmatch, graph.names) if is_of_games else filter(graph.names.__contains__, ("BYE", "Bye"))
    for name in marks:
        line = content.count(b"\n", 0, max(content.find(name.encode()), 0)) + 1
        raise Refusal(
            f"{name!r} looks like the mark for a game with no opponent", graph.source, line, [{"skip": [name]}]
        )
