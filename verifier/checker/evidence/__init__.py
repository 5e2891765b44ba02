"""Each kind of evidence has a file here, with its name, its format version and its check. `table.py` lists them."""
