"""What a claim is to the paper, as readers are told. This is finer than its `kind`, whose values programs rely on."""

from typing import Literal

from verifier.paper.claims import SLIPS

Role = Literal["paper", "repair", "addition", "cited", "variant", "question"]

HEADINGS: dict[Role, str] = {
    "paper": "The paper's own statements",
    "repair": "Our repairs",
    "addition": "Our additions",
    "cited": "The lower bound that the paper cites",
    "variant": "Other readings of the paper",
    "question": "Our questions",
}
LABELS: dict[Role, str] = {
    "paper": "the paper's",
    "repair": "our repair",
    "addition": "our addition",
    "cited": "cited by the paper",
    "variant": "another reading",
    "question": "our question",
}
MENDED = {slip.mended_by: slip for slip in SLIPS.values() if slip.mended_by}
"""Each claim that is a repair, with the flaw that it mends."""


def role_of(claim: str, kind: str) -> Role:
    """Only a claim that mends a flaw is called a repair, whatever its name."""
    if kind == "repair":
        return "repair" if claim in MENDED else "addition"
    if kind == "question":
        return "cited" if claim.startswith("lower-bound/") else "question"
    return "paper" if kind == "paper" else "variant"
