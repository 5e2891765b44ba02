"""The paper's numbered statements, as its PDF names them, and which claims bear on each."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Item:
    name: str
    title: str
    claims: Sequence[str] = ()
    """Forms, or bare IDs for all their forms."""
    unchecked: str = ""
    remarks: Sequence[str] = ()
    """Found by reading. Nothing checks them."""
    rests_on: Sequence[str] = ()
    says: str = ""
    """A main result, in our own words."""
    reservations: Sequence[str] = ()
    """What our verdict on a main result does not cover, besides what the findings show."""
    algorithm: str | None = None
    """The reduction that a main result is about. A flaw that it cannot meet does not count against it."""
    proved: Mapping[str, str] = field(default_factory=dict)
    """For a main result, what it means if a claim is proved."""
    has_a_stand_in: bool = False
    """Whether its claims are about another algorithm, and so check nothing of it."""


_SUM_OF_ROUNDS = "That the rounds add up to its bound on every graph."
_RECONSTRUCTED = "The cited algorithm. We test a reconstruction."
_STOOD_IN_FOR = "The cited algorithm. We test a slower stand-in."
_ALGORITHMS, _RULING_EDGES = "Algorithms 1, 3 and 4", "Section 4.6"
_PALETTE = ["palette"]
CORRECTNESS, THEOREM_1 = "reduction/every-choice", "upper-bound/theorem-1"
_SECOND_BOUND = "The second bound. That the proved steps of `polylog` add up to the first is only argued."
_OF_POLYLOG = {
    "polylog/balancing": "The balancing lemma of our oracle.",
    "polylog/split-inequalities": "The inequalities of its splitting.",
    "polylog/stage-inequalities": "Those of its stages.",
}
_IS_CORRECT = {CORRECTNESS: "Our variant always gives a correct coloring."}

ITEMS = [
    Item(
        "Theorem 1",
        "the deterministic reduction",
        [*_PALETTE, "upper-bound", "hall-radius", "rounds/ruling", "rounds/all-identifiers"],
        "The rounds of the paper's own algorithm. Coq proves the theorem with our variant.",
        ["The last display of its proof has log Δ · log n where the text above it has log Δ · log_Δ n. A misprint."],
        [_ALGORITHMS, _RULING_EDGES, "Remark 10", "Lemma 28", "Corollary 31", "Theorem 33", "Theorem 34", "Theorem 39"],
        says="A deterministic LOCAL algorithm can color the edges with 2Δ−2 colors in O(log n) rounds, plus the "
        "rounds for solving the greedy problem once, at degree Δ−1.",
        reservations=[
            "The proof is by our variant, and not by the paper's algorithm. The bound that `certify` prints is about "
            "our Python code, and is only argued."
        ],
        algorithm="ruling",
        proved={THEOREM_1: "The theorem itself, rounds included, for every Δ ≥ 3 and with an explicit constant."},
    ),
    Item(
        "Theorem 2",
        "the reduction to MIS",
        [*_PALETTE, "upper-bound/core", "hall-radius", "rounds/mis", "rounds/mis-in-all"],
        "That the roots, the coloring and the matching are instances of MIS, and their sizes.",
        [
            "Its proof gives the hypergraph degree Δ³/4 and rank Δ², where Lemmas 22 and 23 give Δ² and 2Δ. The "
            "bound is the same either way.",
            "Its proof calls the MIS three times, and one call is on G⁸, where a round costs 8. So it gives O(T_MIS), "
            "where the theorem has T_MIS.",
        ],
        [_ALGORITHMS, "Lemma 17", "Lemma 19", "Lemma 22", "Lemma 24", "Theorem 34", "Theorem 39"],
        says="A deterministic LOCAL algorithm can color the edges with 2Δ−2 colors in O(log_Δ n) rounds, plus the "
        "rounds for an MIS of a graph with Δ²n vertices and a degree polynomial in Δ.",
        reservations=[
            "That an MIS gives the roots, the coloring and the matching is only tested, and the sizes of its graphs "
            "are not checked. By our reading, the paper's three calls cost a constant times the rounds of one MIS."
        ],
        algorithm="mis",
        proved={
            "upper-bound/core": "Given the roots, the coloring and the matching, our variant finishes correctly in "
            "O(log_Δ n) rounds."
        },
    ),
    Item(
        "Corollary 3",
        "deterministic round bounds",
        ["polylog"],
        _SECOND_BOUND,
        remarks=["The simpler O(Δ + log n) loses little: 6Δ < log¹² Δ for 3 ≤ Δ ≤ 2⁷¹."],
        rests_on=["Theorem 1", "Theorem 2", "Theorem 36", "Theorem 38"],
        says="A deterministic LOCAL algorithm can color the edges with 2Δ−2 colors in O(log¹² Δ + log n) rounds, "
        "and another in Õ(log^(5/3) n).",
        reservations=["In place of the second bound, we reach only O(log³ Δ · log n)."],
        proved=_OF_POLYLOG,
    ),
    Item(
        "Theorem 4",
        "the randomized reduction",
        [*_PALETTE, "hall-radius", "shattering", "rounds/randomized", "rounds/randomized-in-all"],
        f"{_SUM_OF_ROUNDS} The probability that shattering leaves small components.",
        [],
        [_ALGORITHMS, _RULING_EDGES, "Remark 10", "Lemma 28", "Corollary 32", "Theorem 33", "Theorem 35"],
        says="A randomized LOCAL algorithm can color the edges with 2Δ−2 colors in O(log log n) rounds, plus the "
        "rounds for solving the greedy problem once, at degree Δ−1.",
        reservations=[
            "Its bound on rounds is only argued, for our variant, and held in every run that we tried. No machine has "
            "checked its probabilities."
        ],
        algorithm="randomized",
        proved=_IS_CORRECT,
    ),
    Item(
        "Corollary 5",
        "randomized round bounds",
        ["polylog"],
        _SECOND_BOUND,
        rests_on=["Theorem 4", "Corollary 37", "Theorem 38"],
        says="A randomized LOCAL algorithm can color the edges with 2Δ−2 colors in O(log¹² Δ + log log n) rounds, "
        "and another in Õ(log^(5/3) log n).",
        reservations=[
            "It rests on Theorem 4, whose rounds are only argued.",
            "In place of the second bound, we reach only O(log³ Δ · (log Δ + log log n)).",
        ],
        proved=_OF_POLYLOG,
    ),
    Item(
        "The lower bound",
        "Ω(log_Δ n) rounds for 2Δ−2 colors, which the paper cites",
        ["lower-bound"],
        "The padding from forests of at most n vertices and degree at most Δ to connected trees with just that n and "
        "Δ. The randomized bound Ω(log_Δ log n).",
    ),
    Item("Lemma 6", "colorful leaves, simplified", ["perfect-tree"]),
    Item(
        "Remark 10",
        "from a ruling set to a clustering",
        ["clustering/printed", "clustering/repaired"],
    ),
    Item("Lemma 12", "stars", ["star"], rests_on=["Theorem 13"]),
    Item("Theorem 13", "Hall's theorem", ["hall"]),
    Item("Lemma 14", "colorful leaves", ["colorful-leaves", "obstruction"], rests_on=["Lemma 12"]),
    Item(
        "Lemma 15",
        "an even cycle or a low degree",
        ["easy-component", "obstruction"],
        remarks=[
            "Its proof treats the even cycle only. The same layers, ending at the vertex of low degree, do the rest."
        ],
    ),
    Item("Lemma 16", "clusters expand", ["expansion"], "Larger graphs. Radii above 1 are only sampled."),
    Item(
        _ALGORITHMS,
        "the steps that they share",
        ["reduction"],
        "Their rounds and the repair are proved only for our variant.",
        ["Algorithms 3 and 4 take the ruling edges in T, where the text takes them in G − E_T. We follow the text."],
        ["Lemma 14", "Lemma 15", "Lemma 18", "Lemma 20", "Lemma 23", "Lemma 25"],
    ),
    Item("Lemma 17", "the clustering", ["clustering"]),
    Item("Lemma 18", "coloring G − E_T", ["outside-degree"], "The rounds of the coloring, by Luby's reduction."),
    Item("Lemma 19", "the maximal matching", ["line-graph"], "The rounds for simulating the line graph."),
    Item(
        "Lemma 20",
        "enough leaves on one level",
        ["enough-leaves/printed", "enough-leaves/repaired", "enough-leaves/built"],
        "The pigeonhole step from Lemma 16 to the inequality.",
        rests_on=["Lemma 16"],
    ),
    Item(
        "Lemma 22",
        "degree against rank",
        ["rank-degree/printed", "rank-degree/repaired"],
        "The step to δ and r. What is proved is an inequality on one edge's proposals, with no hypergraph.",
        remarks=[
            "Its proof's rank of 2Δ gives only δ ≥ Δ·r. In G − E_T an edge gets at most 2Δ−2 proposals, which makes it "
            "strict; `rank-degree/printed` counts in that way."
        ],
    ),
    Item(
        "Lemma 23",
        "two outgoing hyperedges",
        ["two-edges"],
        "Its bounds on rounds.",
        [
            "Its O(log_Δ log n) drops the constant term log_(δ/r) δ, which matters once Δ passes log n. That does no "
            "harm to Theorem 4, as the clusters' radius is O(log log n) too."
        ],
    ),
    Item(
        "Lemma 24",
        "the moved matching",
        ["move-matching"],
        remarks=[
            "If a leaf's one hop is counted in G, as the definitions have it, an edge can move onto the uncolored "
            "tree: see `move-matching/printed`. If it is counted in R, as the argument suggests, it cannot."
        ],
    ),
    Item("Lemma 25", "color switching", ["switch"]),
    Item(
        _RULING_EDGES,
        "Lemmas 20 and 22, as used with ruling sets",
        ["rank-degree/ruling", "rank-degree/count", "rank-degree/larger-power", "enough-leaves/ruling", "hall-radius"],
        "That the repaired inequalities fit into the proofs.",
        [
            "Lemma 20 divides the leaves among 8 levels, but these clusters have O(log Δ). By `enough-leaves/ruling`, "
            "that only raises the Δ from which it applies."
        ],
    ),
    Item("Lemma 28", "the moved ruling edges", ["move-ruling"]),
    Item("Theorem 29", "a sparse ruling set, randomized", ["subroutines/sampling"], _RECONSTRUCTED),
    Item(
        "Theorem 30",
        "a ruling set from a coloring",
        ["subroutines/digits"],
        f"{_RECONSTRUCTED} It has only the case that the paper uses, c = ⌈log d⌉.",
    ),
    Item(
        "Corollary 31", "the deterministic ruling set", ["subroutines/digits"], _RECONSTRUCTED, rests_on=["Theorem 30"]
    ),
    Item(
        "Corollary 32",
        "the randomized ruling set",
        ["subroutines/sampled-roots"],
        _RECONSTRUCTED,
        rests_on=["Theorem 29", "Theorem 30", "Corollary 31"],
    ),
    Item("Theorem 33", "2-ruling edge sets", ["subroutines/ruling-edges"], _RECONSTRUCTED),
    Item("Theorem 34", "deterministic HSO", ["hso", "upper-bound/core", "subroutines/hall-graphs"], _RECONSTRUCTED),
    Item("Theorem 35", "randomized HSO", ["subroutines/shattering"], _RECONSTRUCTED),
    Item(
        "Theorem 36",
        "deterministic MIS",
        ["rounding/lemma", "rounding/mis", "rounding/matching", "rounding/all-identifiers"],
        _STOOD_IN_FOR,
        has_a_stand_in=True,
    ),
    Item("Corollary 37", "randomized coloring", ["rounding/trials"], _STOOD_IN_FOR, has_a_stand_in=True),
    Item(
        "Theorem 38",
        "list edge coloring",
        ["polylog/coloring", "subroutines/panconesi-rizzi", "rounding/coloring"],
        "The cited algorithm, and lists. We test an oracle of our own for 2Δ−1 colors, and two slower stand-ins.",
        ["It has log⁵ n where Corollaries 3 and 5 need log⁵ Δ to get log¹² Δ. We take that for a misprint."],
        has_a_stand_in=True,
    ),
    Item(
        "Theorem 39",
        "⌊3Δ/2⌋ colors",
        ["subroutines/three-halves"],
        f"{_RECONSTRUCTED} Its rounds: ours calls greedy stand-ins, which have no bound.",
    ),
]
BY_NAME = {item.name: item for item in ITEMS}
DEFINITIONS = (7, 8, 9, 11, 21, 26, 27)
"""The numbers that have no item, as they state nothing."""


def bears_on(claim: str, item: Item) -> bool:
    return claim in item.claims or claim.partition("/")[0] in item.claims


def foundations(item: Item) -> list[Item]:
    """The item and all that it rests on, in the paper's order."""
    names = {item.name}.union(*({own.name for own in foundations(BY_NAME[name])} for name in item.rests_on))
    return [other for other in ITEMS if other.name in names]
