"""The three theorems' palette."""

import networkx as nx

from verifier.engines.extension.index import exact_index
from verifier.explore.domains.graphs import Graphs
from verifier.formats.objects import as_named_graph
from verifier.paper import faults
from verifier.paper.claims.networks import has_an_edge
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Slip, Statement, Stronger
from verifier.paper.vocabulary import degree_at_least_three, max_degree


@claim(name="palette/printed", locate=faults.too_few_colors, over=Graphs(connected="wlog"), assuming=[has_an_edge])
def printed(graph: nx.Graph, fewer_colors: int = 0) -> bool:
    """Every graph has an edge coloring with 2Δ−2 colors."""
    return exact_index(as_named_graph(graph)) <= 2 * max_degree(graph) - 2 - fewer_colors


@claim(name="palette/repaired", over=Graphs(connected="wlog"), assuming=[degree_at_least_three])
def repaired(graph: nx.Graph, fewer_colors: int = 0) -> bool:
    """Every graph with Δ ≥ 3 has an edge coloring with 2Δ−2 colors."""
    return bool(printed.conclusion(graph, fewer_colors))


def needs_the_whole_palette(graph: nx.Graph) -> bool:
    return max_degree(graph) == 3 and exact_index(as_named_graph(graph)) == 4


STATEMENT = Statement(
    "palette",
    "Theorems 1, 2 and 4",
    repaired,
    [
        Form(
            printed,
            "paper",
            Slip(
                "The theorems speak of any graph. One edge has Δ = 1 and so no color at all, and an odd cycle has "
                "Δ = 2 and needs three.",
                "Assume Δ ≥ 3.",
                "Only graphs of paths and cycles are lost, which a reader would take as understood.",
                "wording",
                "palette/repaired",
                "Δ ≥ 3 goes unsaid, and an odd cycle needs more than 2Δ−2 colors",
            ),
        ),
        Form(
            repaired,
            "repair",
            Hard(needs_the_whole_palette, "all 2Δ−2 colors are needed"),
            deep=[{"max_vertices": 8}],
            stronger=[Stronger("one color fewer", {"fewer_colors": 1})],
        ),
    ],
)
