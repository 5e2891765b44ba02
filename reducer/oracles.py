"""Which subroutine serves each step, and the contracts that a user's own must meet.

The paper only cites its subroutines. These files of `reducer/local/` are stand-ins, without the cited bounds:

- `mis.py`, for the MIS of Ghaffari and Grunau, and `matching.py`: priority greedy. The priorities are the
  identifiers, scrambled by the seed.
- `edge_coloring.py`, for the coloring of Balliu, Brandt, Kuhn and Olivetti: priority greedy, random trials, or Luby's
  reduction to MIS. That last one builds a product of the line graph, so it is for small graphs.
- `rounding/`, for all three, with a bound of O(log³ Δ · log n) rounds.

`polylog/` is a coloring of our own, after the plan of Balliu, Brandt, Kuhn and Olivetti, in O(log⁸ Δ + log* n) rounds.

These are reconstructions, which follow a description of the cited method:

- `linial.py`, and `panconesi_rizzi.py` for a coloring or a matching in O(Δ + log* n) rounds;
- `ruling_set.py` (Schneider, Elkin, Wattenhofer), `sampling.py` (Gfeller, Vicari) and `ruling_edges.py` (Kuhn, Maus,
  Weidner);
- `hall.py` (Brandt, Maus, Narayanan, Schager, Uitto). `shattering.py` is our variant of their randomized HSO, and
  `reducer/three_halves.py` reconstructs their ⌊3Δ/2⌋-coloring, in time Δ·m.
"""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from reducer import contracts, program_oracles
from reducer.arrays import Array
from reducer.errors import ChoiceError, OracleError
from reducer.hypergraph import Hypergraph
from reducer.local.edge_coloring import coloring_by_mis, priority_coloring, trial_coloring
from reducer.local.hall import hall_orientation
from reducer.local.ledger import Routine
from reducer.local.matching import priority_matching
from reducer.local.mis import priority_mis
from reducer.local.network import Network
from reducer.local.panconesi_rizzi import forest_coloring, forest_matching
from reducer.local.polylog.stages import polylog_coloring
from reducer.local.programs import MAX_ROUNDS, Program, run_program
from reducer.local.rounding.coloring import rounding_coloring
from reducer.local.rounding.matching import rounding_matching
from reducer.local.rounding.mis import rounding_mis
from reducer.local.rounding.trials import trials_then_rounding
from reducer.local.ruling_edges import ruling_edge_set
from reducer.local.ruling_set import digit_ruling_set, ruling_set_below, sampled_ruling_set
from reducer.local.shattering import shattering_orientation

Answer = tuple[Any, int]


@dataclass(frozen=True, kw_only=True)
class Oracles:
    """Routines to use in place of the built-in ones. Each returns its answer and the rounds that it took.

    `mis` and `ruling_set` get a network and a power, and return vertices. `coloring` returns a color from
    1 to 2Δ−1 for each row of `network.graph.edges`, and `matching` returns row numbers. `orientation` returns
    each vertex's hyperedge. A generator function is a program for one node instead, as for `simulate`, and may take
    `max_rounds`. An answer that breaks its contract raises `OracleError`.

    A network has `graph` (with `n`, `m`, `edges` and `to_networkx()`), `ids`, `id_bound`, `max_degree` and
    `random_bits(purpose)`. `mis` and `ruling_set` count their rounds on the power graph, and a ruling set needs a
    vertex in each component. `orientation` gets a hypergraph with `n`, `m` and `pins`, which is an array of vertices
    and one of hyperedges. It may return −1 for a vertex only if there is no solution.

    Three roles may also name a built-in:

    - `coloring`: "greedy", "trials", "luby", "panconesi-rizzi", "rounding", "trials-then-rounding" or "polylog";
    - `matching`: "greedy", "panconesi-rizzi" or "rounding";
    - `mis`: "greedy" or "rounding".
    """

    mis: Callable[[Network, int], Answer] | Program | str | None = None
    ruling_set: Callable[[Network, int], Answer] | Program | None = None
    coloring: Callable[[Network], Answer] | Program | str | None = None
    matching: Callable[[Network], Answer] | Program | str | None = None
    orientation: Callable[[Hypergraph], Answer] | Program | None = None
    max_rounds: int = MAX_ROUNDS


@dataclass(frozen=True)
class Subroutines:
    """All that the paper's three reductions differ in."""

    roots: Routine
    coloring: Routine
    matching: Routine
    orientation: Routine
    maximal: bool = field(kw_only=True)
    """Whether the roots and the matching are maximal, or only ruling sets."""

    @property
    def reach(self) -> int:
        """How many hops a vertex of R can be from the matching."""
        return 1 if self.maximal else 2


def choose_subroutines(algorithm: str, oracles: Oracles, sampling_threshold: int | None) -> Subroutines:
    def pick(role: str, default: Routine, built_in: Mapping[str, Routine] = {}) -> Routine:
        supplied = getattr(oracles, role)
        if not callable(supplied):
            if supplied is not None and supplied not in built_in:
                known = f"the built-in {role} oracles are {', '.join(built_in)}"
                raise ChoiceError("oracles", known if built_in else f"the {role} oracle must be a function")
            return built_in.get(supplied, default)
        name = getattr(supplied, "__name__", repr(supplied))
        if is_program := inspect.isgeneratorfunction(supplied):
            runner = partial(run_program, supplied, max_rounds=oracles.max_rounds)
            routine = partial(program_oracles.BY_ROLE[role], runner)
        else:
            routine = partial(_blaming, role, name, supplied)
        return Routine(name, partial(_run_checked, role, name, routine), is_oracle=True, is_counted=is_program)

    randomized = algorithm == "randomized"
    independent_sets = {
        "greedy": Routine("priority greedy MIS", priority_mis, is_oracle=True),
        "rounding": Routine("MIS by rounding", rounding_mis, is_oracle=True),
    }
    mis = pick("mis", independent_sets["greedy"], independent_sets)
    colorings = {
        "greedy": Routine("priority greedy coloring", priority_coloring, is_oracle=True),
        "trials": Routine("random color trials", trial_coloring, is_oracle=True),
        "luby": Routine(f"Luby's reduction to {mis.name}", partial(coloring_by_mis, mis=mis.run), is_oracle=True),
        "panconesi-rizzi": Routine("Panconesi–Rizzi coloring", forest_coloring, is_oracle=True),
        "rounding": Routine("coloring by rounding", rounding_coloring, is_oracle=True),
        "polylog": Routine("coloring by balancing and splitting", polylog_coloring, is_oracle=True),
        "trials-then-rounding": Routine("random color trials, then rounding", trials_then_rounding, is_oracle=True),
    }
    coloring = pick("coloring", colorings["trials" if randomized else "greedy"], colorings)
    shattering = Routine("shattering, then Hall graphs", shattering_orientation)
    orientation = pick("orientation", shattering if randomized else Routine("Hall graphs", hall_orientation))

    uses_mis = algorithm in ("mis", "three-halves")
    unused = ["ruling_set"] if uses_mis else ["matching"] if oracles.coloring == "luby" else ["matching", "mis"]
    for role in unused + ["coloring"] * (algorithm == "three-halves"):
        if getattr(oracles, role) is not None:
            raise ChoiceError("oracles", f"the {algorithm} algorithm never calls a {role} oracle")
    if uses_mis:
        matchings = {
            "greedy": Routine("priority greedy matching", priority_matching, is_oracle=True),
            "panconesi-rizzi": Routine("Panconesi–Rizzi matching", forest_matching, is_oracle=True),
            "rounding": Routine("matching by rounding", rounding_matching, is_oracle=True),
        }
        return Subroutines(mis, coloring, pick("matching", matchings["greedy"], matchings), orientation, maximal=True)
    ruling_set = Routine("Linial, digits", digit_ruling_set)
    if randomized:
        below = partial(ruling_set_below, threshold=sampling_threshold) if sampling_threshold else None
        ruling_set = Routine("sampling, Linial, digits", below or sampled_ruling_set)
    ruling_edges = Routine("2-ruling edge set", ruling_edge_set)
    return Subroutines(pick("ruling_set", ruling_set), coloring, ruling_edges, orientation, maximal=False)


def _blaming(role: str, name: str, routine: Callable[..., Any], *arguments: Any) -> Any:
    try:
        return routine(*arguments)
    except Exception as error:
        raise OracleError(f"the {role} oracle {name} raised {error!r}") from error


def _run_checked(role: str, name: str, routine: Callable[..., Any], *arguments: Any) -> tuple[Array, int]:
    try:
        returned = routine(*arguments)
        if not (isinstance(returned, tuple) and len(returned) == 2):
            raise ValueError("it must return a pair: its answer and its rounds")
        answer, rounds = returned
        if not isinstance(rounds, int | np.integer) or rounds < 0:
            raise ValueError(f"it reports {rounds!r} rounds")
        values = np.array(answer if isinstance(answer, np.ndarray) else list(answer))
        if values.ndim != 1 or (values.size and values.dtype.kind not in "iu"):
            raise ValueError("its answer is not a sequence of integers")
        return contracts.BY_ROLE[role](values.astype(np.int64), *arguments).astype(np.int32), int(rounds)
    except (ValueError, TypeError) as breach:
        raise OracleError(f"the {role} oracle {name} broke its contract: {breach}") from None
