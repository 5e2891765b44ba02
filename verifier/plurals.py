"""Messages on every floor count things, and this module gives the noun its plural."""


def counted(count: int, noun: str, plural: str | None = None) -> str:
    """Return a text such as "1 edge" or "1,200 edges"."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
