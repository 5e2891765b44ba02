"""Algorithms on arrays, as kernels. They know nothing of budgets or evidence, which are in `methods`."""
