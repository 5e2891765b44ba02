"""`sweep` and `search`: judge a claim on every case within bounds, and beyond them."""

from typing import Unpack

from verifier.commands.lookup import find_one_claim
from verifier.explore import search as searching
from verifier.explore import sweep as sweeping
from verifier.explore.claim import Claim
from verifier.explore.result import ClaimResult
from verifier.formats.source import Path
from verifier.options import SAMPLES, SweepOptions, with_options


@with_options
def sweep(
    claim: Claim | Path,
    *,
    journal: Path | None = None,
    scheduler: str | None = None,
    keep_going: bool = False,
    found: Path | None = None,
    **options: Unpack[SweepOptions],
) -> ClaimResult:
    """Judge a claim on all cases up to a bound, or on the graphs of a file, and stop at a counterexample.

    With `keep_going` it counts them all. So it does with `found`, a file to which it writes them.

    >>> result = sweep("palette/repaired", max_vertices=5)
    >>> result.verdict, result.graphs_by_order
    ('holds', {1: 1, 2: 1, 3: 2, 4: 6, 5: 21})
    """
    return sweeping.sweep(find_one_claim(claim), options, journal, scheduler, keep_going, found)


@with_options
def search(
    claim: Claim | Path, *, beyond: int | None = None, samples: int = SAMPLES, **options: Unpack[SweepOptions]
) -> ClaimResult:
    """Enumerate up to `max_vertices`, then ask SAT for stuck patches, then let Hypothesis sample and shrink.

    With `max_vertices`, nothing larger is tried unless `beyond` gives a larger bound for the last two steps.

    >>> result = search("star/printed")
    >>> result.verdict, result.counterexample["vertices"], result.minimality
    ('refuted', 4, 'smallest')
    """
    return searching.search(find_one_claim(claim), options, beyond, samples)
