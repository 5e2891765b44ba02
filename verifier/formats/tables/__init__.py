"""Files that are nothing but rows of fields. Only their content can tell which layout they have; see `choose`."""
