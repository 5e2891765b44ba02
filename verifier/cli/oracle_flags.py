"""The flags that choose oracles, which `certify` and `locality` share."""

import inspect
from typing import TYPE_CHECKING, Any

from verifier.errors import InputError
from verifier.options import OracleOptions

if TYPE_CHECKING:
    from reducer.oracles import Oracles

_ROLES = ("mis", "ruling_set", "coloring", "matching", "orientation")


def oracles_of(flags: OracleOptions) -> "Oracles":
    from reducer.oracles import Oracles

    chosen: dict[str, Any] = {"coloring": flags["coloring_oracle"]} if flags["coloring_oracle"] else {}
    for given in flags["oracle"] or ():
        role, _, value = given.partition("=")
        if (role := role.replace("-", "_")) not in _ROLES or not value:
            raise InputError(f"--oracle takes ROLE=FILE.py or ROLE=NAME, with one of the roles {', '.join(_ROLES)}")
        if role in chosen:
            raise InputError(f"the {role} oracle is given twice")
        chosen[role] = _program_in(value, role) if value.endswith(".py") or ".py:" in value else value
    return Oracles(**chosen, max_rounds=flags["max_rounds"])


def _program_in(given: str, role: str) -> Any:
    """That with the given name, or with the role's, or the file's only one."""
    from verifier.explore.claim_file import run_file

    path, name = (given, "") if given.endswith(".py") else given.rsplit(":", 1)
    source, module = run_file(path)
    programs = {key: value for key, value in vars(module).items() if inspect.isgeneratorfunction(value)}
    public = [key for key in programs if not key.startswith("_")]
    name = name or (public[0] if len(public) == 1 else role)
    if name not in programs:
        has = (
            f"its programs are {', '.join(public)}; choose one as {path}:NAME"
            if public
            else "none of its functions yields"
        )
        raise source.error(None, f"it has no program named {name}: {has}")
    return programs[name]
