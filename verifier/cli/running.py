"""What every command does the same way: warnings, progress, output, errors and the exit status."""

import contextlib
import functools
import json
import logging
import os
import sys
import time
import traceback
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple, ParamSpec

import typer

import verifier.verdicts
from reducer.errors import OracleError
from verifier.cli.streams import failures_deferred
from verifier.cli.text import fitted, printable, width_of
from verifier.errors import InputError, InternalError

YES = 0
NO = 1
BAD_INPUT = 2
UNDECIDED = 3
INTERNAL_ERROR = 4
CLOSED_PIPE = 141
_STATUS = {
    **dict.fromkeys(verifier.verdicts.YES, YES),
    **dict.fromkeys(verifier.verdicts.NO, NO),
    **dict.fromkeys(verifier.verdicts.UNDECIDED, UNDECIDED),
}
INTERRUPTED = {"evidence": "none", "reason": "interrupted"}
"""The keys by which programs know Ctrl-C from a time limit."""

_OUTPUT_FLAGS = ("out", "coloring", "report", "figure", "export", "orientation", "found")
_Parameters = ParamSpec("_Parameters")


class _Messages(logging.Handler):
    """Warnings get a line each. Progress rewrites one line on a terminal, and is sparse elsewhere."""

    def __init__(self) -> None:
        super().__init__(logging.INFO)
        self.on_terminal = sys.stderr.isatty()
        self.quiet_until = time.monotonic() + (1 if self.on_terminal else 5)
        self.showing = False

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()
        if record.levelno > logging.INFO:
            self.say(f"{'warning' if record.levelno >= logging.WARNING else 'note'}: {message}")
        elif time.monotonic() >= self.quiet_until:
            self.quiet_until = time.monotonic() + (0.1 if self.on_terminal else 10)
            room = (width_of(sys.stderr) or 80) - 2
            self.say(
                printable(f"… {message}")[:room] if self.on_terminal else f"… {message}",
                end="" if self.on_terminal else "\n",
            )
            self.showing = self.on_terminal

    def say(self, text: str = "", end: str = "\n") -> None:
        print("\r\x1b[K" * self.showing + fitted(text, sys.stderr), end=end, file=sys.stderr, flush=True)
        self.showing = False


def command(function: Callable[_Parameters, int]) -> Callable[_Parameters, None]:
    """Turn the status that `function` returns, or whatever it raises, into the documented exit status."""

    @functools.wraps(function)
    def guarded(*args: _Parameters.args, **kwargs: _Parameters.kwargs) -> None:
        logger, messages = logging.getLogger("edgecert"), _Messages()
        logger.handlers, logger.propagate = [messages], False
        logger.setLevel(logging.INFO)
        try:
            writes_files = any(kwargs.get(flag) not in (None, "-", "/dev/stdout") for flag in _OUTPUT_FLAGS)
            with failures_deferred() if writes_files else contextlib.nullcontext():
                status = function(*args, **kwargs)
                messages.say(end="")
                sys.stdout.flush()
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            status = CLOSED_PIPE
        except KeyboardInterrupt:
            messages.say(end="")
            print(json.dumps({"verdict": "unknown"} | INTERRUPTED) if kwargs.get("as_json") else "unknown: interrupted")
            status = UNDECIDED
        except (InputError, OracleError) as error:
            advice = getattr(error, "advice", [])
            messages.say(f"error: {error.args[0] if advice else error}")
            for line in advice:  # Each stays whole, so that its flags can be copied.
                print(printable(line.replace("\n", "\\n")), file=sys.stderr)
            status = BAD_INPUT
        except Exception as error:
            from solver_models.running import SolverError

            if os.environ.get("EDGECERT_DEBUG"):
                traceback.print_exc()
            is_explained = isinstance(error, InternalError | SolverError)
            cause = str(error) if is_explained else f"{error!r} (EDGECERT_DEBUG=1 shows where)"
            messages.say(f"error, and so no verdict: {cause}")
            status = INTERNAL_ERROR
        finally:
            logger.handlers, logger.propagate = [], True
        raise typer.Exit(status)

    return guarded


def emit(result: Any, as_json: bool, show: Callable[[Any], None], **extra: Any) -> None:
    for handler in logging.getLogger("edgecert").handlers:
        if isinstance(handler, _Messages):
            handler.say(end="")
    if as_json:
        print(json.dumps(extra | result.to_json() | extra), flush=True)
    else:
        show(result)


def clear_of(output: str | None) -> contextlib.AbstractContextManager[Any]:
    """If that file is standard output, what is printed in the block goes to standard error."""
    return contextlib.redirect_stdout(sys.stderr) if output in ("-", "/dev/stdout") else contextlib.nullcontext()


def status_of(verdicts: Iterable[str]) -> int:
    statuses = {_STATUS[verdict] for verdict in verdicts}
    return NO if NO in statuses else max(statuses, default=YES)


def check_outputs(inputs: Iterable[Any], *outputs: str | None) -> None:
    """Refuse before the work starts what would fail, or destroy something, after it."""
    taken = {os.path.realpath(path) for path in inputs if path and path != "-"}
    for path in filter(None, outputs):
        if os.path.isdir(path):
            raise InputError("this is a directory, and a file is to be written there", path)
        if os.path.realpath(path) in taken:
            raise InputError("writing it would overwrite an input or another output", path)
        taken.add(os.path.realpath(path))


class Numbered(NamedTuple):
    number: int
    item: Any
    own_path: Callable[[str], str]
    """Gives it output paths of its own: `cert-2.npz` for the second."""


def numbered(items: list[Any]) -> Iterator[Numbered]:
    """Each graph of a file."""
    for number, item in enumerate(items, 1):
        logging.getLogger("edgecert").info("graph %d of %d", number, len(items))
        suffix = f"-{number:0{len(str(len(items)))}}" if len(items) > 1 else ""
        yield Numbered(number, item, functools.partial(_with_suffix, suffix))


def _with_suffix(suffix: str, path: str) -> str:
    return suffix.join(os.path.splitext(path.rstrip("/")))
