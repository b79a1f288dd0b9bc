"""Email and feeds, which are read from events."""
