"""The compiled engine for easy cases: counting, a walk along Kempe chains, and an exact search with a budget."""
