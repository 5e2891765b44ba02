"""examples. The folder of that name beside this file links to the project's own, so that the wheel has a copy."""

import json
import sys
from pathlib import Path
from typing import Annotated

from typer import Argument

from verifier.cli import options as o
from verifier.cli.running import YES, command
from verifier.cli.text import fitted
from verifier.errors import InputError

_SHIPPED = Path(__file__).with_name("examples")


@command
def examples(
    folder: Annotated[str, Argument(metavar="[DIR]", help="Where to write them.")] = "examples",
    as_json: o.Json = False,
) -> int:
    """Write the example files that the manual uses.

    A file that you have changed is never replaced.

    Example: edgecert examples
    """
    from verifier.formats.output import atomic_file

    contents = {Path(folder, own.name): own.read_bytes() for own in sorted(_SHIPPED.glob("[!.]*.*"))}
    if not contents:
        raise InputError("the examples are missing from this install", str(_SHIPPED))
    missing = [path for path, content in contents.items() if not _is_there(path, content)]
    for path in missing:
        with atomic_file(path) as stream:
            stream.write(contents[path])

    if as_json:
        print(json.dumps({"files": list(map(str, contents))}))
    else:
        print(fitted(f"{folder} has {', '.join(path.name for path in contents)}", sys.stdout))
    return YES


def _is_there(path: Path, content: bytes) -> bool:
    """Another file of that name is an error."""
    try:
        if not path.exists():
            return False
        if path.is_file() and path.read_bytes() == content:
            return True
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror}", str(path)) from None
    raise InputError("it differs from our example, so nothing was written; move it, or name another folder", str(path))
