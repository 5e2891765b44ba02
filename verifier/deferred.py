"""Fields of a result that are worked out only if somebody reads them."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

_Class = TypeVar("_Class", bound=type)


class Later(NamedTuple):
    """It stands in for a field's value. `work` must be picklable, as a result is."""

    work: Callable[[], Any]


def deferring(*names: str) -> Callable[[_Class], _Class]:
    """Let these fields of a dataclass be given as `Later`."""

    def decorate(cls: _Class) -> _Class:
        for name in names:
            setattr(cls, name, _deferrable(name))
        return cls

    return decorate


def _deferrable(name: str) -> property:
    def get(result: object) -> Any:
        values = vars(result)
        if isinstance(value := values[name], Later):
            values[name] = value.work()
        return values[name]

    def put(result: object, value: object) -> None:
        vars(result)[name] = value

    return property(get, put)
