"""This module finds out whether the user's colors are words, or numbers from 0, or numbers from 1."""

import re
from collections.abc import Hashable, Iterator
from typing import Any, NamedTuple

import numpy as np

from verifier.formats.colorings.entries import Entries
from verifier.model.color_names import ColorNames

_TRUTH_VALUES = ("true", "false", "yes", "no")


def find_names(
    precolored: Entries | None, listed: Entries | None, palette: int | None, colors_from: int | None
) -> ColorNames:
    """`palette` is the number of colors, if the user gave one."""
    used = set(precolored.colors if precolored else ()).union(*filter(None, listed.lists if listed else ())) - {None}
    if any(type(color) is not int for color in used):
        return ColorNames(words=_words(used, precolored, listed))
    if colors_from is not None:
        return ColorNames(colors_from)
    if precolored and precolored.found.counts_from_0 and (0 in used or precolored.graph.order_of_square not in used):
        return ColorNames(0)
    return ColorNames(_first_number(precolored, listed, palette in used) if 0 in used else 1)


class _Use(NamedTuple):
    entries: Entries
    row: int
    color: Hashable


def _uses(precolored: Entries | None, listed: Entries | None) -> Iterator[_Use]:
    if precolored:
        yield from (_Use(precolored, row, color) for row, color in enumerate(precolored.colors) if color is not None)
    if listed:
        yield from (_Use(listed, row, color) for row, own in enumerate(listed.lists) for color in own or ())


def _words(used: set[Any], precolored: Entries | None, listed: Entries | None) -> tuple[Hashable, ...]:
    """In the order of the alphabet. A stray word among numbers is more likely a mark that we do not know."""
    has_hex_codes = any(str(color).startswith("#") for color in used)
    first_of_kind: dict[bool, Hashable] = {}
    first_of_look: dict[Hashable, Hashable] = {}
    seen = set()
    for entries, row, color in _uses(precolored, listed):
        if color in seen:
            continue
        seen.add(color)
        first_of_kind.setdefault(type(color) is int, color)
        if len(first_of_kind) > 1:
            both = f"the number {first_of_kind[True]} and the word {first_of_kind[False]!r:.40}"
            raise entries.error(row, f"at edge {{}}, the colors have both {both}; leave an uncolored edge blank")
        if str(color).casefold() in _TRUTH_VALUES:
            raise entries.error(row, f"edge {{}} has {color!r}, which is no color")
        if entries is listed and isinstance(color, str) and len(color) > 1 and _names_a_vertex(entries, color):
            raise entries.error(row, f"the list of edge {{}} has {color!r:.40}, which names a vertex; is it two rows?")
        if (other := first_of_look.setdefault(_look(color, has_hex_codes), color)) != color:
            raise entries.error(row, f"at edge {{}}, {color!r:.40} may be the color {other!r:.40}; spell them alike")
    return tuple(sorted(used, key=_in_natural_order))


def _names_a_vertex(entries: Entries, color: str) -> bool:
    is_a_text_table = entries.found.is_a_table and entries.request.source is not None
    return is_a_text_table and entries.request.vertices.has(color)


def _in_natural_order(color: Hashable) -> list[str]:
    return [part.zfill(20) if part.isdecimal() else part for part in re.split(r"(\d+)", str(color))]


def _look(color: Hashable, has_hex_codes: bool) -> Hashable:
    """The same for two spellings of one color. Single letters are symbols, whose case counts."""
    if not isinstance(color, str) or len(color) == 1:
        return color
    word = re.sub(r"[\s_]", "", color.casefold()).replace("grey", "gray")
    if has_hex_codes and not word.startswith("#"):
        from matplotlib.colors import CSS4_COLORS

        return str(CSS4_COLORS.get(word, word)).casefold()
    word = re.sub(r"^#(.)(.)(.)$", r"#\1\1\2\2\3\3", word)
    return re.sub(r"^(#.{6})ff$", r"\1", word)


def _first_number(precolored: Entries | None, listed: Entries | None, uses_the_last_from_1: bool) -> int:
    """Whether 0 is a color or a blank. One of the two needs evidence, and the other must have none."""
    is_a_color, is_blank = False, False
    if precolored and 0 in precolored.colors:
        is_a_color, is_blank = _evidence_on_zeros(precolored, uses_the_last_from_1)
    # Nobody pads a list at its front.
    is_a_color |= any(own[0] == 0 and any(own) for own in (listed.lists if listed else ()) if own)
    if is_blank and not is_a_color:
        return 1
    if is_a_color and not is_blank and not uses_the_last_from_1:
        return 0
    entries, row, _ = next(use for use in _uses(precolored, listed) if use.color == 0)
    cause = "edge {} is allowed the color 0" if entries is listed else "edge {} has color 0"
    ways = [{"colors_from": first} for first in ((1, 0) if is_blank or uses_the_last_from_1 else (0, 1))]
    raise entries.error(row, f"{cause}, outside the palette that starts at 1; it could be a color, or mean none", *ways)


def _evidence_on_zeros(entries: Entries, uses_the_last_from_1: bool) -> tuple[bool, bool]:
    """Whether they look like a color, and whether they look like blanks."""
    edges, graph = entries.one_edge_each(), entries.graph
    zeros = np.unique(edges[[color == 0 for color in entries.colors]])
    zeros_at = np.bincount(graph.graph.edges[zeros].ravel())
    has_other_blanks, do_clash = None in entries.colors, bool(zeros_at.max() > 1)
    is_a_color = has_other_blanks and not do_clash
    if graph.order_of_square:
        is_a_whole_symbol = len(zeros) == graph.order_of_square and not do_clash and not uses_the_last_from_1
        return is_a_color or is_a_whole_symbol, not has_other_blanks and (uses_the_last_from_1 or do_clash)
    if entries.request.role == "coloring":
        return not uses_the_last_from_1, uses_the_last_from_1  # It is meant to have no blanks.

    # A few clashes may be slips in a coloring from 0.
    clash_widely = bool(zeros_at.max() > 2 or np.count_nonzero(zeros_at > 1) > 2)
    has_every_edge = len(np.unique(edges)) == graph.graph.m
    return is_a_color, has_every_edge and not has_other_blanks and (uses_the_last_from_1 or clash_widely)
