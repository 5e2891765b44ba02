"""Compiled algorithms on arrays. They know nothing of budgets or evidence, which are in `methods`."""
