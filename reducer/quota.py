"""What is known of a hypergraph in advance, and what follows for shattering. `docs/rounds.md` has the proofs.

At the power 2k, a half sends at least d = ⌊Δ(Δ−1)^(k−1)/2⌋ proposals, and a ruling edge gets at most
ρ = 2(1 + (Δ−2) + (Δ−2)²). Under the profile `paper`, d is 2Δ³ at any power. The power 6 meets the premise of shattering
from Δ = 1,214, but `auto` stays at 8, which the theorem in Coq needs.
"""

import itertools
import math
from dataclasses import dataclass
from fractions import Fraction

PAPERS_POWER = 8
# No cluster has the leaves that a larger radius promises, and its numbers would overflow a float.
_LARGEST_RADIUS = 32


@dataclass(frozen=True)
class Quota:
    """Proposals are counted with multiplicity: several leaves of a half may propose to one edge."""

    sent: int
    """d: each vertex sends this many proposals, or more."""
    load: int
    """ρ: no hyperedge gets more."""
    n: int
    """The size of the network. Shattering fails with probability at most 1/n."""

    @property
    def expansion(self) -> Fraction:
        """λ = d/ρ."""
        return Fraction(self.sent, self.load)

    @property
    def reserve(self) -> int:
        """τ = ⌈√(dρ)⌉: a waiting vertex has this many proposals left."""
        return math.isqrt(self.sent * self.load - 1) + 1 if self.sent else 0

    @property
    def residual_expansion(self) -> Fraction:
        return Fraction(self.reserve, self.load)

    @property
    def rivals(self) -> int:
        """D: after trimming, a vertex shares a hyperedge with at most this many others."""
        return self.sent * (self.load - 1)

    @property
    def meets_premise(self) -> bool:
        """Whether a vertex is unlucky with probability at most 1/(2eD⁴)."""
        if self.expansion <= 4:
            return False
        expansion = float(self.expansion)
        share = expansion**-0.5
        entropy = -share * math.log(share) - (1 - share) * math.log1p(-share)
        # In logarithms, as the probabilities are often too small for a float.
        lesser, greater = sorted([-expansion / 2, -expansion * (math.log(2) - entropy)])
        log_of_unlucky = greater + math.log1p(math.exp(lesser - greater))
        return log_of_unlucky + math.log(2 * math.e) + 4 * math.log(max(self.rivals, 1)) <= 0

    @property
    def component_bound(self) -> int | None:
        """M = (D²+1)·⌈2 log₂ n⌉, on the components of waiting vertices. Without the premise there is none."""
        if not self.meets_premise:
            return None
        return (self.rivals**2 + 1) * max((self.n**2 - 1).bit_length(), 1)


def quota_of_halves(degree: int, power: int, profile: str, reach: int, n: int) -> Quota:
    """In the reduction, for Δ ≥ 3, where no leaf is more than `reach` hops from the matching."""
    radius = min(power // 2, _LARGEST_RADIUS)
    sent = 2 * degree**3 if profile == "paper" else degree * (degree - 1) ** (radius - 1) // 2
    load = 2 * sum((degree - 2) ** hops for hops in range(reach + 1))
    return Quota(sent, load, n)


def least_shattering_power(degree: int) -> int:
    """The least power, from the paper's on, at which the profile `tight` meets the premise."""
    powers = itertools.count(PAPERS_POWER, 2)
    return next(power for power in powers if quota_of_halves(degree, power, "tight", reach=2, n=1).meets_premise)
