"""A group of automorphisms, by which one set of edges may stand for its whole orbit."""

import numpy as np

from verifier.checker.certificate import Array, require

MOST_ENTRIES = 1 << 24
"""Of the table, which has one for each edge and each element of the group."""


class Symmetries:
    """The group that some permutations of the vertices generate. Each must be an automorphism of the simple graph."""

    def __init__(self, order: int, pairs: Array, generators: list[list[int]]) -> None:
        position = {frozenset(pair): edge for edge, pair in enumerate(pairs.tolist())}
        require(len(position) == len(pairs), "symmetries are used on a graph with parallel edges")
        self.generators = generators
        on_edges = []
        for image in generators:
            require(sorted(image) == list(range(order)), "a symmetry does not permute the vertices")
            mapped = [position.get(frozenset([image[u], image[v]])) for u, v in pairs.tolist()]
            require(None not in mapped, f"a symmetry is no automorphism: it maps the vertices to {image!s:.200}")
            on_edges.append(np.array(mapped, np.int32))
        self.images = np.ascontiguousarray(_closure(on_edges, len(pairs)).T)
        """The entry [e, g] is the image of edge e under the element g."""

    def __len__(self) -> int:
        return int(self.images.shape[1])

    def orbit(self, edges: list[int]) -> tuple[list[int], int]:
        """The first set in the orbit of this one, and how many sets the orbit has."""
        if not edges:
            return [], 1
        images = self.images[edges]
        # The first set begins with the least edge of any image.
        least = images.min(axis=0)
        candidates = np.sort(images[:, least == least.min()], axis=0)
        for position in range(1, len(edges)):
            candidates = candidates[:, candidates[position] == candidates[position].min()]
        # As many elements map the set to the first one as to any other.
        return candidates[:, 0].tolist(), len(self) // candidates.shape[1]


def _closure(generators: list[Array], edges: int) -> Array:
    identity = np.arange(edges, dtype=np.int32)
    elements, seen = [identity], {identity.tobytes()}
    for element in elements:
        for generator in generators:
            product = generator.take(element)
            if product.tobytes() not in seen:
                seen.add(product.tobytes())
                elements.append(product)
        require(len(elements) * edges <= MOST_ENTRIES, "the symmetries generate too large a group")
    return np.array(elements)
