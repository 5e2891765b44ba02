"""How to cut one run of geng into shards."""

import math
from collections import defaultdict
from collections.abc import Sequence

from verifier.checker.certificate import require
from verifier.explore.domains.bounds import Shard

_MOST_PARTS = 20_000
_SLOW_SHARD = 50


def pieces(order: int, low: int, high: int, is_sparse: bool, multiplicity: int, size: int) -> list[Shard]:
    """geng's parts, each of which repeats the work on smaller orders. Of few graphs, every k-th is a finer cut."""
    work = _work(order, low, high)
    if is_sparse:
        work **= 0.8 if low == high else 0.5
    work *= multiplicity ** min(order * high / 4, 40)
    if size < _SLOW_SHARD and work < 2_000:
        slices = math.ceil(2 * work / size)
        return [{"part": 0, "parts": 1, "slice": [index, slices]} for index in range(slices)]
    parts = math.ceil(min(work / size, _MOST_PARTS, max(work / 5_000, 500) if size < _SLOW_SHARD else math.inf))
    return [{"part": part, "parts": parts} for part in range(parts)]


def require_all_pieces(shards: Sequence[Shard]) -> None:
    """Each run of geng must have each of its parts once, or each of its slices."""
    runs = defaultdict(list)
    for shard in shards:
        piece = shard["part"], shard["parts"], *shard.get("slice", (0, 1))
        runs[" ".join([*shard["geng"], str(shard["order"])])].append(piece)
    for arguments, own in runs.items():
        _, parts, _, slices = own[0]
        wanted = [(part, parts, index, slices) for part in range(parts) for index in range(slices)]
        require(sorted(own) == wanted, f"the shards do not have each part of `geng {arguments}` once")


def _work(order: int, low: int, high: int) -> float:
    """A rough count of the graphs, with regular ones weighted for how slowly geng finds them."""
    labelings = math.factorial(order)
    unrestricted = 2 ** math.comb(order, 2) / labelings
    degree = min(high, order - 1 - low)
    pairings = math.prod(range(order * degree - 1, 0, -2)) // math.factorial(degree) ** order
    regular = pairings / labelings * math.exp((1 - degree**2) / 4) if 2 * degree <= order else unrestricted
    # Fitted to geng's counts: for each regular graph there are about 1,000 subcubic ones, and 4,000 of degree up to 4.
    for_each_regular = 25 if low == high else min(2**order / 4, 4 ** (degree + 2))
    return float(max(min(unrestricted, regular * for_each_regular), 1))
