"""The question that `check` is given, and whether a certificate is about that one."""

import logging
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from verifier.checker.answers import question_of
from verifier.checker.certificate import Certificate, Facts, Invalid, require
from verifier.checker.instance import Instance
from verifier.checker.refutation import Lists
from verifier.formats.colorings.colors import Colors
from verifier.formats.colorings.question import read_colors
from verifier.formats.named import NamedGraph, counted
from verifier.options import ColorOptions
from verifier.results import ColorsRead


@dataclass(frozen=True, kw_only=True, repr=False)
class CheckResult(ColorsRead):
    """Whether a coloring, a certificate or a counterexample is right. Its verdict is `valid`, `invalid` or `unknown`.

    - `reason` says what was established, or names the first condition that is broken.
    - `kind` says what was checked, such as a coloring or a certificate of `index`.
    - `establishes` has the verdict and the figures that the checker derived. A certificate which shows that a coloring
      is blocked is `valid` too, so read the answer to its question here.
    - `palette`, `precolored` and `lists` describe that question: its colors, and its edges with a color or a list.
    - `formal` has what Coq found of each hypothesis of the theorem and of the run's outcome, if Coq was asked. One
      false answer makes the verdict `invalid`. Read the first: a wrong forest also fails the conditions after it.
    """

    _IN_BRIEF = ("kind", "reason")

    reason: str
    kind: str | None = None
    establishes: dict[str, Any] = field(default_factory=dict)
    formal: dict[str, bool] | None = None
    palette: int | None = None
    precolored: int | None = None
    lists: int | None = None
    _has_own_graph: bool = field(default=False, repr=False, compare=False)
    """Whether the file of a coloring is its graph too."""


@dataclass(frozen=True)
class Question:
    """Each part is None where the user does not bind it."""

    colors: int | None
    precoloring: Any
    lists: Any
    options: ColorOptions

    @property
    def binds_anything(self) -> bool:
        return any(part is not None for part in (self.colors, self.precoloring, self.lists))

    def palette_on(self, graph: NamedGraph) -> int | None:
        return graph.order_of_square if self.colors is None else self.colors


class Asked(NamedTuple):
    """The question that a certificate answers."""

    palette: int | None
    precoloring: Array | None
    """None for a run of the reduction, which does not record what part of its first coloring was given."""
    lists: Lists

    def sizes(self) -> dict[str, Any]:
        precolored = None if self.precoloring is None else int(np.count_nonzero(self.precoloring))
        return {"palette": self.palette, "precolored": precolored, "lists": len(self.lists)}


def asked_in(certificate: Certificate, facts: Facts) -> Asked:
    """Of a valid certificate about a graph."""
    if certificate.header["kind"] == "extend":
        precoloring, palette, lists = question_of(certificate, Instance(certificate))
        return Asked(palette, precoloring, lists)
    if certificate.header["kind"] == "index":
        return Asked(facts["chromatic_index"], np.zeros(facts["edges"], np.int32), {})
    return Asked(facts.get("palette"), None, {})


def read_question(certificate: Certificate, graph: NamedGraph | None, question: Question, owner: Any) -> Colors:
    graph = graph or _graph_of(certificate)
    palette = question.palette_on(graph)
    return read_colors(graph, question.precoloring, question.lists, palette, owner=owner, **question.options)


def _graph_of(certificate: Certificate) -> NamedGraph:
    names = list(certificate.names(certificate.header["vertices"]))
    graph = Graph(len(names), certificate.arrays["edges"].astype(np.int32))
    return NamedGraph(names, None, graph, is_multigraph="multigraph" in certificate.header)


def require_the_same(certificate: Certificate, asked: Asked, given: Colors, question: Question) -> None:
    """Raises `Invalid` with the first difference. The certificate is known to be about the graph of `given`."""
    palette = question.palette_on(given.graph)
    require(palette in (None, asked.palette), f"it is about {counted(asked.palette or 0, 'color')}, and not {palette}")
    binds_precoloring, binds_lists = given.precolored is not None, given.listed is not None
    if not binds_precoloring and not binds_lists:
        return

    position = given.graph.positions_of(certificate.names(certificate.header["vertices"]))
    assert position is not None
    pairs = np.sort(position[certificate.arrays["edges"].astype(int)], axis=1)
    is_a_run = asked.precoloring is None
    precoloring = certificate.arrays.get("phase1_colors") if is_a_run else asked.precoloring
    theirs = _constraints(pairs, precoloring if binds_precoloring else None, asked.lists if binds_lists else {})
    ours = _constraints(given.graph.graph.edges, given.precoloring, given.lists)
    if ours != theirs and given.names.words and not is_a_run:
        theirs = _renamed(theirs, ours)
    for constraint in (ours - theirs) or (Counter() if is_a_run else theirs - ours):
        u, v = (given.graph.labels[end] for end in constraint.pair)
        has_other_lists = _only_lists(ours) != _only_lists(theirs)
        what = "other lists than those" if has_other_lists else "another precoloring than the one"
        raise Invalid(f"it is about {what} given; they differ at edge {u}–{v}")


def warn_of_unbound_parts(asked: Asked, given: Colors) -> None:
    sizes = asked.sizes()
    for count, noun, flag, part in [
        (sizes["precolored"], "precolored edge", "--precoloring", given.precolored),
        (sizes["lists"], "list", "--lists", given.listed),
    ]:
        if count and part is None:
            message = "the certificate's question also has %s; without %s, they are compared with nothing"
            logging.getLogger("edgecert").warning(message, counted(count, noun), flag)


class _Constraint(NamedTuple):
    """On one edge. Parallel edges are told apart by nothing else."""

    pair: tuple[int, ...]
    color: int
    allowed: frozenset[int] | None


def _constraints(pairs: Array, precoloring: Array | None, lists: Lists) -> Counter[_Constraint]:
    colors = np.zeros(len(pairs), int) if precoloring is None else precoloring
    return Counter(
        _Constraint(tuple(pairs[edge].tolist()), int(colors[edge]), frozenset(lists[edge]) if edge in lists else None)
        for edge in sorted({*np.flatnonzero(colors).tolist(), *lists})
    )


def _only_lists(constraints: Counter[_Constraint]) -> Counter[Any]:
    return Counter((own.pair, own.allowed) for own in constraints.elements() if own.allowed is not None)


def _renamed(constraints: Counter[_Constraint], model: Counter[_Constraint]) -> Counter[_Constraint]:
    """A certificate has numbers for words. Give each the number that is used in the same places in `model`."""
    own, wanted = _colors_by_use(constraints), _colors_by_use(model)
    if len(own) != len(wanted):
        return constraints
    name = dict(zip([0, *own], [0, *wanted], strict=True))
    return Counter(
        _Constraint(pair, name[color], allowed and frozenset(map(name.__getitem__, allowed)))
        for pair, color, allowed in constraints.elements()
    )


def _colors_by_use(constraints: Counter[_Constraint]) -> list[int]:
    uses = defaultdict(list)
    for pair, color, allowed in constraints.elements():
        for own in filter(None, {color, *(allowed or ())}):
            uses[own].append((pair, own == color))
    return sorted(uses, key=lambda color: (sorted(uses[color]), color))
