"""Claims, their domains, and the sweeps and searches over them."""
