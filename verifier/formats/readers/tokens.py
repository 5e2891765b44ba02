"""A token stream for the bracketed formats."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from verifier.checker.limits import MAX_NESTING
from verifier.errors import InputError
from verifier.formats.source import Source


class Token(NamedTuple):
    kind: str
    text: str
    position: int


class Tokens:
    """Each named group of `pattern` is a kind of token. Matches of the group `skip` are dropped."""

    def __init__(self, source: Source, pattern: re.Pattern[str]) -> None:
        self.source = source
        self._pattern = pattern
        self.position = 0
        self._line, self._counted_to = 1, 0
        self._stream = self._scan()
        self.next = next(self._stream)

    def _scan(self) -> Iterator[Token]:
        text = self.source.text
        while self.position < len(text):
            match = self._pattern.match(text, self.position)
            if not match or not match.lastgroup:
                line = self.source.line_at(self.position)
                raise self.source.error(line, f"unexpected or unclosed {text[self.position : self.position + 20]!r}")
            self.position = match.end()
            if match.lastgroup != "skip":
                yield Token(match.lastgroup, match.group(), match.start())
        while True:
            yield Token("end", "", len(text) - 1)

    def line(self) -> int:
        """Of the next token. All calls together take linear time."""
        self._line += self.source.text.count("\n", self._counted_to, self.next.position)
        self._counted_to = self.next.position
        return self._line

    def take(self) -> Token:
        token, self.next = self.next, next(self._stream)
        return token

    def accept(self, *texts: str) -> bool:
        """Take the next token if it is one of these marks or keywords, in any letter case."""
        return self.next.text.lower() in texts and bool(self.take())

    def expect(self, text: str) -> None:
        if not self.accept(text):
            raise self.unexpected(repr(text))

    def error(self, token: Token, cause: str) -> InputError:
        return self.source.error(self.source.line_at(token.position), cause)

    def unexpected(self, wanted: str) -> InputError:
        found = "the end of the file; is it cut short?" if self.next.kind == "end" else f"{self.next.text!r:.40}"
        return self.error(self.next, f"expected {wanted}, but found {found}")

    def check_depth(self, depth: int) -> None:
        if depth > MAX_NESTING:
            raise self.error(self.next, f"it is nested past the limit of {MAX_NESTING} levels")
