"""Every verdict is a yes, a no, or neither."""

YES = frozenset(["certified", "valid", "extendable", "orientable", "holds", "proved", "class-1", "class-2"])
NO = frozenset(["blocked", "invalid", "refuted"])
UNDECIDED = frozenset(["unknown", "vacuous", "premise-failed"])
