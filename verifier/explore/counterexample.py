"""A counterexample, and its file: write one, and replay it against its claim."""

import json
from collections import defaultdict, deque
from collections.abc import Callable, Mapping
from typing import Any

import networkx as nx
import numpy as np

from reducer.graph import Graph
from solver_models.running import Deadline, Undecided, run
from verifier.checker.certificate import Invalid, require
from verifier.explore.claim import Claim
from verifier.explore.domains.bounds import Bounds
from verifier.explore.domains.describing import vertex_rows
from verifier.explore.domains.records import CaseError, Record
from verifier.explore.evaluate import Judge
from verifier.formats.json_text import load_json
from verifier.formats.output import write_text
from verifier.formats.source import Path, open_source
from verifier.model.named import NamedGraph

FORMAT = "edgecert counterexample"
FORMAT_VERSION = 1
_MOST_VERTICES = 100_000
_SECONDS_TO_REPLAY = 300


class Counterexample(dict[str, Any]):
    """A case on which a claim fails, as a dict of plain data. `graph` has it for networkx.

    It always has `vertices`, which is their number, and `edges`. Depending on the claim's domain, it also has:

    - `names`, for a graph that you gave: the name of each vertex;
    - `palette` and `coloring`, for a precoloring, with the `base` graph if the precolored one was made from another;
    - `patch` and `coloring`, for a patch; `hyperedges`, for a hypergraph;
    - `parameters`, for one of `Instances`; `choice`, for what `choosing` chose.

    Its file is JSON with these keys, and with `format`, `format_version`, `claim`, `dropped` and `settings`.
    """

    @property
    def graph(self) -> nx.Graph:
        """A new networkx graph on the vertices 0 … n−1. It is a MultiGraph if it has parallel edges.

        A vertex that you named has the attribute `name`, and a colored edge has the attribute `color`.
        A hypergraph gives its incidence graph, in which the i-th hyperedge is the vertex ("hyperedge", i).

        >>> from edgecert import sweep
        >>> sweep("palette/printed").counterexample.graph.edges
        EdgeView([(0, 1)])
        """
        ends = [frozenset(edge) for edge in self["edges"]]
        graph = nx.MultiGraph() if len(set(ends)) < len(ends) else nx.Graph()
        graph.add_nodes_from(range(self["vertices"]))
        nx.set_node_attributes(graph, dict(enumerate(self.get("names", ()))), "name")
        for edge, color in zip(self["edges"], self._colors(), strict=True):
            graph.add_edge(*edge, **({} if color is None else {"color": color}))
        for position, members in enumerate(self.get("hyperedges", ())):
            graph.add_edges_from((vertex, ("hyperedge", position)) for vertex in members)
        return graph

    def _colors(self) -> list[int | None]:
        """One for each edge. Rows for one pair take its parallel edges in turn."""
        rows = self.get("coloring", self.get("choice", {}).get("coloring"))
        waiting: defaultdict[frozenset[int], deque[int]] = defaultdict(deque)
        for row in vertex_rows(rows, self["vertices"], columns=2):
            if len(row) == 3:
                waiting[frozenset(row[:2])].append(row[2])
        own = (waiting[frozenset(edge)] for edge in self["edges"])
        return [colors.popleft() if colors else None for colors in own]


def heading_of(claim: str, dropped: list[str], settings: dict[str, Any]) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "claim": claim,
        "dropped": dropped,
        "settings": settings,
    }


def write_counterexample(path: Path, claim: str, dropped: list[str], settings: dict[str, Any], case: Record) -> None:
    fields = heading_of(claim, dropped, settings) | case
    write_text(
        path, "{\n" + ",\n".join(f" {json.dumps(key)}: {json.dumps(value)}" for key, value in fields.items()) + "\n}\n"
    )


def replay(path: Path, claims: Callable[[], Mapping[str, Claim]], graphs: list[NamedGraph] | None) -> tuple[str, str]:
    """Returns the claim that the file refutes and a remark, or raises `Invalid`. The file carries no code."""
    source = open_source(path)
    fields = load_json(source)
    if fields.pop("format", None) != FORMAT:
        raise source.error(1, "this is neither a certificate nor a counterexample")
    if (version := fields.pop("format_version", None)) != FORMAT_VERSION:
        raise source.error(1, f"its format version is {version!r:.40}; this release reads version {FORMAT_VERSION}")
    known = claims()
    name, dropped, settings = (fields.pop(key, None) for key in ("claim", "dropped", "settings"))
    if not isinstance(name, str) or name not in known:
        raise source.error(1, f"the claim {name!r:.60} is not known; give the file that defines it with --claims")
    revision, remark = known[name].revision, ""
    if revision and revision.renaming[:1] == (name,) and "parameters" not in fields:
        remark = f". The file names {name}, which once stated just that; its graph lacks what that claim now assumes"
        name = revision.renaming[1]
    defaults = known[name].default_settings()
    require(
        isinstance(dropped, list) and all(isinstance(item, str) for item in dropped), "dropped is not a list of names"
    )
    fits = isinstance(settings, dict) and all(
        key in defaults and type(value) is type(defaults[key]) for key, value in settings.items()
    )
    require(fits and 2 <= settings.get("power", 2) <= 1_000_000, "its settings are not the claim's")
    graph = _graph_of(fields)
    if graphs is not None:
        names = fields.get("names") or range(graph.n)
        if known[name].domain.has_parallel_edges:
            graph, graphs = Graph.from_pairs(graph.n, fields["edges"], True), [own.as_multigraph() for own in graphs]
        require(
            any(other.is_same_as(names, graph.edges) for other in graphs),
            "it is about another graph than the one given",
        )
    try:
        claim = known[name].without(dropped)
        if fault := run(lambda: _why_not(claim, Bounds(settings=settings), fields), Deadline(_SECONDS_TO_REPLAY)):
            raise Invalid(fault)
    except Undecided as undecided:
        raise source.error(None, f"it is too large to replay: {undecided}") from None
    return name + "".join(f" without {hypothesis}" for hypothesis in dropped), remark


def _graph_of(record: Record) -> Graph:
    order: Any = record.get("vertices")
    edges: Any = record.get("edges")
    require(type(order) is int and 0 <= order <= _MOST_VERTICES, f"vertices is not a count up to {_MOST_VERTICES:,}")
    are_pairs = isinstance(edges, list) and all(isinstance(edge, list) and len(edge) == 2 for edge in edges)
    require(
        are_pairs and all(type(end) is int and 0 <= end < order for edge in edges for end in edge),
        "an edge is malformed",
    )
    names = record.get("names", [""] * order)
    require(isinstance(names, list) and len(names) == order, "there is not one name for each vertex")
    return Graph.from_pairs(order, np.array(edges))


def _why_not(claim: Claim, bounds: Bounds, record: Record) -> str | None:
    try:
        tally = Judge(claim, bounds).batch(claim.domain.records.restore(record, bounds))
    except Invalid as reason:
        return str(reason)
    except CaseError as error:
        return error.cause
    except (KeyError, TypeError, ValueError, AttributeError, IndexError) as error:
        return f"it is malformed ({error!r:.80})"
    if not tally.applicable:
        return f"the case does not meet the hypotheses of {claim.name}"
    if tally.counterexample is None:
        return f"the conclusion of {claim.name} holds on this case"
    return None if tally.counterexample == record else "its graph or coloring is not that of the case it describes"
