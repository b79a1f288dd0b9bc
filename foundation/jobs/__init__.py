"""Background work and stored files."""
