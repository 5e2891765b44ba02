"""Advice is tried before it is given. A refusal lists only flags with which all the reading succeeds."""

import contextlib
import itertools
from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar

from verifier.errors import InputError
from verifier.formats import detect, notes
from verifier.formats.flags import Way, spelled
from verifier.formats.json_text import NoJson
from verifier.formats.keys import likely_keys
from verifier.formats.prose import likely_patterns
from verifier.formats.readers.values import parse_value
from verifier.formats.refusal import Refusal
from verifier.formats.source import File, Source
from verifier.model.named import NamedGraph
from verifier.plurals import counted

Attempt = Callable[[Way], str]
"""It reads everything again with further flags, and says what that gives. It raises `InputError` if they fail."""

_MOST_ATTEMPTS = 40
_FEWEST_ATTEMPTS = 3
_BYTES_FOR_ALL_ATTEMPTS = 1 << 24
_MOST_OFFERS = 4
_MOST_STEPS = 3
_is_advising: ContextVar[bool] = ContextVar("is_advising", default=False)


def advising(files: Sequence[File], attempt: Attempt) -> contextlib.AbstractContextManager[None]:
    """Add advice to a refusal that the block raises. Of nested blocks the outermost does so, as it reads the most."""
    return _advising(files, attempt) if files and not _is_advising.get() else contextlib.nullcontext()


@contextlib.contextmanager
def _advising(files: Sequence[File], attempt: Attempt) -> Iterator[None]:
    token = _is_advising.set(True)
    try:
        yield
    except Refusal as refusal:
        with notes.holding():
            _advise(refusal, _Search(files, attempt))
        raise
    finally:
        _is_advising.reset(token)


def described(graphs: list[NamedGraph]) -> str:
    """Return what the graphs of a file are, in the words of a `try` line."""
    first = graphs[0]
    if not any(own.graph.m for own in graphs):
        raise InputError("it gives no edge")
    if first.order_of_square:
        return f"a square of order {first.order_of_square}"
    text = f"{counted(first.graph.m, 'edge')} on {counted(first.graph.n, 'vertex', 'vertices')}"
    text = f"{len(graphs):,} graphs, beginning with {text}" if len(graphs) > 1 else text
    text += f", the first {first.reading.first_edge}" * bool(first.reading.first_edge)
    return text + f", without {counted(first.loops, 'loop')}" * bool(first.loops)


class _Search:
    """Flags that lead to another refusal are tried again with what that one proposes."""

    def __init__(self, files: Sequence[File], attempt: Attempt) -> None:
        self._files = files
        self._attempt = attempt
        self._tried: set[str] = set()
        self._offered: list[tuple[Way, str]] = []
        affordable = _BYTES_FOR_ALL_ATTEMPTS // (1 + sum(file.size for file in files))
        self._most_attempts = max(_FEWEST_ATTEMPTS, min(affordable, _MOST_ATTEMPTS))

    def offers(self, refusal: Refusal, so_far: Way) -> Iterator[tuple[Way, str]]:
        has_offered = False
        for way in [*refusal.ways, *self._found_in_the_file(refusal)]:
            for offer in self._following(way, so_far):
                has_offered = True
                yield offer
        for way in refusal.last_resorts if has_offered else ():
            yield from self._following(way, so_far, goes_on=False)

    def last_resorts(self, refusal: Refusal) -> list[tuple[Way, str]]:
        return [offer for way in refusal.last_resorts for offer in self._following(way, {}, goes_on=False)]

    def _following(self, way: Way, so_far: Way, goes_on: bool = True) -> Iterator[tuple[Way, str]]:
        joined = {**so_far, **way}
        if "skip" in so_far and "skip" in way:
            joined["skip"] = [*so_far["skip"], *way["skip"]]
        elif so_far.keys() & way.keys():
            return
        if spelled(joined) in self._tried or len(self._tried) >= self._most_attempts:
            return
        self._tried.add(spelled(joined))
        try:
            outcome = self._attempt(joined)
        except Refusal as refusal:
            yield from self.offers(refusal, joined) if goes_on and len(joined) < _MOST_STEPS else ()
        except InputError:
            return
        else:
            # More flags for what an earlier offer gives would be no further choice.
            if not any(outcome == known and len(joined) > len(shorter) for shorter, known in self._offered):
                self._offered.append((joined, outcome))
                yield joined, outcome

    def text_of(self, refusal: Refusal) -> Source | None:
        """Return the file that was refused, if `--pattern` or `--key` could read it."""
        for file in self._files:
            with contextlib.suppress(InputError):
                if file.name == refusal.source and not detect.has_a_grammar(file.source):
                    return file.source
        return None

    def _found_in_the_file(self, refusal: Refusal) -> Iterator[Way]:
        if (source := self.text_of(refusal)) is None:
            return
        if not source.flags.pattern and (patterns := likely_patterns(source)):
            yield {"pattern": patterns}
        with contextlib.suppress(InputError):
            yield from ({"key": key} for key in likely_keys(parse_value(source)))


def _advise(refusal: Refusal, search: _Search) -> None:
    if offers := list(itertools.islice(search.offers(refusal, {}), _MOST_OFFERS)):
        refusal.advice = [f"try {spelled(way)}  # {outcome}" for way, outcome in offers]
        keywords = ", ".join(f"{name}={value!r}" for name, value in offers[0][0].items())
        refusal.add_note(f"In Python, pass edgecert.read(path, {keywords}) in place of the path.")
        return
    remarks = [
        f"Taken as it is, with {spelled(way)}, it gives {outcome}" for way, outcome in search.last_resorts(refusal)
    ]
    source = None if isinstance(refusal, NoJson) else search.text_of(refusal)
    if source and not source.flags.pattern and source.flags.format != "latin":
        remarks += _explicit_way_in(source, refusal.line)
    refusal.args = (". ".join([refusal.args[0], *remarks]).replace("?. ", "? "),)


def _explicit_way_in(source: Source, number: int | None) -> list[str]:
    if detect.text_format(source) == "json":
        return ["--key names the part of the JSON that is to be read"] * (number is None and not source.flags.key)
    lines = source.text.split("\n", number or 1)
    line = "".join(lines[(number or 1) - 1 : number or 1]).strip()
    return [f"The line is {line!r:.100}, and --pattern reads rows of any form, such as '{{u}} vs {{v}}'"] * bool(line)
