"""What can go wrong in the reducer."""

from collections.abc import Callable


class ChoiceError(ValueError):
    """A choice that the caller made is not allowed. `template` has one `{}` for each of `vertices`."""

    def __init__(self, choice: str, template: str, *vertices: int) -> None:
        super().__init__(template.format(*vertices))
        self.choice = choice
        self.template = template
        self.vertices = [int(vertex) for vertex in vertices]

    def describe(self, name_of: Callable[[int], object]) -> str:
        return self.template.format(*map(name_of, self.vertices))


class OracleError(Exception):
    """A user's routine or program failed, or broke its contract. The message names it."""


class PremiseFailed(Exception):
    """A premise of the `paper` profile does not hold on this instance."""


class BrokenGuarantee(AssertionError):
    """Something that is guaranteed did not hold in a run. That is a fault in the reducer."""
