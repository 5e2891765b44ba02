"""What Coq is asked: whether a statement is proved, and what it comes to on given numbers.

A script writes down each type that it wants proved while just the statements are loaded. Only then does it load the
proofs, without their names or notations. So no file of proofs has a say in what is checked.
"""

import logging
import operator
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, SupportsIndex

from solver_models.coq import build
from solver_models.coq.build import Rejected, run_script
from solver_models.running import Deadline

STATEMENT_FILES = ("Statements.v", "LowerBound.v", "Rounds.v", "Hypergraphs.v", "Controls.v", "Polylog.v")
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

_LIBRARIES = "From Coq Require Import NArith.\nFrom mathcomp Require Import ssreflect ssrfun ssrbool eqtype seq.\n"
_STATEMENTS = f"From Edgecert Require Import {' '.join(name.removesuffix('.v') for name in STATEMENT_FILES)}.\n"
# The type "for all values of its parameters, s holds".
_IN_GENERAL = """Ltac in_general s := lazymatch type of s with
  | statement => exact (holds s)
  | forall _ : ?T, _ => let x := fresh "x" in refine (forall x : T, _); in_general (s x)
  end.
"""


class Argument(NamedTuple):
    """A parameter of a statement: the function of `Numbers.v` that decodes it, and the lists that it takes."""

    decoder: str
    lists: Sequence[Sequence[int]]


class Instance(NamedTuple):
    order: int
    """The number of vertices, or 0 for a statement about numbers alone."""
    arguments: Sequence[Argument]


def all_statements() -> list[str]:
    return re.findall(r"(?m)^Definition (\w+)(?:(?!^Definition)[\s\S])*?⟹", _source())


def text_of(statement: str) -> str:
    return next(re.finditer(rf"(?ms)^Definition {statement}\b.*?\.$", _source()))[0]


def files_behind(quoted: str) -> list[str]:
    """Return the files that a reader of the quoted statements needs: those that state them, and their imports."""
    statements = re.findall(r"(?m)^Definition (\w+)", quoted)
    texts = {name: (build.SOURCES / name).read_text("utf-8") for name in STATEMENT_FILES}
    stating = [name for own in statements for name, text in texts.items() if re.search(rf"Definition {own}\b", text)]
    imports = " ".join(
        line for name in stating for line in re.findall(r"From Edgecert Require Import (.*)\.", texts[name])
    )
    return list(dict.fromkeys([*stating, *(f"{module}.v" for module in imports.split())]))


def _source() -> str:
    return "".join((build.SOURCES / name).read_text("utf-8") for name in STATEMENT_FILES)


def require_proved(statements: Sequence[str], deadline: Deadline) -> None:
    """Raises `Rejected` unless each has a proof in full generality that assumes nothing."""
    script = _LIBRARIES + _STATEMENTS + _IN_GENERAL
    script += "".join(f"Definition wanted_{name} := ltac:(in_general (@{name})).\n" for name in statements)
    script += "From Edgecert Require Theorems.\n"
    script += "".join(_proof_of(name, f"@Theorems.{name}_holds") for name in statements)
    _answers(run_script(script, deadline), len(statements), 0)


def _proof_of(name: str, term: str) -> str:
    return f"Definition proved_{name} : wanted_{name} := {term}.\nPrint Assumptions proved_{name}.\n"


def _answers(printed: str, proofs: int, count: int) -> list[bool]:
    """The truth values that follow the reports on these proofs, of which none may assume anything."""
    words, expected = " ".join(printed.split()), " ".join([_NOTHING_ASSUMED] * proofs)
    if "Axioms:" in words or not words.startswith(expected):
        raise Rejected(f"the proof assumes {words.rpartition('Axioms:')[2].strip()[:200]}")
    truths = [word == "true" for word in re.findall(r"\b(?:true|false)\b", words)]
    if len(truths) != count:
        raise Rejected(f"it printed {len(truths)} answers to {count} questions")
    return truths


def _short_lists(values: Iterable[SupportsIndex]) -> list[str]:
    """Nothing but digits comes from the data. A negative number becomes one past every index."""
    words = [str(number if (number := operator.index(value)) >= 0 else 2**32) for value in values]
    return [f"[:: {'; '.join(words[i : i + _NUMBERS_IN_A_LIST])}]" for i in range(0, len(words), _NUMBERS_IN_A_LIST)]


def _joined(lists: Iterable[str]) -> str:
    return "(" + " ++ ".join([*lists, "[::]"]) + ")"


def evaluate(statement: str, instances: Sequence[Instance], deadline: Deadline) -> list[tuple[bool, bool]]:
    """The premise and the conclusion on each instance. A conclusion that cannot be evaluated counts as true."""
    position, arguments = 0, []
    for decoder, lists in instances[0].arguments:
        arguments.append(f"({decoder} n {' '.join(f'(nth [::] data {position + i})' for i in range(len(lists)))})")
        position += len(lists)
    applied = f"(@{statement} {'(numbered n)' * bool(instances[0].order)} {' '.join(arguments)})"
    script = [
        _LIBRARIES + _STATEMENTS + "From Edgecert Require Import Numbers.",
        f"Definition judge n (data : seq (seq N)) := (premise {applied}, ltac:(",
        f"  let c := eval cbv beta iota zeta delta [conclusion {statement}] in (conclusion {applied}) in",
        "  let b := decided c in exact b)).",
        "Local Open Scope N_scope.",
    ]
    for order, own in instances:
        data = "; ".join(_joined(_short_lists(values)) for argument in own for values in argument.lists)
        script.append(f"Eval vm_compute in judge {max(order - 1, 0):d} [:: {data}].")
    truths = _answers(run_script("\n".join(script), deadline), 0, 2 * len(instances))
    return list(zip(truths[::2], truths[1::2], strict=True))


def evaluate_run(
    order: int, arrays: Mapping[str, Iterable[SupportsIndex]], deadline: Deadline, by_definition: bool = False
) -> dict[str, bool]:
    """Each hypothesis of the theorem on a certificate's flattened arrays, and whether the run did as it says.

    With `by_definition`, the statements themselves are evaluated, in quadratic time, and not the checker.
    """
    lists = {name: _short_lists(arrays[name]) for name in CERTIFICATE_ARRAYS}
    conditions = HYPOTHESES + OUTCOME
    script = [
        _LIBRARIES + "From Edgecert Require Import Statements Certificate.\n" + _IN_GENERAL,
        "Definition wanted_applies := ltac:(in_general (@theorem_applies)).",
        "Definition soundness := is_sound.",
        "Definition run_of := decode.",
        *(f"Definition ask_{name} := Condition.{name}." for name in conditions),
        "From Edgecert Require Checker.",
        f"Definition decide := {'meets' if by_definition else '@Checker.checker'}.",
        "Definition wanted_sound := soundness decide.",
        _proof_of("sound", "fun _ _ _ yes => yes" if by_definition else "Checker.checker_is_sound"),
        _proof_of("applies", "@Checker.theorem_applies_holds"),
        "Local Open Scope N_scope.",
    ]
    # Each list prints a line, by which we know how far Coq has read.
    for name, own in lists.items():
        script += [f"Definition {name}_{i} : seq N := {numbers}. Check tt." for i, numbers in enumerate(own)]
    data = " ".join(_joined(f"{name}_{i}" for i in range(len(own))) for name, own in lists.items())
    script.append(f"Definition this_run := run_of {order - 1:d} {data}.")
    script += [f"Eval vm_compute in decide _ this_run ask_{name}." for name in conditions]

    def show_progress(printed: str) -> None:
        read, all_lists = printed.count(": unit"), sum(map(len, lists.values()))
        if read < all_lists:
            logging.getLogger("edgecert").info("Coq has read %d%% of the certificate", 100 * read // all_lists)
        else:
            decided = printed.count(": bool")
            logging.getLogger("edgecert").info("Coq has decided %d of %d conditions", decided, len(conditions))

    printed = run_script("\n".join(script), deadline, show_progress)
    return dict(zip(conditions, _answers(printed, 2, len(conditions)), strict=True))
