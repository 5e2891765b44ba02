"""Which column or attribute has the colors."""

import re
from collections.abc import Collection

from verifier.errors import InputError
from verifier.formats.colorings.request import Found, Request
from verifier.formats.flags import Way
from verifier.model.records import LABEL

_COLOR = r"(edge|fixed|given|assigned)?(pre)?(colou?r(ing|ed)?|symbol|farbe|couleur)(id|name|number|no|index|code|hex)?"
_STAND_IN = r"(round|(time)?slot|period|week|(match)?day|channel|frequency|wavelength|matching|label|(graphics)?fill)"
_NUMBERED_STAND_IN = f"{_STAND_IN}(number|no|nr|id|index)"
_OF_TIMES = re.compile(r"(?i)colou?r|round|slot|period|week|day|stage|session|layer|when|date|time")
_LIST = (
    r"(allowed|available|permitted|possible|admissible)(colou?rs?|slots?|rounds?|periods?|days?|list)?"
    r"|(colou?r)?(lists?|palette|options?|choices?|domain|candidates?)|colou?rs|slots|rounds|periods|days|channels|l"
)
_NEGATION = re.compile(
    r"forbid|exclu[ds]|avoid|banned|blocked|unavail|disallow|prohibit|illegal|taboo|denied|busy|blacklist|verboten"
    r"|(?<![a-z])(not|cannot|never|except)(?![a-z])|not(allowed|available|permitted)",
    re.IGNORECASE,
)
_CONDITION = r"(is)?(fixed|locked|pinned|frozen|given|precolou?red|allowed|available|permitted)"
_IDENTIFIER = r"(edge|match|game)?(id|key|index|no|name)|edge|match|game|unnamed|(note|comment|remark|description)s?"
_HARMLESS = f"{_IDENTIFIER}|(edge)?(weight|cost|length|capacity|width|penwidth|style)"


class NoSuchColumn(InputError):
    """The user named one that this input does not have."""


def _word(heading: str) -> str:
    return re.sub(r"[\W\d_]", "", heading.casefold())


def _matching(pattern: str, headings: Collection[str]) -> list[str]:
    return [heading for heading in headings if re.fullmatch(pattern, _word(heading))]


def is_about_colors(heading: str) -> bool:
    """Whether this word stands over colors, and so is none itself. `Round 2` may well be one."""
    is_known = re.fullmatch(f"{_COLOR}|{_STAND_IN}|{_NUMBERED_STAND_IN}|{_LIST}", _word(heading)) or is_a_negation(
        heading
    )
    return bool(is_known) and len(heading) > 1 and not re.search(r"\d", heading)


def color_headings(headings: Collection[str]) -> list[str]:
    """Those that plainly say `color`."""
    return _matching(_COLOR, headings)


def is_a_negation(text: str) -> bool:
    return bool(_NEGATION.search(text))


def refuse_negation(request: Request, line: int | None, text: str) -> None:
    if is_a_negation(text):
        way_out = "give the colors that each edge may take, under the heading `allowed`, as --lists"
        raise request.error(line, f"{text!r:.60} speaks of colors that edges must not take; {way_out}")


def likely_headings(request: Request, headings: Collection[str]) -> list[str]:
    """The one that the user named, or else those that say most plainly that they are what is asked for."""
    if request.color_column is not None:
        wanted = request.color_column
        return [wanted] if wanted in headings else [own for own in headings if own.casefold() == wanted.casefold()]
    if LABEL in headings:
        return [LABEL]
    patterns = [_LIST] * request.is_for_lists + [_COLOR, _STAND_IN, _NUMBERED_STAND_IN]
    return next(filter(None, (_matching(pattern, headings) for pattern in patterns)), [])


def choose_headings(request: Request, found: Found) -> list[str]:
    """One, or for lists all that are numbered alike, as `color` and `color2` are."""
    headings, line = list(found.records.attributes), found.header_line
    is_told = request.color_column is not None
    if headings == [LABEL] and not is_told:
        return headings
    chosen = likely_headings(request, headings)
    if not found.records.lines:
        return chosen
    for heading in chosen if is_told else headings:
        refuse_negation(request, line, heading)

    is_the_only_data = found.is_a_table and len(headings) == 1 and not _matching(_IDENTIFIER, headings)
    if not chosen and not is_told and is_the_only_data and not request.is_for_lists:
        request.warn(line, f"the column {headings[0]:.40} is taken for the colors")
        return headings
    if not chosen and is_told:
        raise NoSuchColumn(str(request.error(line, _none_has_colors(request, headings))))
    if not chosen:
        raise request.error(line, _none_has_colors(request, headings), *_ways(_likely_colors(found)))
    if len(chosen) > 1 and not (request.is_for_lists and len(set(map(_word, chosen))) == 1):
        raise request.error(line, f"the colors could be under {' or '.join(chosen):.200}", *_ways(chosen))
    if is_told:
        # A list may run on into columns with no heading, which are called `list 4`, `list 5` and so on.
        runs_on = re.compile(rf"{re.escape(chosen[0])} \d+")
        return chosen + [own for own in headings if request.is_for_lists and runs_on.fullmatch(own)]

    for heading in _doubtful(request, found, chosen):
        cause = f"{heading!r:.40} may bear on the colors, and is not understood; delete it"
        if not request.source:
            raise request.error(line, cause, *_ways(chosen[:1]))
        raise request.source.error(line, cause, last_resorts=_ways(chosen[:1]))
    return chosen


def _ways(headings: list[str]) -> list[Way]:
    return [{"color_column": heading} for heading in headings]


def _likely_colors(found: Found) -> list[str]:
    """Return the headings that speak of times, or else the only one whose values repeat, as colors do."""
    attributes = {
        name: own for name, own in found.records.attributes.items() if name and not _matching(_HARMLESS, [name])
    }
    repeating = [name for name, own in attributes.items() if len(set(map(str, own.values()))) < len(own)]
    return [name for name in attributes if _OF_TIMES.search(name)] or repeating * (len(repeating) == 1)


def _doubtful(request: Request, found: Found, chosen: list[str]) -> list[str]:
    """A flag may say which colors count, and any further column of a table may be the rest of a list."""
    attributes = found.records.attributes
    others = [heading for heading in attributes if heading not in chosen]
    flags = [
        heading for heading in _matching(_CONDITION, attributes) if _are_truth_values(attributes[heading].values())
    ]
    if request.is_for_lists and found.is_a_table:
        harmless = _matching(_HARMLESS if flags else f"{_HARMLESS}|{_COLOR}", others)
        return [heading for heading in others if heading not in harmless]
    return [heading for heading in others if heading in flags]


def _are_truth_values(values: Collection[object]) -> bool:
    return all(str(value).casefold() in ("", "0", "1", "x", "y", "n", "yes", "no", "true", "false") for value in values)


def _none_has_colors(request: Request, headings: list[str]) -> str:
    named = ", ".join(filter(None, headings))
    if request.color_column is not None:
        return f"it has no column or attribute {request.color_column!r:.40}" + f", but {named:.200}" * bool(named)
    if not named:
        return "it gives no edge a color"
    what = "the colors that are allowed" if request.is_for_lists else "the colors"
    return f"nothing says which column or attribute has {what}; give --color-column with one of {named:.200}"
