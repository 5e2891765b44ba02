"""The algorithms under test. Start at `reducer.pipeline`. Internal: the public names are in `verifier`."""
