"""A file may hold one nested value, as JSON or as a program has printed it."""

from typing import Any

from verifier.errors import InputError
from verifier.formats.readers.json_shapes import parse_json
from verifier.formats.readers.printed import parse_printed
from verifier.formats.source import Source


def parse_value(source: Source) -> Any:
    """Return the value, with every name and number as text. Several printed values make one list."""
    try:
        return parse_json(source)
    except InputError:
        if source.suffix == ".json":
            raise
    values = parse_printed(source)
    return values[0] if len(values) == 1 else values
