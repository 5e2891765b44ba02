"""The algorithms that decide things. They work on arrays, and know no command, claim or result."""
