"""`--key` says where the edges, the colors or the square stand inside a JSON or printed value."""

import re
from collections.abc import Iterator
from typing import Any

from verifier.formats.gate import ignore, use
from verifier.formats.notes import OTHER_KEYS
from verifier.formats.source import Source

EACH = "*"
_DEEPEST = 4
_OF_EDGES = re.compile(r"(?i)edge|link|coupl|pair|match|game|fixture|connect|bond|adj|arc|colou?r|clue|given|puzzle")
_OF_SOMETHING_ELSE = re.compile(r"(?i)pos|coord|xy|point|layout|range|loc|dist|weight|cost|sol|forbid|exclu|node|vert")


def under_the_key(source: Source, value: Any) -> Any:
    """Return the part of the value that `--key` names, or all of it if there is no such flag."""
    return value if source.flags.key is None else _follow(source, value, source.flags.key.split("."))


def _follow(source: Source, value: Any, steps: list[str]) -> Any:
    """A step is a key, a position from 0, or a star, which joins what all the items hold."""
    if not steps:
        return value
    if not isinstance(value, dict | list | tuple):
        raise source.error(None, f"--key asks for {steps[0]!r:.40} inside {value!r:.40}")
    parts = value if isinstance(value, dict) else {str(place): item for place, item in enumerate(value)}
    labels = list(value) if isinstance(value, dict) else []
    for length in range(len(steps), 0, -1):  # A key may itself have a dot.
        if (key := ".".join(steps[:length])) in parts:
            use([key] * bool(labels))
            others = [own for name, own in parts.items() if name != key]
            ignore(OTHER_KEYS, others, [name for name in labels if name != key])
            return _follow(source, parts[key], steps[length:])
    if steps[0] != EACH:
        raise source.error(None, f"it has no key {steps[0]!r:.40} there, but {', '.join(parts) or 'none':.200}")
    ignore(OTHER_KEYS, labels)
    found = [_follow(source, part, steps[1:]) for part in parts.values()]
    return [item for own in found for item in (own if isinstance(own, list) else [own])]


def likely_keys(value: Any) -> list[str]:
    """Return the paths that have a telling name, or else the only one that could lead to edges.

    One of several alike, such as a class of a coloring, would leave the others out.
    """
    found = [(path, path.rpartition(".")[2], part) for path, part in _paths(value, _DEEPEST)]
    if telling := [
        path for path, name, _ in found if _OF_EDGES.search(name) and not re.search("(?i)forbid|exclu", name)
    ]:
        return telling
    others = [path for path, name, part in found if _is_a_table(part) and not _OF_SOMETHING_ELSE.search(name)]
    are_classes = isinstance(value, dict) and len(others) == len(value) and all(map(_is_a_table, value.values()))
    return others if len(others) == 1 else [EACH] * are_classes


def _is_a_table(part: Any) -> bool:
    if isinstance(part, dict):
        return all(key.isdecimal() and isinstance(own, list) for key, own in part.items())
    return isinstance(part, list | tuple) and all(isinstance(item, list | tuple | dict) for item in part)


def _paths(value: Any, depth: int) -> Iterator[tuple[str, Any]]:
    if depth and isinstance(value, dict):
        for key, own in value.items():
            if own and isinstance(own, dict | list | tuple) and re.match(r"[^\W\d]", key):
                yield key, own
                yield from ((f"{key}.{path}", part) for path, part in _paths(own, depth - 1))
    elif depth and isinstance(value, list) and value:
        yield from ((f"{EACH}.{path}", part) for path, part in _paths(value[0], depth - 1) if _OF_EDGES.search(path))
