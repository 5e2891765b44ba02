"""One module for each thing that a user can ask: it joins the reducer, the solvers and the checker."""
