"""Settlement algebra as a library."""
