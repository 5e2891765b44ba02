"""Claims, and the sweeping and searching of them. It knows no claim of the paper."""
