"""The statements in Coq, their proofs, and the running of Coq. Start at `Statements.v`."""
