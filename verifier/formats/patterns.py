"""`--pattern` gives the form of a row, so that text of any layout can be read without a guess."""

import functools
import itertools
import re
from collections.abc import Iterator, Sequence

from verifier.errors import InputError
from verifier.formats.gate import ignore, use
from verifier.formats.source import Source
from verifier.model.records import LABEL, EdgeRecords

_FIELD = re.compile(r"\{(u|v|color|)\}")
_COMMENT = re.compile(r"%|#(?![0-9a-fA-F]{6}\b)")
_REMARK = re.compile(r"\s#\s")
_MOST_MARKS_TO_TRY = 200
_LINES_TO_TRY = 200


class Pattern:
    """A pattern is fixed text with fields in between. Spaces in it stand for any amount of white space."""

    def __init__(self, text: str) -> None:
        pieces = _FIELD.split(text.strip())
        self.text = text
        self.literals = pieces[0::2]
        self.fields = pieces[1::2]
        if unknown := re.search(r"\{\w+\}", " ".join(self.literals)):
            raise InputError(f"--pattern has the fields {{u}}, {{v}}, {{color}} and {{}}, but not {unknown[0]}")
        if not all(self.literals[1:-1]) or self.fields.count("color") > 1:
            raise InputError(f"--pattern needs some text between two fields, and one color at most; not {text!r}")
        self.marks = [re.compile(_as_regex(literal)) for literal in self.literals]
        punctuation = re.escape("".join(re.findall(r"[^\w\s]", "".join(self.literals))))
        self._plain = re.compile(rf"([^\s{punctuation}]++)".join(mark.pattern for mark in self.marks))

    @property
    def is_a_bare_edge(self) -> bool:
        """Such a pattern fits any edge list, and its row of counts or its header too."""
        return self.fields == ["u", "v"] and not "".join(self.literals).strip(" ,;\t")

    def values_in(self, line: str) -> list[tuple[str, ...]]:
        """Return the ways to cut the line into the fields, but no more than two."""
        if plain := self._plain.fullmatch(line):
            return [plain.groups()]
        opening = self.marks[0].match(line)
        if not opening or not self.fields:
            return []

        @functools.cache
        def from_field(field: int, start: int) -> list[tuple[str, ...]]:
            return list(itertools.islice(cuts(field, start), 2))

        def cuts(field: int, start: int) -> Iterator[tuple[str, ...]]:
            is_last = field + 1 == len(self.fields)
            following = re.compile(self.marks[field + 1].pattern + r"\Z" * is_last)
            for mark in itertools.islice(following.finditer(line, start), _MOST_MARKS_TO_TRY):
                value = line[start : mark.start()].strip()
                if value or self.fields[field] == "color":
                    yield from ((value, *rest) for rest in ([()] if is_last else from_field(field + 1, mark.end())))

        return from_field(0, opening.end())


def _as_regex(literal: str) -> str:
    """White space is needed where the pattern has it, except after a comma or a colon. Punctuation may have more."""
    parts = re.findall(r"\w+|[,;:]\s*|\s+|.", literal)
    regex = ""
    for before, part, after in zip(["", *parts], parts, [*parts[1:], ""], strict=False):
        if part.isspace():
            regex += r"\s++"
        elif re.match(r"\w", part):
            regex += part
        else:
            regex += r"\s*+" * (not before.isspace()) + re.escape(part[0]) + r"\s*+" * (not after.isspace())
    return regex


def lines_with_text(source: Source) -> Iterator[tuple[int, str]]:
    """Yield each line that is not blank, with its number. Comments are left out, unless a pattern begins as they do."""
    commented = [Pattern(text) for text in source.flags.pattern if _COMMENT.match(text.strip())]
    for number, line in enumerate(map(str.strip, source.text.split("\n")), 1):
        if any(pattern.values_in(line) for pattern in commented):
            yield number, line
        elif line and not _COMMENT.match(line):
            yield number, _REMARK.split(line, maxsplit=1)[0].rstrip() if "#" in line else line


def _by_precedence(patterns: Sequence[str]) -> list[Pattern]:
    """`Round 1` fits `{u} {v}` too, so the pattern with more fixed text comes first."""
    return sorted(map(Pattern, patterns), key=lambda pattern: -len("".join("".join(pattern.literals).split())))


def patterns_in_use(source: Source) -> list[Pattern]:
    """Return the patterns that the first lines fit, or none unless most of those lines fit one."""
    known = _by_precedence(source.flags.pattern)
    lines = [line for _, line in itertools.islice(lines_with_text(source), _LINES_TO_TRY)]
    fitting = [next((pattern for pattern in known if len(pattern.values_in(line)) == 1), None) for line in lines]
    return [pattern for pattern in known if pattern in fitting] if 2 * fitting.count(None) < len(lines) else []


def fields_by_line(source: Source) -> Iterator[tuple[int, dict[str, list[str]]]]:
    """Yield each line's number, with the values of `u`, `v` and `color` in it. Every line must fit a pattern."""
    patterns = _by_precedence(source.flags.pattern)
    fixed, unnamed = list[str](), list[str]()
    for number, line in lines_with_text(source):
        pattern, cuts = next(((own, cuts) for own in patterns if (cuts := own.values_in(line))), (None, []))
        if pattern is None:
            raise source.error(number, f"no --pattern fits {line!r:.80}")
        if len(cuts) > 1:
            raise source.error(number, f"{pattern.text!r} fits in two ways: {cuts[0]!r:.80} and {cuts[1]!r:.80}")
        values: dict[str, list[str]] = {"u": [], "v": [], "color": [], "": unnamed}
        for field, value in zip(pattern.fields, cuts[0], strict=True):
            values[field].append(re.sub(r"""\A(["'])(.*)\1\Z""", r"\2", value))
        (fixed if any(pattern.fields) else unnamed).extend(pattern.literals)
        yield number, values
    use(fixed)
    ignore("text outside the patterns' fields", unnamed)


def read_by_patterns(source: Source) -> EdgeRecords:
    """Return the edges in the lines. A line with nothing but a color is a heading for those below it."""
    kinds = [Pattern(text).fields for text in source.flags.pattern]
    if any(own.count("u") != own.count("v") for own in kinds) or not any("u" in own for own in kinds):
        raise InputError("--pattern needs a {v} for each {u}, and one pattern at least must have them")
    if len({"u" in own for own in kinds if "color" in own}) > 1:
        raise InputError("--pattern can have {color} in a heading or in the rows, but not in both")

    records, heading, colors = EdgeRecords(), list[str](), list[str]()
    for number, values in fields_by_line(source):
        colors += values["color"]
        if not values["u"]:
            heading = values["color"] or heading
        for u, v in zip(values["u"], values["v"], strict=True):
            records.add(number, u, v, dict(zip([LABEL], values["color"] or heading, strict=False)))
    if not records.lines:
        raise source.error(1, "no line has an edge")
    use(records.ends, colors)
    return records
