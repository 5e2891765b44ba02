"""These are the words that people put over the columns of a table."""

import re

_END = r"(?:node|vertex|v|n|id|end|endpoint|name)"
_NOUN = r"(?:node|vertex)?(?:id|name|label)?"
_COLUMN_NAMES = [
    (f"(?:source|src|from|origin|tail){_NOUN}", f"(?:target|dst|dest|destination|to|head){_NOUN}"),
    (f"(?:source|src|from|start|origin|tail){_NOUN}", f"(?:target|dst|dest|destination|to|end|head){_NOUN}"),
    (f"{_END}(?:1|a|u)", f"{_END}(?:2|b|v)"),
    ("u", "v"),
]
_HEADINGS = re.compile(
    r"(?:actor|airport|author|away|child|city|class|col|column|country|course|day|drug|edge|first|friend|gene|group"
    r"|guest|home|host|id|index|item|left|loser|member|movie|name|neighbou?r|node|other|page|paper|parent|person"
    r"|player|product|protein|receiver|recipient|right|room|row|second|sender|site|station|student|subject|teacher|team"
    r"|user|vertex|who|whom|winner|word)s?(?:id|name)?[12abxy]?"
)
_WITH_A_NOUN = re.compile(r"((?:team|club|player|side)?(?:id|name)?)\Z")
_TWINS = {
    *(("home", other) for other in ("away", "visitor", "guest")),
    *(("winner", "loser"), ("white", "black"), ("child", "parent"), ("left", "right")),
    *(("row", "column"), ("row", "col"), ("first", "second"), ("sender", "receiver"), ("host", "guest")),
}
_ATTRIBUTES = re.compile(
    r"(edge)?(w|weight|colou?r|symbol|cost|capacity|length|distance|dist|count|value|score|rating|result|amount|price"
    r"|label|type|kind|relation|note|comment|remark|time|timestamp|date|year|duration|hour|minute|round|slot|period"
    r"|list|allowed|key|goal|point)s?"
)


def plain_word(heading: str) -> str:
    return re.sub(r"[\s_.:-]", "", heading.lower())


def end_columns(fields: list[str]) -> tuple[int, int] | None:
    """The columns of an edge's two ends, if these fields are a header that names them."""
    return next(iter(named_pairs(fields)), None)


def named_pairs(fields: list[str]) -> list[tuple[int, int]]:
    words, pairs = list(map(plain_word, fields)), []
    for patterns in _COLUMN_NAMES:
        first, second = ([i for i, word in enumerate(words) if re.fullmatch(pattern, word)] for pattern in patterns)
        pairs += list(zip(first, second, strict=False))
    return list(dict.fromkeys(pairs))


def _are_listed(first: str, second: str) -> bool:
    """Return whether these plain words are twins, perhaps with one noun after each, as in `hometeam` and `awayteam`."""
    (one, noun), (other, its_noun) = (_WITH_A_NOUN.split(word, maxsplit=1)[:2] for word in (first, second))
    return noun == its_noun and ((one, other) in _TWINS or (other, one) in _TWINS)


def are_twins(one: str, other: str) -> bool:
    """Whether two headings go together, as `home` and `away` do, or `Side 1` and `Side 2`."""
    first, second = plain_word(one), plain_word(other)
    if _are_listed(first, second) or end_columns([one, other]):
        return True
    return first[:-1] == second[:-1] and first[-1:] + second[-1:] in ("12", "ab", "xy", "ij")


def is_a_heading(field: str) -> bool:
    """Whether people put this word over a column of vertices."""
    return bool(_HEADINGS.fullmatch(plain_word(field)))


def are_known_twins(one: str, other: str) -> bool:
    """Return whether two headings go together and speak of vertices, as `Team 1` and `Team 2` do."""
    return _are_listed(plain_word(one), plain_word(other)) or (
        are_twins(one, other) and is_a_heading(one) and is_a_heading(other)
    )


def is_an_attribute(heading: str) -> bool:
    return bool(_ATTRIBUTES.fullmatch(re.sub(r"[\W\d_]", "", heading.lower())))


def is_a_relation_word(text: str) -> bool:
    """Return whether this stands between the ends of an edge, as `vs` or an arrow does."""
    return bool(re.fullmatch(r"\W+|pp|pd|interacts.*|knows|to|and|(?i:vs\.?|versus)", text))
