"""The steps of the reduction, one a file, each returning a frozen record."""
