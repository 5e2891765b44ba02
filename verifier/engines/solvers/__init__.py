"""This package leads from our arrays to the SAT and SMT solvers, and to files for other people's solvers."""
