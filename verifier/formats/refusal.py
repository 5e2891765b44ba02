"""A reader raises a refusal when it cannot tell what a file means."""

from collections.abc import Sequence

from verifier.errors import InputError
from verifier.formats.flags import Way


class Refusal(InputError):
    """The reader names flags that might help. They reach the user only after `advice` has tried them.

    `ways` are what the file speaks for, the likeliest first.
    `last_resorts` would read nearly any file, so they get a `try` line only below one of those.
    """

    def __init__(
        self,
        cause: str,
        source: str | None = None,
        line: int | None = None,
        ways: Sequence[Way] = (),
        last_resorts: Sequence[Way] = (),
    ) -> None:
        super().__init__(cause, source, line)
        self.cause = cause
        self.source = source
        self.line = line
        self.ways = list(ways)
        self.last_resorts = list(last_resorts)
        self.advice: list[str] = []

    def __str__(self) -> str:
        return "\n".join([super().__str__(), *self.advice])
