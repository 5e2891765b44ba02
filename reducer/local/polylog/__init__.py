"""Greedy edge coloring in O(log⁸ Δ + log* n) rounds, after the plan of Balliu, Brandt, Kuhn and Olivetti (PODC 2022).

`stages.py` makes lists with slack, `splitting.py` colors from such lists, and `balancing.py` serves each of its splits.
The argument is our own, and no human has reviewed it. `solver_models/coq/Polylog.v` states what is proved of it.
"""
