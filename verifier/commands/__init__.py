"""What a user can ask for, as Python functions. Each asks the floors below and gives a result."""
