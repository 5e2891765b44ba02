"""The upper bounds on rounds, which `solver_models/coq/Rounds.v` states."""

from verifier.paper.statement import Statement, by_proof_alone

CORE = by_proof_alone(
    "upper-bound/core",
    "Let Δ ≥ 3 and 2n ≤ (Δ−1)ˣ. If T rounds give roots more than 8 apart with trees of depth at most β, a coloring of "
    "the other edges with 2Δ−3 colors, and routes to a matching of them, then (2x+3)(2β+5) more rounds give a coloring "
    "with 2Δ−2 colors. And for δ > r, HSO takes 4x+2 rounds of the incidence graph, where (δ/r)ˣ ≥ n.",
    "repair",
    ["mis", "ruling"],
)
THEOREM_1 = by_proof_alone(
    "upper-bound/theorem-1",
    "For 3 ≤ Δ < n and up to nᶜ identifiers, a T-round algorithm for the greedy problem at degree Δ−1 gives one for "
    "2Δ−2 colors in T + 10⁴·(c⌈log₂ n⌉ + 1) rounds.",
    "repair",
    ["ruling"],
)
FIXED_DEGREE = by_proof_alone(
    "upper-bound/fixed-degree",
    "For 3 ≤ Δ < n and up to nᶜ identifiers, 64Δ⁴ + 10⁴·(c⌈log₂ n⌉ + 1) rounds give 2Δ−2 colors, with no oracle.",
    "repair",
    ["ruling"],
)
STATEMENT = Statement("upper-bound", "Theorems 1, 2 and 34", THEOREM_1.claim, [CORE, THEOREM_1, FIXED_DEGREE])
