"""`check` holds the question that a certificate answers against the parts of a question that the user gave."""

import logging
from collections import Counter, defaultdict
from typing import Any, NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from verifier.checker.certificate import Certificate, Invalid, require
from verifier.checker.constraints import Lists
from verifier.checker.questions.kind import Asked
from verifier.formats.colorings.colors import Colors
from verifier.model.named import NamedGraph
from verifier.plurals import counted


def sizes_of(asked: Asked) -> dict[str, Any]:
    """Return the fields of a `CheckResult` that describe the question."""
    precolored = int(np.count_nonzero(asked.precoloring)) if asked.is_exact else None
    return {"palette": asked.palette, "precolored": precolored, "lists": len(asked.lists)}


def graph_of(certificate: Certificate) -> NamedGraph:
    """Return the graph of a certificate that the checker has accepted."""
    names = list(certificate.names(certificate.header["vertices"]))
    graph = Graph(len(names), certificate.arrays["edges"].astype(np.int32))
    return NamedGraph(names, None, graph, is_multigraph="multigraph" in certificate.header)


def require_the_same(certificate: Certificate, asked: Asked, given: Colors, palette: int | None) -> None:
    """Raise `Invalid` with the first difference. The certificate is known to be about the graph of `given`."""
    require(palette in (None, asked.palette), f"it is about {counted(asked.palette, 'color')}, and not {palette}")
    binds_precoloring, binds_lists = given.precolored is not None, given.listed is not None
    if not binds_precoloring and not binds_lists:
        return

    position = given.graph.positions_of(certificate.names(certificate.header["vertices"]))
    assert position is not None
    pairs = np.sort(position[certificate.arrays["edges"].astype(int)], axis=1)
    theirs = _constraints(pairs, asked.precoloring if binds_precoloring else None, asked.lists if binds_lists else {})
    ours = _constraints(given.graph.graph.edges, given.precoloring, given.lists)
    if ours != theirs and given.names.words and asked.is_exact:
        theirs = _renamed(theirs, ours)
    for constraint in (ours - theirs) or (theirs - ours if asked.is_exact else Counter()):
        u, v = (given.graph.labels[end] for end in constraint.pair)
        has_other_lists = _only_lists(ours) != _only_lists(theirs)
        what = "other lists than those" if has_other_lists else "another precoloring than the one"
        raise Invalid(f"it is about {what} given; they differ at edge {u}–{v}")


def warn_of_unbound_parts(asked: Asked, given: Colors) -> None:
    sizes = sizes_of(asked)
    for count, noun, flag, part in [
        (sizes["precolored"], "precolored edge", "--precoloring", given.precolored),
        (sizes["lists"], "list", "--lists", given.listed),
    ]:
        if count and part is None:
            message = "the certificate's question also has %s; without %s, they are compared with nothing"
            logging.getLogger("edgecert").warning(message, counted(count, noun), flag)


class _Constraint(NamedTuple):
    """An edge has a color, a list, or both. Parallel edges are told apart by nothing else."""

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
