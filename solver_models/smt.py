"""Z3 and cvc5, both fed the same SMT-LIB text that `--export` writes."""

import importlib.util
from typing import Any, NamedTuple

import z3


class Outcome(NamedTuple):
    satisfiable: bool | None
    model: Any = None
    core: tuple[str, ...] = ()

    def values(self) -> dict[str, str]:
        return {symbol.name(): str(self.model[symbol]) for symbol in self.model.decls() if symbol.arity() == 0}


def solve(script: str, effort: int | None = None, assuming: tuple[str, ...] = ()) -> Outcome:
    """`effort` is Z3's resource limit, which unlike a time limit gives the same answer on every machine."""
    solver = z3.Solver()
    solver.set(rlimit=effort or 0, ctrl_c=False)
    solver.from_string(script)
    answer = solver.check(*map(z3.Bool, assuming))
    if answer == z3.sat:
        return Outcome(True, solver.model())
    if answer == z3.unsat:
        return Outcome(False, core=tuple(map(str, solver.unsat_core())))
    return Outcome(None)


def has_cvc5() -> bool:
    return importlib.util.find_spec("cvc5") is not None


def ask_cvc5(script: str, **options: str) -> bool | None:
    """Whether the script, which must end in `(check-sat)`, is satisfiable."""
    import cvc5

    terms = cvc5.TermManager()
    solver, symbols = cvc5.Solver(terms), cvc5.SymbolManager(terms)
    for name, value in options.items():
        solver.setOption(name.replace("_", "-"), value)
    parser = cvc5.InputParser(solver, symbols)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "script")
    replies = []
    while not (command := parser.nextCommand()).isNull():
        replies.append(command.invoke(solver, symbols))
    return {"sat": True, "unsat": False}.get("".join(replies).strip())
