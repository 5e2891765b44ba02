"""This package searches for the hints of a DRAT proof. The checker verifies what it finds, so a referee may skip it."""
