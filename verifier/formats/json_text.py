"""Parse JSON, within the limit on nesting."""

import json
import re
from dataclasses import replace
from typing import Any

from verifier.checker.limits import MAX_NESTING
from verifier.formats.refusal import Refusal
from verifier.formats.source import Source


class NoJson(Refusal):
    """The text breaks the syntax of JSON. It may still be what Python prints."""


def load_json(source: Source, **options: Any) -> Any:
    depth = 0
    for match in re.finditer(r'"(?:[^"\\]|\\.)*+"?|[\[\]{}]', source.text):
        depth += {"[": 1, "{": 1, "]": -1, "}": -1}.get(match.group(), 0)
        if depth > MAX_NESTING:
            raise source.error(source.line_at(match.start()), f"it is nested past the limit of {MAX_NESTING} levels")
    try:
        return json.loads(source.text, **options)
    except ValueError as error:
        raise NoJson(f"malformed or cut short: {error}", source.name, getattr(error, "lineno", None)) from None


def with_lines_as_a_list(source: Source) -> Source:
    """Return the source with one JSON list in place of an object on each line, if that is what it has."""
    if not re.fullmatch(r'(\{"[^\n]*\}\s*\n){2,}+', source.text):
        return source
    return replace(source, data=b"[" + re.sub(rb"\}(\s*\n)(?=\{)", rb"},\1", source.data) + b"]\n")
