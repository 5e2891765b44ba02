"""Each method here looks for a completion, or for one kind of evidence that there is none. `catalog.py` lists them."""
