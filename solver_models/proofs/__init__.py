"""Proofs for graphs of every size, each a short model. `obligations` says how they are kept honest."""
