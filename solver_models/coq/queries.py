"""What Coq is asked: whether a statement is proved, and what it comes to on given numbers."""

import operator
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, SupportsIndex

from solver_models.coq import build
from solver_models.coq.build import Rejected, run_script
from solver_models.running import Deadline

CERTIFICATE_ARRAYS = (
    *("edges", "roots", "cluster", "depth", "parent_edge", "phase1_colors", "matching", "first_hop", "winners"),
    *("reopened", "switched", "colors"),
)
HYPOTHESES = (
    *("is_graph", "is_forest", "shortest_paths", "is_matching", "has_routes", "colors_R", "is_assignment"),
    *("reopens_chords", "roots_apart"),
)
OUTCOME = ("switched_as_in_the_theorem", "colors_complete_it")
_NOTHING_ASSUMED = "Closed under the global context"
_NUMBERS_IN_A_LIST = 500


class Argument(NamedTuple):
    """A parameter of a statement: the function of `Numbers.v` that decodes it, and the lists that it takes."""

    decoder: str
    lists: Sequence[Sequence[int]]


class Instance(NamedTuple):
    order: int
    arguments: Sequence[Argument]


def text_of(statement: str) -> str:
    source = (build.SOURCES / "Statements.v").read_text("utf-8")
    return next(re.finditer(rf"(?ms)^Definition {statement}\b.*?\.$", source))[0]


def require_proved(statements: Sequence[str], deadline: Deadline) -> None:
    """Raises `Rejected` unless each has a proof in full generality that assumes nothing."""
    for_each = "Check (@{0}_holds : ltac:(in_general (@Statements.{0}))).\nPrint Assumptions {0}_holds.\n"
    _require_closed(run_script("".join(map(for_each.format, statements)), deadline), len(statements))


def _require_closed(printed: str, count: int) -> None:
    if printed.count(_NOTHING_ASSUMED) != count:
        raise Rejected(f"the proof assumes {' '.join(printed.partition('Axioms:')[2].split())[:200]}")


def _numbers(values: Iterable[SupportsIndex]) -> str:
    """Nothing but digits comes from the data. A negative number becomes one past every index."""
    words = [str(number if (number := operator.index(value)) >= 0 else 2**32) for value in values]
    pieces = ["; ".join(words[i : i + _NUMBERS_IN_A_LIST]) for i in range(0, len(words), _NUMBERS_IN_A_LIST)]
    return "(" + " ++ ".join([*(f"[:: {piece}]" for piece in pieces), "[::]"]) + ")"


def _truths(printed: str, count: int) -> list[bool]:
    truths = [word == "true" for word in re.findall(r"\b(?:true|false)\b", printed)]
    if len(truths) != count:
        raise Rejected(f"it printed {len(truths)} answers to {count} questions")
    return truths


def evaluate(statement: str, instances: Sequence[Instance], deadline: Deadline) -> list[tuple[bool, bool]]:
    """The premise and the conclusion on each instance. A conclusion that cannot be evaluated counts as true."""
    position, arguments = 0, []
    for decoder, lists in instances[0].arguments:
        arguments.append(f"({decoder} n {' '.join(f'(nth [::] data {position + i})' for i in range(len(lists)))})")
        position += len(lists)
    applied = f"(@{statement} (numbered n) {' '.join(arguments)})"
    script = [
        f"Definition judge n (data : seq (seq N)) := (premise {applied}, ltac:(",
        f"  let c := eval cbv beta iota zeta delta [conclusion {statement}] in (conclusion {applied}) in",
        "  let b := decided c in exact b)).",
        "Local Open Scope N_scope.",
    ]
    for order, own in instances:
        data = "; ".join(_numbers(values) for argument in own for values in argument.lists)
        script.append(f"Eval vm_compute in judge {order - 1:d} [:: {data}].")
    truths = _truths(run_script("\n".join(script), deadline), 2 * len(instances))
    return list(zip(truths[::2], truths[1::2], strict=True))


def evaluate_run(order: int, arrays: Mapping[str, Iterable[SupportsIndex]], deadline: Deadline) -> dict[str, bool]:
    """Each hypothesis of the theorem on a certificate's flattened arrays, and whether the run did as it says."""
    data = " ".join(_numbers(arrays[name]) for name in CERTIFICATE_ARRAYS)
    script = f"""Import Certificate.
Print Assumptions reduction_applies. Print Assumptions every_choice_applies.
Local Open Scope N_scope.
Definition run := Build_certificate {order - 1:d} {data}.
Eval vm_compute in @hypotheses run ++ @roots_are_apart run :: @outcome run.
"""
    printed, names = run_script(script, deadline), HYPOTHESES + OUTCOME
    _require_closed(printed, 2)
    return dict(zip(names, _truths(printed, len(names)), strict=True))
