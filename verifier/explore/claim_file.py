"""A user's Python file: of claims, or of programs for a node."""

import contextlib
import hashlib
import itertools
import os
import sys
import traceback
import types
from dataclasses import replace

from verifier.explore.claim import Claim
from verifier.formats.source import Source, open_source

_MODULE_PREFIX = "edgecert_user_claims_"
_loads = itertools.count()


def is_claim_file(module: str) -> bool:
    return module.startswith(_MODULE_PREFIX)


def run_file(path: str) -> tuple[Source, types.ModuleType]:
    """Runs the file, as the user asked."""
    # Each load has its own name, as another thread may be loading too.
    name, folder = f"{_MODULE_PREFIX}{next(_loads)}", os.path.dirname(os.path.abspath(path))
    source, module = open_source(path), types.ModuleType(name)
    module.__file__ = path
    sys.path.insert(0, folder)
    # Out of sys.modules again, its functions are sent to Dask workers by value.
    sys.modules[name] = module
    try:
        exec(compile(source.text, path, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == path]
        raise source.error(
            lines[-1] if lines else getattr(error, "lineno", None), f"{type(error).__name__}: {error}"
        ) from None
    finally:
        del sys.modules[name]
        with contextlib.suppress(ValueError):
            sys.path.remove(folder)
    return source, module


def load_claims(path: str) -> list[Claim]:
    source, module = run_file(path)
    claims = list(dict.fromkeys(value for value in vars(module).values() if isinstance(value, Claim)))
    if not claims:
        raise source.error(None, "it has no claim; decorate a function with @claim")
    if len({claim.name for claim in claims}) < len(claims):
        raise source.error(None, "two of its claims have the same name")
    return [replace(claim, file_digest=hashlib.sha256(source.data).hexdigest()) for claim in claims]
