"""A command has one set of flags and may have several files. This module gives each file the flags meant for it."""

import contextlib
from dataclasses import asdict

from verifier.errors import InputError
from verifier.formats import notes
from verifier.formats.colorings.read import is_the_same_file
from verifier.formats.flags import Flags
from verifier.formats.keys import under_the_key
from verifier.formats.patterns import patterns_in_use
from verifier.formats.readers.values import parse_value
from verifier.formats.source import File


def shared_out(flags: Flags, files: dict[str, File], main: str) -> dict[str, File]:
    """Return the files by their roles, with their flags.

    The main file, which has the graph, gets those on its layout.
    `--pattern` and `--key` go to the files that they fit best.
    If they fit none, they go to all, so that an error says why.
    """
    layout = asdict(flags) | {"pattern": (), "key": None}
    flagged = {}
    for role, file in files.items():
        is_the_main_one = main in files and is_the_same_file(file.name, files[main].name)
        common = {"encoding": flags.encoding, "skip": flags.skip, "columns": flags.columns if is_the_main_one else None}
        flagged[role] = file.plus(layout if role == main else common)

    for name in ("pattern", "key"):
        if value := getattr(flags, name):
            with_it = {role: file.plus({name: value}) for role, file in flagged.items()}
            fits = {role: _how_well(name, file) if len(files) > 1 else 0 for role, file in with_it.items()}
            flagged |= {role: file for role, file in with_it.items() if fits[role] == max(fits.values())}
    return flagged


def _how_well(flag: str, file: File) -> int:
    """Return 0 if the flag does not fit the file, 1 if it would fit any edge list as well, and otherwise 2."""
    with contextlib.suppress(InputError), notes.holding():
        if flag == "key":
            under_the_key(file.source, parse_value(file.source))
            return 2
        return max((1 if pattern.is_a_bare_edge else 2 for pattern in patterns_in_use(file.source)), default=0)
    return 0
