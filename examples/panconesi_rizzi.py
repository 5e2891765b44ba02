"""Panconesi and Rizzi's (2Δ−1)-edge coloring and maximal matching, as programs for one node."""


def _three_colors(node, parents):
    """In all forests at once. `parents[i]` is the port to this node's parent in forest i."""

    def exchange(colors):
        heard = yield node.to_all(tuple(colors))
        return [heard[parents[i]][i] if i < len(parents) else None for i in range(node.max_degree)]

    def first_difference(own, other):
        position = 0 if other is None else ((own ^ other) & -(own ^ other)).bit_length() - 1
        return 2 * position + (own >> position & 1)

    colors, bound = [node.id] * node.max_degree, node.id_bound
    while bound > 6:  # Cole and Vishkin's reduction.
        colors = list(map(first_difference, colors, (yield from exchange(colors))))
        bound = 2 * (bound - 1).bit_length()
    for dropped in (5, 4, 3):
        # After a shift down, all children of a node have its old color.
        old, above = colors, (yield from exchange(colors))
        colors = [min({0, 1} - {own}) if other is None else other for own, other in zip(old, above, strict=True)]
        for i, other in enumerate((yield from exchange(colors))):
            if colors[i] == dropped:
                colors[i] = min({0, 1, 2} - {old[i], other})
    return colors


def _star_by_star(node, decide):
    """Each center labels the edges to its children, in turn. Returns the label at each port."""
    ids = yield node.to_all(node.id)
    parents = sorted((port for port in node.ports if ids[port] > node.id), key=ids.get)
    colors, labels = (yield from _three_colors(node, parents)), {}
    for forest in range(node.max_degree):
        for turn in range(3):
            children = yield dict.fromkeys(parents[forest : forest + 1], frozenset(labels.values()))
            answers = {}
            for port in sorted(children, key=ids.get) if colors[forest] == turn else ():
                labels[port] = answers[port] = decide(children[port].union(labels.values()))
            labels.update((yield answers))
    return labels


def coloring(node):
    return (yield from _star_by_star(node, lambda used: min(set(range(1, len(used) + 2)) - used)))


def matching(node):
    is_matched = yield from _star_by_star(node, lambda used: True not in used)
    return next((port for port in node.ports if is_matched[port]), None)
