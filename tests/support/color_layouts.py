"""Random questions, and each way in which people write down their colors."""

import io
import json
import pprint
import random
from dataclasses import dataclass

import networkx as nx
import numpy as np
import pandas as pd

PALETTES = {
    "numbers": list(range(1, 9)),
    "from 0": list(range(8)),
    "words": ["red", "blue", "green", "teal", "plum", "gold", "pink", "aqua"],
    "hex": ["#ff0000", "#0000ff", "#00aa00", "#123456", "#e69f00", "#56B4E9", "#000000", "#1e1000"],
}
PEOPLE = ["Ana", "Ben", "Cy", "Dee", "Eli", "Fay", "Gus", "Zoë"]


@dataclass
class Instance:
    graph: nx.Graph
    colors: dict
    """By edge: a color, or a list."""
    palette: str

    @property
    def options(self):
        return {"colors_from": 0} if self.palette == "from 0" else {}

    def rows(self, blank=None):
        """Uncolored edges are left out unless they have a mark."""
        edges = self.colors if blank is None else self.graph.edges
        return [(u, v, self.colors.get((u, v), blank)) for u, v in edges]

    def with_attribute(self, name="color", convert=lambda value: value):
        graph = self.graph.copy()
        nx.set_edge_attributes(graph, {edge: convert(value) for edge, value in self.colors.items()}, name)
        return graph

    def classes(self):
        classes = {}
        for edge, color in self.colors.items():
            classes.setdefault(color, []).append(edge)
        return classes

    def frame(self, headings=("source", "target", "color"), blank=None):
        return pd.DataFrame(self.rows(blank), columns=list(headings))

    def matrix(self, blank):
        names = sorted(self.graph)
        cells = [[self.colors.get((u, v), self.colors.get((v, u), blank)) for v in names] for u in names]
        return pd.DataFrame(cells, index=names, columns=names)


def random_instance(seed, with_lists=False):
    rng = random.Random(seed)
    n = rng.randint(3, 8)
    graph = nx.gnp_random_graph(n, rng.choice([0.4, 0.7, 1]), seed)
    nx.add_path(graph, range(n))
    graph = nx.relabel_nodes(graph, dict(enumerate(rng.choice([range(n), range(1, n + 1), PEOPLE]))))
    kind = rng.choice(list(PALETTES))
    palette, colors, share = PALETTES[kind], {}, rng.choice([0.2, 0.5, 1])
    for u, v in graph.edges:
        taken = {color for edge, color in colors.items() if {u, v} & set(edge)} if not with_lists else set()
        free = [color for color in palette if color not in taken]
        if free and (not colors or rng.random() < share):
            colors[u, v] = rng.sample(palette, rng.randint(1, 3)) if with_lists else rng.choice(free[:3])
    return Instance(graph, colors, kind)


def _text(template, rows, top=""):
    return top + "".join(template.format(*row) + "\n" for row in rows)


def _written(write, graph):
    stream = io.BytesIO()
    write(graph, stream)
    return stream.getvalue().decode()


def _dot(own, attribute="color"):
    statements = (f'"{u}" -- "{v}"' + f' [{attribute}="{c}", penwidth=2]' * (c != "") for u, v, c in own.rows(""))
    return "graph {\n" + ";\n".join(statements) + "\n}\n"


def _schedule(own):
    frame = own.frame(["home", "away", "round"])
    frame["match"], frame["venue"] = range(1, len(frame) + 1), "Hall"
    return frame[["match", "round", "home", "venue", "away"]]


def _savetxt(own):
    stream = io.StringIO()
    np.savetxt(stream, np.array(own.rows(), object), fmt="%s", header="u v color")
    return stream.getvalue()


TABLES = {
    "pandas": lambda own: own.frame().to_csv(index=False),
    "pandas with its index": lambda own: own.frame().to_csv(),
    "pandas with no headings": lambda own: pd.DataFrame(own.rows()).to_csv(),
    "pandas from networkx": lambda own: nx.to_pandas_edgelist(own.with_attribute()).to_csv(index=False),
    "with NA": lambda own: own.frame(["from", "to", "colour"], "NA").to_csv(index=False),
    "with -1": lambda own: own.frame(["u", "v", "slot"], -1).to_csv(index=False),
    "with blanks": lambda own: own.frame(["Team 1", "Team 2", "Color"], "").to_csv(index=False),
    "the color first": lambda own: own.frame(["u", "v", "color"])[["color", "u", "v"]].to_csv(index=False),
    "a schedule": lambda own: _schedule(own).to_csv(index=False),
    "no header": lambda own: _text("{},{},{}", own.rows()),
    "a column of edges": lambda own: _text("{}-{},{}", own.rows(), "edge,color\n"),
    "a named matrix": lambda own: own.matrix("").to_csv(),
}
BRACKETED = {
    "graphml": lambda own: _written(nx.write_graphml, own.with_attribute()),
    "gexf": lambda own: _written(nx.write_gexf, own.with_attribute()),
    "gml": lambda own: _written(nx.write_gml, own.with_attribute()),
    "dot": _dot,
    "dot with labels": lambda own: _dot(own, "label"),
    "node-link": lambda own: json.dumps(nx.node_link_data(own.with_attribute(), edges="links")),
    "adjacency data": lambda own: json.dumps(nx.adjacency_data(own.with_attribute())),
    "cytoscape": lambda own: json.dumps(nx.cytoscape_data(own.with_attribute())),
    "json triples": lambda own: json.dumps(own.rows()),
    "json classes": lambda own: json.dumps(own.classes(), indent=1),
    "json by edge": lambda own: json.dumps({f"{u}-{v}": c for u, v, c in own.rows()}),
    "json by printed edge": lambda own: json.dumps(
        {str(edge): c for edge, c in own.colors.items()}, ensure_ascii=False
    ),
    "json in a wrapper": lambda own: json.dumps({"name": "try", "precoloring": own.rows()}),
    "json records": lambda own: own.frame().to_json(orient="records"),
    "json columns": lambda own: own.frame().to_json(),
    "json dict of dicts": lambda own: json.dumps(nx.to_dict_of_dicts(own.with_attribute())),
    "a printed dict": lambda own: repr(own.colors),
    "an assigned dict": lambda own: "coloring = " + pprint.pformat(own.colors, width=20),
    "frozensets": lambda own: repr({frozenset(edge): c for edge, c in own.colors.items()}),
    "printed items": lambda own: repr(list(own.colors.items())),
    "printed triples": lambda own: repr(own.rows()),
    "printed classes": lambda own: repr(own.classes()),
    "printed edges with data": lambda own: repr(own.with_attribute().edges(data=True)),
    "printed edges with None": lambda own: repr(list(own.with_attribute().edges(data="color"))),
    "a printed dict of dicts": lambda own: repr(nx.to_dict_of_dicts(own.with_attribute())),
}
LINES = {
    "spaces": lambda own: _text("{} {} {}", own.rows()),
    "spaces with dashes": lambda own: _text("{} {} {}", own.rows("-"), "u v color\n"),
    "numpy": _savetxt,
    "networkx": lambda own: _written(nx.write_edgelist, own.with_attribute()),
    "networkx with values": lambda own: "\n".join(nx.generate_edgelist(own.with_attribute(), data=["color"])),
    "json lines": lambda own: own.frame().to_json(orient="records", lines=True),
    "colons": lambda own: _text("{}-{}: {}", own.rows()),
    "pairs and colons": lambda own: _text("Edge ({}, {}): {}", own.rows(), "Edge coloring:\n"),
    "pairs and arrows": lambda own: _text("({!r}, {!r}) -> {}", own.rows()),
    "pairs and spaces": lambda own: _text("({}, {}) {}", own.rows()),
    "brackets and spaces": lambda own: _text("[{}, {}] {}", own.rows()),
    "arrows": lambda own: _text("{} -- {} {}", own.rows()),
    "classes": lambda own: _text(
        "{}: {}", ((c, ", ".join(f"{u}-{v}" for u, v in e)) for c, e in own.classes().items())
    ),
    "printed classes in rows": lambda own: _text("{}: {}", own.classes().items()),
}
COLORINGS = TABLES | BRACKETED | LINES
OBJECTS = {
    "a dict": lambda own: own.colors,
    "a dict with None": lambda own: {edge: own.colors.get(edge) for edge in own.graph.edges},
    "frozensets": lambda own: {frozenset(edge): c for edge, c in own.colors.items()},
    "items": lambda own: own.colors.items(),
    "triples": lambda own: iter(own.rows()),
    "classes": lambda own: own.classes(),
    "classes as sets": lambda own: {c: set(map(frozenset, edges)) for c, edges in own.classes().items()},
    "an edge view": lambda own: own.with_attribute().edges(data=True),
    "an edge view of one attribute": lambda own: own.with_attribute().edges(data="color"),
    "a graph": lambda own: own.with_attribute(),
    "a dict of dicts": lambda own: nx.to_dict_of_dicts(own.with_attribute()),
    "a data frame": lambda own: nx.to_pandas_edgelist(own.with_attribute()),
    "a series": lambda own: own.frame().set_index(["source", "target"])["color"],
    "a named matrix": lambda own: own.matrix(None),
    "an array": lambda own: np.array(own.rows(), object),
}


def _joined(own, separator):
    return [(u, v, separator.join(map(str, colors))) for u, v, colors in own.rows()]


def _wide(own):
    rows = [(u, v, *colors, *[""] * (3 - len(colors))) for u, v, colors in own.rows()]
    return _text("{},{},{},{},{}", rows, "u,v,color,color2,color3\n")


LIST_TABLES = {
    "a row for each color": lambda own: own.frame().explode("color").to_csv(index=False),
    "printed in a cell": lambda own: own.frame(["u", "v", "colors"], "").to_csv(index=False),
    "spaces in a cell": lambda own: _text("{},{},{}", _joined(own, " "), "u,v,allowed\n"),
    "bars in a cell": lambda own: _text("{},{},{}", _joined(own, "|"), "u,v,list\n"),
    "the rest of a row": lambda own: _text("{},{},{}", _joined(own, ","), "u,v,allowed\n"),
    "numbered columns": _wide,
}
LISTS = LIST_TABLES | {
    "spaces": lambda own: _text("{} {} {}", _joined(own, " ")),
    "brackets": lambda own: _text("{} {} {}", own.rows()),
    "sets": lambda own: _text("{},{},{}", ((u, v, set(colors)) for u, v, colors in own.rows())),
    "colons": lambda own: _text("{}-{}: {}", _joined(own, ", ")),
    "networkx": lambda own: _written(nx.write_edgelist, own.with_attribute("allowed")),
    "gml": lambda own: _written(nx.write_gml, own.with_attribute("colors")),
    "graphml": lambda own: _written(nx.write_graphml, own.with_attribute("list", str)),
    "node-link": lambda own: json.dumps(nx.node_link_data(own.with_attribute("colors"), edges="edges")),
    "json by edge": lambda own: json.dumps({f"{u},{v}": colors for u, v, colors in own.rows()}),
    "json triples": lambda own: json.dumps(own.rows()),
    "json records": lambda own: own.frame(["u", "v", "allowed"]).to_json(orient="records"),
    "a printed dict": lambda own: repr(own.colors),
    "printed sets": lambda own: repr({edge: set(colors) for edge, colors in own.colors.items()}),
    "printed items": lambda own: repr(list(own.colors.items())),
}
