"""Labels for the edges, on which adjacent edges differ. Rounding needs them to schedule its turns."""

import numpy as np

from reducer.arrays import Array
from reducer.local.linial import color_bounds, linial_coloring
from reducer.local.network import Network
from reducer.local.rounding.lemma import require_fit


def label_count(network: Network) -> int:
    return color_bounds(network.id_bound, network.power_degree(2))[-1] ** 2


def labeling_rounds(network: Network) -> int:
    """Linial's rounds on G², and one to tell the neighbors."""
    return 2 * (len(color_bounds(network.id_bound, network.power_degree(2))) - 1) + 1


def edge_labels(network: Network) -> Array:
    """The pair of its ends' colors in a coloring of G². There are O(Δ⁸) labels."""
    require_fit(2 * label_count(network))
    colors, bound, _ = linial_coloring(network, 2, np.ones(network.graph.n, bool), network.power_degree(2))
    at_the_ends = colors[network.graph.edges]
    labels: Array = at_the_ends.min(axis=1) * bound + at_the_ends.max(axis=1)
    return labels
