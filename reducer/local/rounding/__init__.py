"""Oracles whose rounds are bounded for all identifiers. One rounding lemma drives them all."""
