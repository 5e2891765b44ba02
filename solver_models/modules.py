"""Tell the user's own modules from those of Python, of edgecert and of other installed packages."""

import importlib.util
import os
import sys
from pathlib import PurePath

OUR_PACKAGES = ("edgecert", "reducer", "solver_models", "verifier")
_STANDARD_LIBRARY = os.path.dirname(os.__file__)


def is_users(module: str) -> bool:
    """It imports nothing. A module that is nowhere to be found was made by running the user's code."""
    package = module.partition(".")[0]
    if package in OUR_PACKAGES or package in sys.builtin_module_names:
        return False
    spec = getattr(sys.modules[package], "__spec__", None) if package in sys.modules else _find(package)
    if spec is None or package == "__main__":
        return True
    place = PurePath(spec.origin or next(iter(spec.submodule_search_locations or ()), ""))
    is_standard = spec.origin == "frozen" or place.is_relative_to(_STANDARD_LIBRARY)
    return not (is_standard or {"site-packages", "dist-packages"} & set(place.parts))


def _find(package: str) -> "importlib.machinery.ModuleSpec | None":
    return importlib.util.find_spec(package) if package.isidentifier() else None
