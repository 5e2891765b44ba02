"""The model holds a question in memory, with the user's names. Readers make it, and engines answer it."""
