"""Audit the round ledger: after T rounds, an output depends on no input farther away than T."""
