"""Digests of a claim as it is loaded: of its functions, and of all the user's code and data that they refer to.

Journals hold these digests, so what goes into them is part of the journal's format.
"""

import copyreg
import dis
import functools
import hashlib
import logging
import sys
import types
from collections.abc import Callable, Iterator
from typing import Any

from solver_models.modules import OUR_PACKAGES
from verifier.explore.claim import Claim
from verifier.explore.claim_file import is_claim_file
from verifier.explore.domains.base import Domain

Parts = dict[str, str]
"""A digest for each global name that the claim reaches, so that a change can be named."""
CLAIM_ITSELF = "the claim's code"

_PLAIN = (type(None), bool, int, float, complex, str, bytes, range, type(...))
_PICKLE_PROTOCOL = 4


def digest(value: object) -> str:
    return hashlib.sha256(ascii(value).encode()).hexdigest()[:16]


class Fingerprint:
    """`is_followed` says by its name whether a module's content counts. What any other holds counts by name alone."""

    def __init__(self, claim: Claim, is_followed: Callable[[str], bool]) -> None:
        self.followed: set[str] = set()
        self._is_followed = functools.cache(is_followed)
        self._globals: dict[tuple[str, str], object] = {}
        self._under_way: list[int] = []
        self._objects: dict[int, tuple[object, str]] = {}
        """Each is described once, as a web of objects has exponentially many paths. It is kept, to keep its id."""
        by_name: dict[str, list[object]] = {CLAIM_ITSELF: [self._value(claim), claim.file_digest]}
        for (_, name), description in self._globals.items():
            by_name.setdefault(name, []).append(description)
        self.parts: Parts = {name: digest(descriptions) for name, descriptions in by_name.items()}

    def _body(self, function: types.FunctionType) -> object:
        """A file of claims has a digest of its own, which unlike bytecode outlasts a release of Python."""
        return None if is_claim_file(function.__globals__.get("__name__", "")) else self._value(function.__code__)

    def _members(self, kind: type) -> object:
        is_callable = (types.FunctionType, property, staticmethod, classmethod)
        own = {k: v for k, v in vars(kind).items() if isinstance(v, is_callable) or not k.startswith(("__", "_abc_"))}
        return self._value([kind.__bases__, sorted(own.items())])

    def _follows(self, module: str) -> bool:
        self.followed.update([module] * self._is_followed(module))
        return module in self.followed

    def _value(self, value: Any) -> object:
        if type(value) in _PLAIN:
            return value
        if id(value) in self._under_way:
            return "again", self._under_way[::-1].index(id(value))
        self._under_way.append(id(value))
        try:
            return self._compound(value)
        finally:
            self._under_way.pop()

    def _compound(self, value: Any) -> object:
        kind = type(value)
        if kind in (list, tuple):
            return kind.__name__, [self._value(item) for item in value]
        if isinstance(value, set | frozenset):
            return "set", sorted(ascii(self._value(item)) for item in value)
        if kind is dict:
            return "dict", [(self._value(key), self._value(item)) for key, item in value.items()]
        if isinstance(value, Claim):
            whole = value.undropped or value
            return self._value([whole.domain, whole.hypotheses, whole.tallies, whole.conclusion, whole.batched])
        if isinstance(value, Domain):
            return self._value([kind, value.definition()])
        if kind is types.CodeType:
            shape = value.co_argcount, value.co_kwonlyargcount, value.co_varnames, value.co_names
            return value.co_code, value.co_exceptiontable, shape, self._value(value.co_consts)
        if isinstance(value, types.ModuleType):
            return self._module(value)
        if isinstance(value, type):
            return (value.__name__, self._members(value)) if self._follows(value.__module__) else _label(value)
        if kind is types.FunctionType and self._follows(value.__globals__.get("__name__", "")):
            return self._function(value)
        return self._foreign(value)

    def _module(self, module: types.ModuleType) -> object:
        if self._follows(module.__name__):
            self._reach(vars(module), list(vars(module)))
        return _public_name(module.__name__)

    def _function(self, function: types.FunctionType) -> object:
        steps, scope = list(_instructions(function.__code__)), function.__globals__
        self._reach(scope, [step.argval for step in steps if step.opname in ("LOAD_GLOBAL", "LOAD_NAME")])
        for level, names, step in zip(steps, steps[1:], steps[2:], strict=False):
            if step.opname == "IMPORT_NAME" and (level.argval or self._follows(step.argval)):
                try:
                    self._module(__import__(step.argval, scope, None, names.argval, level.argval))
                except ImportError:
                    self._globals[step.argval, step.argval] = "missing"
        state = [function.__defaults__, function.__kwdefaults__, vars(function), _enclosed(function)]
        return function.__name__, self._body(function), self._value(state)

    def _reach(self, scope: dict[str, Any], names: list[str]) -> None:
        for name in sorted(set(names) & set(scope)):
            if (key := (scope.get("__name__", ""), name)) not in self._globals and not name.startswith("__"):
                self._globals[key] = None
                outer, self._under_way = self._under_way, []
                try:
                    self._globals[key] = self._value(scope[name])
                except RecursionError:
                    logging.getLogger("edgecert").warning("`%s` is nested too deeply for a change to be noticed", name)
                self._under_way = outer

    def _foreign(self, value: Any) -> object:
        """A library's function or object, which may hold the user's."""
        if isinstance(value, types.GenericAlias | types.UnionType) or type(value).__module__ == "typing":
            return "a type hint"
        if isinstance(value, property):
            return self._value(value.fget)
        if isinstance(value, functools.cached_property):
            return self._value(value.func)
        if isinstance(value, types.MethodType | types.BuiltinMethodType):
            owner = value.__self__
            home = sys.modules.get(type(owner).__module__)
            if isinstance(owner, types.ModuleType) or type(getattr(home, value.__name__, None)) is type(value):
                return value.__name__  # As `random.choice` is, whose generator starts anew in each process.
            return value.__name__, self._value([owner, getattr(value, "__func__", None)])
        if callable(value) and hasattr(value, "__wrapped__"):
            return self._value(value.__wrapped__)
        if isinstance(value, types.FunctionType):
            return _label(value), self._value(_enclosed(value))
        if id(value) not in self._objects:
            self._objects[id(value)] = value, digest(self._state(value))
        return self._objects[id(value)][1]

    def _state(self, value: Any) -> object:
        try:
            reducer = copyreg.dispatch_table.get(type(value))
            recipe: Any = reducer(value) if reducer else value.__reduce_ex__(_PICKLE_PROTOCOL)
        except Exception:  # A lock or an open file has no content to compare.
            return _label(type(value))
        if isinstance(recipe, str):
            return recipe
        _, arguments, state, items, pairs = (*recipe, None, None, None)[:5]
        if isinstance(state, dict):
            state = {key: item for key, item in state.items() if not _is_a_cache(type(value), key)}
        return self._value([type(value), arguments, state, list(items or ()), list(pairs or ())])


def _is_a_cache(kind: type, attribute: object) -> bool:
    name = str(attribute)
    return name.endswith("_cache__") or isinstance(getattr(kind, name, None), functools.cached_property)


def _instructions(code: types.CodeType) -> Iterator[dis.Instruction]:
    yield from (step for step in dis.get_instructions(code) if step.opname != "EXTENDED_ARG")
    for inner in code.co_consts:
        if isinstance(inner, types.CodeType):
            yield from _instructions(inner)


def _enclosed(function: types.FunctionType) -> list[object]:
    return [None if cell == types.CellType() else cell.cell_contents for cell in function.__closure__ or ()]


def _public_name(module: str) -> str:
    """Packages move things between their inner modules."""
    package = module.partition(".")[0]
    return "edgecert" if package in OUR_PACKAGES else module


def _label(value: Any) -> str:
    return f"{_public_name(str(value.__module__)).partition('.')[0]}.{value.__name__}"
