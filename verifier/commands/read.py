"""`read` joins a file to the flags with which it is to be read."""

import contextlib
from collections.abc import Callable
from dataclasses import replace
from typing import Unpack

from verifier.errors import InputError
from verifier.formats import notes
from verifier.formats.colorings.own_graph import graph_of_coloring
from verifier.formats.graphs import read_graphs
from verifier.formats.hypergraphs import read_hypergraph
from verifier.formats.source import File, Path, as_file
from verifier.options import ReadOptions, with_options


@with_options
def read(
    path: Path,
    *,
    multigraph: bool = False,
    color_column: str | None = None,
    colors_from: int | None = None,
    **options: Unpack[ReadOptions],
) -> Path:
    """Read a file of graphs, colors or hyperedges, and return what any function takes in place of its path.

    Each keyword means what the flag of that name does. `pattern` and `skip` take one text or a list of them.
    A file that cannot be read in this way raises `InputError`, whose `try` lines say how it can.

    >>> import pathlib, tempfile
    >>> from edgecert import check, index
    >>> path = pathlib.Path(tempfile.mkdtemp(), "games.txt")
    >>> _ = path.write_text("Round 1\\nana vs ben\\nRound 2\\nben vs cy\\n")
    >>> games = read(path, pattern=["Round {color}", "{u} vs {v}"])
    >>> index(games).chromatic_index, check(games).verdict
    (2, 'valid')
    """
    file = as_file(path, **options, multigraph=multigraph, color_column=color_column, colors_from=colors_from)
    file = replace(file, raw=file.content())
    other_kinds: list[Callable[[File], object]] = [
        graph_of_coloring,
        lambda own: graph_of_coloring(own, role="lists"),
        read_hypergraph,
    ]
    with notes.holding():  # The function that is given the file knows which warnings apply.
        try:
            read_graphs(file, takes_squares=True)
        except InputError:
            for read_otherwise in other_kinds:
                with contextlib.suppress(InputError):
                    read_otherwise(file)
                    return file
            raise
    return file
