"""Round accounting and the LOCAL subroutines, one a file."""
