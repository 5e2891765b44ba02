"""A program that lists all colorings of a graph parts them by blank lines."""

import re
from dataclasses import replace
from typing import Any

from verifier.errors import InputError
from verifier.formats import notes
from verifier.formats.colorings.own_graph import graph_of_coloring
from verifier.formats.source import File

_LARGEST = 1 << 22


def several_colorings(file: Any, is_multigraph: bool) -> list[File]:
    """Return a file for each block of lines, if each block colors the same edges. Otherwise return none.

    In a multigraph, the blocks could be the parallel edges of one coloring.
    """
    if not isinstance(file, File) or is_multigraph or file.flags.multigraph or file.size > _LARGEST:
        return []
    blocks, edges = list[File](), set[frozenset[frozenset[str]]]()
    try:
        with notes.holding():
            text = file.source.text
            found = list(re.finditer(r"(?m)(?:^[^\S\n]*+\S.*\n)++", text))
            for block in found if len(found) > 1 else ():
                # The lines above stay as blank ones, so that a fault is reported at its own line.
                own = "\n" * text.count("\n", 0, block.start()) + block[0]
                blocks.append(replace(file, raw=own.encode(), flags=replace(file.flags, encoding=None)))
                pairs = graph_of_coloring(blocks[-1]).pairs()
                edges.add(frozenset(frozenset(map(str, pair)) for pair in pairs))
                if len(edges) > 1 or not pairs:
                    return []
    except InputError:
        return []
    return blocks
