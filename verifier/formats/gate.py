"""The gate refuses a file unless its reader has accounted for every word.

A reader says what it took with `use`, and what it left out with `ignore`.
The gate then finds the file's words by a rule of its own, which shares no code with any reader.
So a reader that loses a row or a cell cannot pass. One that mistakes a word's role can,
which is why the first edge is shown.
"""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeVar

import numpy as np

from verifier.formats import notes
from verifier.formats.source import Source
from verifier.model.records import EdgeRecords

_Read = TypeVar("_Read")

# JSON may write a character beyond the first plane as two escapes, so those part words wherever they stand.
_WORD = re.compile(r"[^\W_\U00010000-\U0010ffff]+")
_ESCAPE = re.compile(r"\\++(?:u([0-9a-fA-F]{4})|[bfnrt])?")
_QUOTED_OR_COMMENT = re.compile(r"""(?m)("[^"\n]*"|(?<!\w)'[^'\n]*')|^[^\S\n]*%.*|(?<!\w)#.*|\(\*(?s:.*?)\*\)""")
_LINE_WITHOUT_A_ROW = re.compile(rb"\n[ \t]*+(?=[#%\n])")
_CHUNK = 1 << 20


class Rows(NamedTuple):
    """A table that was read in bulk is accounted for by its number of rows, which begin at this line."""

    first_line: int
    number: int


class _Everything:
    """This claim stands for a whole file."""


def use(*words: Any) -> None:
    """Say that these parts of the file went into the question. Each is text, or nested lists and dicts of text."""
    notes.tell([notes.Note("", words=words)])


def ignore(what: str, *words: Any) -> None:
    """Say that these parts of the file were left out. If they have any word, the result lists `what` as ignored."""
    notes.tell([notes.Note("", what, words=words)])


def use_the_ends(records: EdgeRecords) -> None:
    """Say that a graph was made of these records, and that their attributes were left out."""
    use(records.ends)
    ignore(notes.ATTRIBUTES, ((name, value) for name, own in records.attributes.items() for value in own.values()))


def by_its_grammar() -> None:
    """Say that the file's format has a specification, whose reader parses all of it or fails."""
    use(_Everything())


def through_the_gate(source: Source, read: Callable[[], _Read]) -> _Read:
    """Return what `read` makes of the file, if it accounts for all of it."""
    told: list[notes.Note] = []
    try:
        with notes.holding() as told:
            result = read()
    finally:
        notes.tell(note._replace(words=()) for note in told if note.warning or not note.words)
    notes.tell(notes.Note("", what) for what in _left_out(source, [note for note in told if note.words]))
    return result


def _left_out(source: Source, claims: list[notes.Note]) -> list[str]:
    """Return what the claims say was ignored, and the comments. Refuse the file if anything else is left."""
    if any(isinstance(claim.words[0], _Everything) for claim in claims):
        return []
    in_bulk = next((claim.words[0] for claim in claims if isinstance(claim.words[0], Rows)), None)
    text, has_comments = _above_the_rows(source, in_bulk) if in_bulk else (source.text, False)

    parts = defaultdict[str | None, list[Any]](list)
    for claim in claims:
        parts[claim.ignored].extend(claim.words)
    accounted, left_out = Counter[str](), []
    for what, own in parts.items():
        words = _words_in("\n".join(_texts(own)))
        accounted.update(words)
        if words and what:
            left_out.append(what)
    found = Counter(_words_in(text))
    if found.items() != accounted.items() and found - accounted:  # The first test is much the faster.
        has_comments = True
        bare = _QUOTED_OR_COMMENT.sub(lambda match: match[1] or "\n" * match[0].count("\n"), text)
        if missing := Counter(_words_in(bare)) - accounted:
            raise source.error(*_about_the_missing(bare, missing))
    return left_out + [notes.COMMENTS] * has_comments


def _words_in(text: str) -> list[str]:
    if "\\" in text:
        text = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)) if escape[1] else " ", text)
    return _WORD.findall(text)


def _texts(values: Iterable[Any], found: list[str] | None = None) -> list[str]:
    """Return all text in nested values. JSON's constants are spelled as in the file."""
    found = [] if found is None else found
    for value in values:
        if isinstance(value, str):
            found.append(value)
        elif isinstance(value, dict):
            _texts(value.values(), _texts(value, found))
        elif value is None or isinstance(value, int | float):
            found.append(json.dumps(value))
        elif not isinstance(value, Rows):
            _texts(value, found)
    return found


def _about_the_missing(text: str, missing: Counter[str]) -> tuple[int, str]:
    """A word may stand in many lines, so the longest line of those with the most missing is named."""
    lines = [(number, words) for number, line in enumerate(text.split("\n"), 1) if (words := _words_in(line))]
    number, words = max(lines, key=lambda line: ((Counter(line[1]) & missing).total() / len(line[1]), len(line[1])))
    example = next(word for word in words if word in missing)
    return number, f"{missing.total():,} of its words would be lost in reading it, such as {example!r:.40}"


def _above_the_rows(source: Source, claim: Rows) -> tuple[str, bool]:
    """Count the rows. Return the text above them, and whether comments stand among them."""
    data, start = source.data, 0
    for _ in range(claim.first_line - 1):
        start = data.index(b"\n", start) + 1
    rest = np.frombuffer(data, np.uint8)[start:]
    rows = sum(int(np.count_nonzero(rest[at : at + _CHUNK] == ord("\n"))) for at in range(0, len(rest), _CHUNK))
    if rows > claim.number:  # Blank lines and comments are no rows.
        rows -= len(_LINE_WITHOUT_A_ROW.findall(data, start))
    if rows > claim.number:
        raise source.error(claim.first_line, f"it has {rows:,} rows from here on, and {claim.number:,} would be read")
    return data[:start].decode(), data.find(b"#", start) >= 0 or data.find(b"%", start) >= 0
