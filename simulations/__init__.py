"""Market data, and the runs of proposals on it."""
