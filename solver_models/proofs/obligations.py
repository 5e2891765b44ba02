"""What a proof consists of, and how each part is put to the solvers."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import z3

from solver_models import smt
from solver_models.cnf import Formula

Term = Any
"""A Z3 expression."""

_LONGEST_FORMULA = 160
_EFFORT = 20_000_000
_CVC5_MILLISECONDS = "20000"


@dataclass(frozen=True)
class Obligation:
    """The hypotheses imply the conclusion. They do not imply `too_strong`, a slightly falsified conclusion."""

    name: str
    hypotheses: dict[str, Term]
    conclusion: Term
    too_strong: Term
    definitions: Sequence[Term] = ()

    def on(self, values: Mapping[Term, int]) -> tuple[bool, bool]:
        """The hypotheses together, and the conclusion, at these values of its real variables."""
        pairs = [(variable, z3.RealVal(value)) for variable, value in values.items()]
        premise = z3.And(*self.hypotheses.values())
        one, other = (z3.is_true(z3.simplify(z3.substitute(term, *pairs))) for term in (premise, self.conclusion))
        return one, other

    def in_brief(self, without: Collection[str] = ()) -> str:
        conclusion = " ".join(str(self.conclusion).split())
        conclusion = conclusion if len(conclusion) <= _LONGEST_FORMULA else "(a long formula, which --export writes)"
        return f"{self.name}: {', '.join(name for name in self.hypotheses if name not in without)} ⟹ {conclusion}"

    def script(self, goal: Term, without: Collection[str] = ()) -> str:
        """SMT-LIB that is unsatisfiable exactly if the hypotheses imply `goal`."""
        solver = z3.Solver()
        solver.add(*self.definitions, *(term for name, term in self.hypotheses.items() if name not in without))
        solver.add(z3.Not(goal))
        return f"(set-logic ALL)\n{solver.sexpr()}(check-sat)\n"


@dataclass(frozen=True)
class PropositionalObligation:
    """`hypotheses` must be satisfiable, and `denial`, which adds that the conclusion fails, must not."""

    name: str
    hypotheses: Formula
    denial: Formula


@dataclass(frozen=True)
class Proof:
    scope: str
    trusts: list[str]
    obligations: list[Obligation]
    propositional: list[PropositionalObligation] = field(default_factory=list)
    refutes: bool = False
    """Whether the obligations show the claim to be false."""
    gives_only: str | None = None
    """What the obligations come to, if that is less than the claim."""


@dataclass(frozen=True)
class Discharged:
    name: str
    verdict: str
    """proved, refuted, vacuous (the hypotheses contradict each other) or unknown."""
    evidence: str
    needed: list[str] = field(default_factory=list)
    """The hypotheses without which there is a countermodel."""
    second_opinion: str | None = None
    countermodel: str | None = None


def discharge(obligation: Obligation, dropped: Collection[str] = ()) -> Discharged:
    def ask(goal: Term, *also_dropped: str) -> smt.Outcome:
        return smt.solve(obligation.script(goal, [*dropped, *also_dropped]), _EFFORT)

    outcome = ask(obligation.conclusion)
    if outcome.satisfiable:
        return Discharged(obligation.name, "refuted", "z3", countermodel=outcome.model.sexpr())
    # A model in which the falsified conclusion fails is, in particular, a model of the hypotheses.
    is_consistent = ask(obligation.too_strong).satisfiable or ask(z3.BoolVal(False)).satisfiable
    if outcome.satisfiable is None or not is_consistent:
        return Discharged(obligation.name, "vacuous" if is_consistent is False else "unknown", "z3")
    needed = [name for name in obligation.hypotheses if ask(obligation.conclusion, name).satisfiable]
    opinion = None
    if smt.has_cvc5():
        script = obligation.script(obligation.conclusion, dropped)
        answer = smt.ask_cvc5(script, full_saturate_quant="true", tlimit_per=_CVC5_MILLISECONDS)
        opinion = {False: "proved", True: "refuted", None: "unknown"}[answer]
    return Discharged(obligation.name, "proved", "z3", needed, opinion)
