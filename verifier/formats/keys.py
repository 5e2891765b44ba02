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
    """Return the paths to the lists and dicts that could be what is asked for. Telling names come first."""
    paths = [(path, path.rpartition(".")[2]) for path in _paths(value, _DEEPEST)]
    telling = [path for path, name in paths if _OF_EDGES.search(name) and not re.search("(?i)forbid|exclu", name)]
    return telling or [path for path, name in paths if not _OF_SOMETHING_ELSE.search(name)]


def _paths(value: Any, depth: int) -> Iterator[str]:
    if depth and isinstance(value, dict):
        for key, own in value.items():
            if own and isinstance(own, dict | list | tuple) and re.match(r"[^\W\d]\w", key):
                yield key
                yield from (f"{key}.{path}" for path in _paths(own, depth - 1))
    elif depth and isinstance(value, list) and value:
        yield from (f"{EACH}.{path}" for path in _paths(value[0], depth - 1) if _OF_EDGES.search(path))
