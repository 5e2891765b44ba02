"""From what the user typed to claims."""

import hashlib
import os
import sys
import traceback
import types
from dataclasses import replace

from verifier.errors import InputError
from verifier.explore.claim import Claim, suggestion
from verifier.formats.source import Path, open_source

_MODULE_NAME = "edgecert_user_claims"


def find_claims(name: Claim | Path) -> list[Claim]:
    """`ID/VARIANT`, a bare `ID`, a Python file, or `FILE.py:NAME` for one claim in it."""
    if isinstance(name, Claim):
        return [name]
    text = os.fspath(name)
    if text.endswith(".py"):
        return load_claims(text)
    if ".py:" in text:
        path, _, wanted = text.rpartition(":")
        claims = {claim.name: claim for claim in load_claims(path)}
        if wanted not in claims:
            raise InputError(f"it has no claim {wanted}{suggestion(wanted, claims)}", path)
        return [claims[wanted]]

    from verifier.claims import CLAIMS, STATEMENTS

    # Where the printed form needs no repair, the two names mean the same claim.
    bare = text if text in CLAIMS else text.removesuffix("/repaired")
    if bare in STATEMENTS:
        return [STATEMENTS[bare].default]
    if text not in CLAIMS:
        raise InputError(
            f"there is no claim {text}{suggestion(text, [*STATEMENTS, *CLAIMS])}; `edgecert claims` lists them"
        )
    return [CLAIMS[text]]


def find_one_claim(name: Claim | Path) -> Claim:
    claims = find_claims(name)
    if len(claims) > 1:
        raise InputError(f"it has several claims; name one, as in {name}:{claims[0].name}", str(name))
    return claims[0]


def load_claims(path: str) -> list[Claim]:
    """Runs the file, as the user asked."""
    source, module = open_source(path), types.ModuleType(_MODULE_NAME)
    module.__file__ = path
    sys.path.insert(0, os.path.dirname(os.path.abspath(path)))
    # Out of sys.modules again, its functions are sent to Dask workers by value.
    sys.modules[_MODULE_NAME] = module
    try:
        exec(compile(source.text, path, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == path]
        raise source.error(
            lines[-1] if lines else getattr(error, "lineno", None), f"{type(error).__name__}: {error}"
        ) from None
    finally:
        del sys.modules[_MODULE_NAME], sys.path[0]
    claims = list(dict.fromkeys(value for value in vars(module).values() if isinstance(value, Claim)))
    if not claims:
        raise source.error(None, "it has no claim; decorate a function with @claim")
    if len({claim.name for claim in claims}) < len(claims):
        raise source.error(None, "two of its claims have the same name")
    return [replace(claim, file_digest=hashlib.sha256(source.data).hexdigest()) for claim in claims]
