"""A command has one set of flags and may have several files. This module gives each file the flags meant for it."""

import contextlib
from collections.abc import Callable
from dataclasses import asdict

from verifier.errors import InputError
from verifier.formats import notes
from verifier.formats.colorings.read import is_the_same_file
from verifier.formats.flags import Flags
from verifier.formats.keys import under_the_key
from verifier.formats.patterns import fits_most_lines
from verifier.formats.readers.values import parse_value
from verifier.formats.source import File


def shared_out(flags: Flags, files: dict[str, File], main: str) -> dict[str, File]:
    """Return the files by their roles, with their flags.

    The main file, which has the graph, gets those on its layout. `--pattern` and `--key` go to each file that they fit.
    If they fit none, they go to all, so that an error says why.
    """
    layout = asdict(flags) | {"pattern": (), "key": None}
    flagged = {}
    for role, file in files.items():
        is_the_main_one = main in files and is_the_same_file(file.name, files[main].name)
        common = {"encoding": flags.encoding, "skip": flags.skip, "columns": flags.columns if is_the_main_one else None}
        flagged[role] = file.plus(layout if role == main else common)

    for name, fits in (("pattern", _fits_the_patterns), ("key", _has_the_key)):
        if value := getattr(flags, name):
            with_it = {role: file.plus({name: value}) for role, file in flagged.items()}
            fitting = {role: file for role, file in with_it.items() if len(files) > 1 and _holds(fits, file)}
            flagged |= fitting or with_it
    return flagged


def _holds(fits: Callable[[File], bool], file: File) -> bool:
    with contextlib.suppress(InputError), notes.holding():
        return fits(file)
    return False


def _fits_the_patterns(file: File) -> bool:
    return fits_most_lines(file.source, file.flags.pattern)


def _has_the_key(file: File) -> bool:
    return under_the_key(file.source, parse_value(file.source)) is not None
