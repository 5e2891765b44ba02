"""Our inner packages have names that a user's own file may have too, and Python then finds that file first."""

import sys
from importlib.machinery import PathFinder
from importlib.util import find_spec

# A module by which each package is known to be ours, wherever it is installed.
_LANDMARKS = {"verifier": "verdicts", "reducer": "three_halves", "solver_models": "inherited_locks"}


def require_our_own_packages() -> None:
    """It imports none of them, as that would run the user's file."""
    for package, landmark in _LANDMARKS.items():
        spec = sys.modules[package].__spec__ if package in sys.modules else find_spec(package)
        if spec is None:
            continue
        folders = list(spec.submodule_search_locations or ())
        if not PathFinder.find_spec(f"{package}.{landmark}", folders):
            found = folders[0] if folders else spec.origin
            cause = f"{found} hides edgecert's own package {package!r}; rename it, or move it to another folder"
            raise ImportError(cause, name=package, path=found)
