"""What produced a shard's result. Results add up to a verdict only if the same things produced them all."""

import contextlib
import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from solver_models.modules import OUR_PACKAGES, is_users
from verifier.errors import InputError
from verifier.explore.claim import Claim, claim
from verifier.explore.domains import nauty
from verifier.explore.domains.bounds import Shard
from verifier.explore.fingerprint import CLAIM_ITSELF, Fingerprint, Parts, digest


def _digest_of_edgecert() -> str:
    root, whole = Path(__file__).parents[2], hashlib.sha256()
    for path in sorted(path for package in OUR_PACKAGES for path in (root / package).rglob("[!.]*.py")):
        whole.update(path.relative_to(root).as_posix().encode() + path.read_bytes().replace(b"\r\n", b"\n"))
    return whole.hexdigest()[:16]


EDGECERT = _digest_of_edgecert()
"""Taken on import: a process that outlives an upgrade still runs the old code."""

_before_it_ran: dict[str, Parts] = {}


@dataclass(frozen=True)
class Provenance:
    edgecert: str
    claim: Parts
    generator: nauty.Generator | None

    @classmethod
    def here(cls, claim: Parts, shard: Shard) -> "Provenance":
        return cls(EDGECERT, claim, nauty.generator() if "geng" in shard else None)

    def require_same(self, other: "Provenance", who: str) -> None:
        if other.edgecert != self.edgecert:
            raise InputError(
                f"{who} has another edgecert: the digest of its code is {other.edgecert}, and not {self.edgecert}. "
                "Install the same one everywhere, and restart the workers"
            )
        if changed := differences(self.claim, other.claim):
            raise InputError(
                f"{who} has another copy of the claim, which differs in {changed}. "
                "Give all machines the same modules and the same release of Python, and restart the workers"
            )
        if other.generator != self.generator:
            raise InputError(
                f"{who} has another geng: {other.generator or 'none'}, where this sweep began with {self.generator}. "
                "Their parts of a family need not fit together, so give all machines the same nauty"
            )


def differences(one: Parts, other: Parts) -> str:
    names = [name for name in one | other if one.get(name) != other.get(name)]
    return ", ".join(name if name == CLAIM_ITSELF else f"`{name}`" for name in names[:5]) + ", …" * (len(names) > 5)


def fingerprint_of(subject: Claim) -> Fingerprint:
    scope = getattr(subject.conclusion, "__globals__", {})
    # A module that makes claims is the user's even if pip installed it.
    makes_claims = any(value is claim or isinstance(value, Claim) for value in scope.values())
    home = scope.get("__name__") if makes_claims else None

    def is_followed(module: str) -> bool:
        return module == home or bool(subject.revision and subject.revision.covers(module)) or is_users(module)

    return Fingerprint(subject, is_followed)


@contextlib.contextmanager
def lasting_parts(subject: Claim) -> Iterator[Parts]:
    """The claim's digests, apart from what it changes by running in this block, such as a cache of its own."""
    now = fingerprint_of(subject).parts
    parts = _before_it_ran.get(digest(now), now)
    try:
        yield parts
    finally:
        if (after := fingerprint_of(subject).parts) != now:
            _before_it_ran[digest(after)] = parts
