"""A zip of past forms, matched to the register by ID."""
