"""The two ways in which a command can fail without a verdict."""


def located(source: str | None, line: int | None, text: str) -> str:
    if source is None:
        return text
    return f"{source}: {text}" if line is None else f"{source}, line {line}: {text}"


class InputError(ValueError):
    """Bad input or usage. The message names the file, the line and the cause."""

    def __init__(self, cause: str, source: str | None = None, line: int | None = None) -> None:
        super().__init__(located(source, line, cause))


class InternalError(RuntimeError):
    """A fault that is not the input's: engines disagree, a solver or generator died, or a check failed."""
