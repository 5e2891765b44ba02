"""These helpers make files that exist only in memory, and follow the advice of a refusal."""

import shlex

from verifier.formats.graphs import read_graphs
from verifier.formats.source import File


def file_of(name, content, **flags):
    return File(name, raw=content.encode() if isinstance(content, str) else content).plus(flags)


def graphs_of(name, content, **flags):
    return read_graphs(file_of(name, content, **flags))


def advice_in(text):
    """Return the flags of each `try` line, split as a shell would split them."""
    return [shlex.split(line, comments=True)[1:] for line in text.splitlines() if line.startswith("try ")]
