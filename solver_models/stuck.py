"""On a given uncolored shape, find colors to show at its vertices so that it cannot be completed.

That is an ∃∀ question. One solver guesses the colors. A second looks for a completion, and each one it finds
becomes a clause that the next guess must spoil.
"""

from collections.abc import Iterator, Sequence

from solver_models import cnf
from solver_models.cnf import Formula
from solver_models.extension import Edge, Extension, encode


def stuck_colorings(
    edges: Sequence[tuple[int, int]], room: Sequence[int], palette: int, rounds: int
) -> Iterator[list[frozenset[int]]]:
    """Yields the colors at each vertex, at most room[v] of them. Gives up after `rounds` guesses."""
    vertices, colors = range(len(room)), range(1, palette + 1)
    completion = encode(Extension([Edge(number, u, v, 0) for number, (u, v) in enumerate(edges)], palette))
    guess = Formula()
    shows = {(vertex, color): guess.variable("shows", vertex, color) for vertex in vertices for color in colors}
    for vertex in vertices:
        # Showing more colors only makes it harder, so the guesses fill all the room.
        guess.at_least(room[vertex], [shows[vertex, color] for color in colors])
        guess.at_least(palette - room[vertex], [-shows[vertex, color] for color in colors])
    roomiest = max(vertices, key=room.__getitem__)
    for color in colors[: room[roomiest]]:
        guess.add(shows[roomiest, color])
    spoilers = {
        completion.variable("color", number, color): [shows[end, color] for end in edge]
        for number, edge in enumerate(edges)
        for color in colors
    }
    with cnf.cadical(guess) as guesser, cnf.cadical(completion) as completer:
        for _ in range(rounds):
            if not guesser.solve():
                return
            true = set(guesser.get_model())
            if completer.solve(
                assumptions=[-used for used, spoiling in spoilers.items() if true.intersection(spoiling)]
            ):
                guesser.add_clause([literal for used in completer.get_model() for literal in spoilers.get(used, ())])
            else:
                yield [frozenset(color for color in colors if shows[vertex, color] in true) for vertex in vertices]
                guesser.add_clause([-literal for literal in shows.values() if literal in true])
