"""What ties a claim to a formal statement: both are evaluated on the same cases, and must agree."""
