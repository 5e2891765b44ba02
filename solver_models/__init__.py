"""SAT and SMT encodings over plain data, and the running of solvers. Internal: see `verifier`."""
