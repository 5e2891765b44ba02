"""The paper's claims, with their proofs, their audit and the catalog of counterexamples."""
