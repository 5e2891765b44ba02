"""Sizes past which a file is refused. All lie above the planted instance at Δ = 40."""

MAX_VERTICES = 20_000_000
MAX_EDGES = 200_000_000
MAX_COLORS = 2 * MAX_VERTICES
MAX_MULTIPLICITY = 10_000
MAX_LIST = 10_000
MAX_LISTED = 10_000_000
MAX_NESTING = 100
MAX_FILE_BYTES = 4 << 30
MAX_CERTIFICATE_BYTES = 12 << 30
MAX_CLAUSES = 20_000_000
MAX_CHECKING_STEPS = 10_000_000_000
MAX_FRONTIER_WORDS = 1 << 25

# Real graph files shrink less than 100 times. A decompression bomb shrinks 1,000 times.
MAX_EXPANSION = 200
ALWAYS_ALLOWED_BYTES = 64 << 20


def most_bytes_from(packed_bytes: int, ceiling: int) -> int:
    return min(ceiling, max(ALWAYS_ALLOWED_BYTES, MAX_EXPANSION * packed_bytes))
