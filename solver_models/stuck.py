"""Find colors that leave no completion: to show at the vertices of a shape, or on some edges of a graph.

That is an ∃∀ question. One solver guesses the colors. A second looks for a completion, and each one it finds
becomes a clause that the next guess must spoil.
"""

import itertools
from collections.abc import Iterator, Sequence

from solver_models import cnf
from solver_models.cnf import Formula
from solver_models.extension import Edge, Extension, encode

_CONFLICTS = 20_000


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


def stuck_precoloring(
    edges: Sequence[Sequence[int]],
    rivals: Sequence[Sequence[int]],
    most: int,
    palette: int,
    rounds: int,
    most_at_a_vertex: int | None = None,
) -> list[int] | None:
    """A color or 0 for each edge, with at most `most` colored and no two `rivals`, such that there is no completion.

    Colors can be renamed, so a completion serves each guess that splits its edges into the same classes.
    """
    numbers, colors = range(len(edges)), range(1, palette + 1)
    completion = encode(Extension([Edge(number, u, v, 0) for number, (u, v) in enumerate(edges)], palette))
    if not all(completion.clauses):
        return [0] * len(edges)
    guess, few = Formula(), colors[:most]
    has, chosen = [[guess.fresh() for _ in few] for _ in numbers], [guess.fresh() for _ in numbers]
    guess.at_least(len(edges) - most, [-variable for variable in chosen])
    for own, is_chosen in zip(has, chosen, strict=True):
        guess.add(-is_chosen, *own)
        guess.at_most_one([*own, -is_chosen])
    for first, second in rivals:
        guess.add(-chosen[first], -chosen[second])
    if most_at_a_vertex is not None:
        for vertex in sorted(set(itertools.chain(*edges))):
            unchosen = [-chosen[edge] for edge in numbers if vertex in edges[edge]]
            guess.at_least(max(len(unchosen) - most_at_a_vertex, 0), unchosen)
    pairs = {pair: (guess.fresh(), guess.fresh()) for pair in itertools.combinations(numbers, 2)}
    for (first, second), (alike, unlike) in pairs.items():
        guess.clauses += [[-either, chosen[edge]] for either in (alike, unlike) for edge in (first, second)]
        for one, other in zip(has[first], has[second], strict=True):
            guess.add(-alike, -one, other)
            guess.add(-one, -other, *([] if set(edges[first]) & set(edges[second]) else [-unlike]))
    with cnf.cadical(guess) as guesser, cnf.cadical(completion) as completer:
        for _ in range(rounds):
            if not cnf.decide(guesser, _CONFLICTS):
                return None
            true = set(guesser.get_model())
            partial = [next((c for c, variable in zip(few, own, strict=True) if variable in true), 0) for own in has]
            given = [completion.variable("color", edge, color) for edge, color in enumerate(partial) if color]
            if not (answer := cnf.decide(completer, _CONFLICTS, given)):
                return None if answer is None else partial
            true = set(completer.get_model())
            full = {edge: color for (_, edge, color), variable in completion.variables.items() if variable in true}
            if not pairs:
                return None
            guesser.add_clause([both[full[first] == full[second]] for (first, second), both in pairs.items()])
    return None
