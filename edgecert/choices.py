"""Every way to make a choice on a small graph, for use in `choosing`."""

import verifier.choices
from verifier.choices import *  # noqa: F403

__all__ = verifier.choices.__all__
