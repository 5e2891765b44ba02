"""From what the user typed to claims."""

import os
import re
from typing import TYPE_CHECKING

from verifier.errors import InputError
from verifier.explore.claim import Claim, suggestion
from verifier.explore.claim_file import load_claims
from verifier.formats.source import Path

if TYPE_CHECKING:
    from verifier.paper.contents import Item

_KINDS_OF_STATEMENT = "theorem|thm|lemma|lem|corollary|cor|remark|algorithm|alg|section|sec|definition|def"
_NUMBERED = re.compile(rf"({_KINDS_OF_STATEMENT})\.? ?([\d.]{{1,9}})")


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
    if item := find_item(text):
        raise InputError(f'{item.name} is no single claim; `edgecert claims "{item.name}"` lists those that bear on it')
    if text not in CLAIMS:
        raise InputError(
            f"there is no claim {text}{suggestion(text, [*STATEMENTS, *CLAIMS])}; `edgecert claims` lists them"
        )
    return [CLAIMS[text]]


def find_item(name: str) -> "Item | None":
    """A statement by its name in the paper, such as "Lemma 14" or "thm 1". None if the name is not of that shape."""
    from verifier.paper.contents import DEFINITIONS, ITEMS

    text = " ".join(name.lower().split())
    if not (match := _NUMBERED.fullmatch(text)):
        return next((item for item in ITEMS if item.name.lower() == text), None)
    word = "theorem" if match[1] == "thm" else match[1]
    number = match[2].rstrip(".")
    numbered = [item for item in ITEMS if number in re.findall(r"[\d.]+", item.name)]
    for item in numbered:
        if item.name.lower().startswith(word):
            return item
    # Algorithms and sections are numbered apart from the statements, which share one count.
    is_a_statement = not word.startswith(("alg", "sec"))
    if is_a_statement and number in map(str, DEFINITIONS):
        raise InputError(f"number {number} in the paper states nothing that could be checked")
    if is_a_statement and numbered:
        raise InputError(f"the paper has no {name}; did you mean {numbered[0].name}?")
    raise InputError(f"no claim is filed under {name}; `edgecert claims` lists them all")


def claims_to_describe(name: str | None) -> list[Claim]:
    """All of ours, or all the forms of one ID, or those that bear on a statement of the paper, or a user's."""
    from verifier.paper.claims import CLAIMS, STATEMENTS
    from verifier.paper.contents import bears_on, foundations

    if name is None:
        return list(CLAIMS.values())
    if name in STATEMENTS:
        return [form.claim for form in STATEMENTS[name].forms]
    if item := find_item(name):
        # A corollary has no claim of its own.
        items = [item] if item.claims else foundations(item)
        return [claim for claim in CLAIMS.values() if any(bears_on(claim.name, own) for own in items)]
    return find_claims(name)


def find_one_claim(name: Claim | Path) -> Claim:
    claims = find_claims(name)
    if len(claims) > 1:
        raise InputError(f"it has several claims; name one, as in {name}:{claims[0].name}", str(name))
    return claims[0]


def claims_by_name(file: Path | None) -> dict[str, Claim]:
    """Those in a user's file, or else the paper's."""
    from verifier.paper.claims import CLAIMS

    return CLAIMS if file is None else {claim.name: claim for claim in load_claims(os.fspath(file))}
