"""`prove`: a built-in claim, for graphs of every size."""

from collections.abc import Collection

from verifier.commands.lookup import find_one_claim
from verifier.explore.claim import Claim
from verifier.explore.result import ClaimResult
from verifier.formats.source import Path
from verifier.paper import proofs
from verifier.paper.claims import STATEMENTS


def prove(
    claim: Claim | Path, *, drop: Collection[str] = (), export: Path | None = None, timeout: float | None = None
) -> ClaimResult:
    """Prove a built-in claim. A bare ID proves all its forms that should hold and have a proof.

    >>> result = prove("enough-leaves/printed")
    >>> result.verdict, result.scope
    ('proved', 'all Δ ≥ 3: the inequality holds exactly from Δ = 40')
    """
    if isinstance(claim, str) and claim in STATEMENTS:
        forms = [form.claim for form in STATEMENTS[claim].forms if not form.slip]
        return proofs.prove(claim, forms, drop, export, timeout)
    found = find_one_claim(claim)
    return proofs.prove(found.name, [found], drop, export, timeout)
