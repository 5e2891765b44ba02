"""From what the user typed to claims."""

import os

from verifier.errors import InputError
from verifier.explore.claim import Claim, suggestion
from verifier.explore.claim_file import load_claims
from verifier.formats.source import Path


def find_claims(name: Claim | Path) -> list[Claim]:
    """`ID/VARIANT`, a bare `ID`, a Python file, or `FILE.py:NAME` for one claim in it."""
    if isinstance(name, Claim):
        return [name]
    text = os.fspath(name)
    if text.endswith(".py"):
        return load_claims(text)
    if ".py:" in text:
        path, _, wanted = text.rpartition(":")
        claims = claims_by_name(path)
        if wanted not in claims:
            raise InputError(f"it has no claim {wanted}{suggestion(wanted, claims)}", path)
        return [claims[wanted]]

    from verifier.paper.claims import CLAIMS, STATEMENTS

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


def claims_by_name(file: Path | None) -> dict[str, Claim]:
    """Those in a user's file, or else the paper's."""
    from verifier.paper.claims import CLAIMS

    return CLAIMS if file is None else {claim.name: claim for claim in load_claims(os.fspath(file))}
