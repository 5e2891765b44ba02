"""Whether other columns of a wide table could be the edges' ends, in place of its first two."""

import itertools
from collections.abc import Iterator

from verifier.formats.table import Row
from verifier.formats.tables.columns import Column, are_times, column, is_a_path, is_running
from verifier.formats.tables.layout import Layout
from verifier.formats.tables.words import are_twins, is_a_heading, is_a_relation_word, is_an_attribute

_Rival = tuple[str, tuple[int, int] | None]

_MOST_COLUMNS = 40


def rival_ends(layout: Layout, body: list[Row]) -> Iterator[_Rival]:
    """Each cause for doubt comes with the two columns that may be the ends instead, if it points to any."""
    a, b = layout.columns
    if layout.width <= b + 1:
        return
    if layout.headings and are_twins(layout.headings[a], layout.headings[b]):
        return
    yield from _in_the_next_column(layout, body)
    if layout.headings:
        yield from _under_other_headings(layout, body)


def _under_other_headings(layout: Layout, body: list[Row]) -> Iterator[_Rival]:
    """Under a header that does not name the ends, the first two columns need evidence, and the others none."""
    (a, b), headings = layout.columns, layout.headings
    columns = {index: Column(column(body, index)) for index in range(a, min(layout.width, _MOST_COLUMNS))}
    unexplained = [
        index
        for index, own in columns.items()
        if index > b and len(own.values) == len(body) and own.could_be_names and not is_an_attribute(headings[index])
    ]
    for pair in itertools.combinations([a, b, *unexplained], 2):
        one, other = (headings[index] for index in pair)
        if pair == (a, b):
            continue
        if are_twins(one, other):
            yield f"the headings {one:.40} and {other:.40} go together", (pair[0], pair[1])
        # Small numbers in any two columns are often the same by chance.
        is_telling = columns[pair[0]].is_text or pair[0] > b or not columns[a].shares_names_with(columns[b])
        if is_telling and columns[pair[0]].shares_names_with(columns[pair[1]]):
            yield f"columns {pair[0] + 1} and {pair[1] + 1} share their names", (pair[0], pair[1])

    has_evidence = columns[a].shares_names_with(columns[b]) or (is_a_heading(headings[a]) and is_a_heading(headings[b]))
    texts = [index for index in unexplained if columns[index].is_text]
    if not has_evidence and (texts or len(unexplained) > 1):
        yield "nothing shows which columns are the ends", None


def _in_the_next_column(layout: Layout, body: list[Row]) -> Iterator[_Rival]:
    a, b = layout.columns
    first, second, third = (Column(column(body, index)) for index in (a, b, b + 1))
    if len(third.values) < len(body):
        return
    shared = len(second.names & third.names)
    # Weights are numbers, and fractions are no names.
    could_be_an_end = third.is_text or (not second.is_text and third.is_whole)
    is_a_keyword = (
        first.is_text
        and not second.is_text
        and (shared or first.names == {"e"} or (first.names == {"a"} and len(body) > 1))
    )
    if first.is_constant and could_be_an_end and (not second.is_distinct or is_a_keyword):
        yield f"column {a + 1} is {first.values[0]!r:.20} in every row", (b, b + 1)
    is_a_relation = is_a_relation_word(second.values[0]) or (second.is_text and first.names & third.names)
    is_like_the_first = third.is_text == first.is_text and (third.is_text or third.is_whole)
    if second.is_constant and is_like_the_first and (is_a_relation or not first.is_distinct):
        yield f"column {b + 1} is {second.values[0]!r:.20} in every row", (a, b + 1)
    is_numbered = len(body) > 2 and is_running(first.values) and not is_a_path(body)
    is_numbered = is_numbered and not _is_a_weighted_tree(first, second, third)
    if is_numbered and could_be_an_end and _outweigh_the_numbering(first, second, third, bool(layout.headings)):
        yield f"column {a + 1} numbers the rows", (b, b + 1)
    if first.names & second.names:
        return
    has_only_headings_to_go_by = layout.headings and first.is_text and second.is_text
    if (are_times(first.values) and (third.is_text or not are_times(second.values))) or (
        third.is_text and (shared or has_only_headings_to_go_by)
    ):
        yield f"columns {a + 1} and {b + 1} share no name, and later ones could be the ends", (b, b + 1)
    if third.is_text and first.names & third.names:
        yield f"column {a + 1} shares its names with column {b + 2}", (a, b + 1)
    is_a_key = len(body) > 5 and first.is_distinct and not second.is_distinct and not second.meets(third)
    if is_a_key and could_be_an_end and 2 * shared >= max(len(second.names), len(third.names)):
        yield f"column {a + 1} looks like a key, and the next two share their names", (b, b + 1)


def _is_a_weighted_tree(first: Column, second: Column, third: Column) -> bool:
    """Rows `child parent weight`: the first two columns make a tree, and the last two no likely graph."""
    if not second.is_whole or not third.is_whole:
        return False
    parent_of = dict(zip(map(int, first.values), map(int, second.values), strict=True))
    if not _is_a_tree(parent_of):
        return False
    rival = {frozenset(pair) for pair in zip(second.values, third.values, strict=True)}
    if second.meets(third) or len(rival) < len(parent_of) or max(map(int, third.names)) > 2 * len(parent_of):
        return True
    is_each_sorted = all(int(u) < int(v) for u, v in zip(second.values, third.values, strict=True))
    return all(parent < child for child, parent in parent_of.items()) and not is_each_sorted


def _is_a_tree(parent_of: dict[int, int]) -> bool:
    reached = set(parent_of.values()) - set(parent_of)
    if len(reached) != 1:
        return False
    while children := {child for child, parent in parent_of.items() if parent in reached} - reached:
        reached |= children
    return len(reached) > len(parent_of)


def _outweigh_the_numbering(first: Column, second: Column, third: Column, has_headings: bool) -> bool:
    """A weighted forest, listed in order, has a running first column too."""
    if second.is_text or first.meets(second):
        return True
    if third.is_text or third.is_constant or not second.is_whole:
        return False
    shared = second.names & third.names
    is_a_matching = second.is_distinct and third.is_distinct and max(map(int, third.names)) <= 4 * len(third.names)
    is_ascending = all(int(u) < int(v) for u, v in zip(first.values, second.values, strict=True))
    return (
        (is_a_matching and not shared)
        or ((has_headings or bool(shared)) and not is_ascending)
        or _are_sorted_edges(second, third)
    )


def _are_sorted_edges(second: Column, third: Column) -> bool:
    """Weights hardly ever exceed the column before them, rise with it, and stay as small as vertices."""
    pairs = [(int(u), int(v)) for u, v in zip(second.values, third.values, strict=True)]
    return len(pairs) > 3 and pairs == sorted(set(pairs)) and all(u < v <= 4 * len(pairs) for u, v in pairs)
