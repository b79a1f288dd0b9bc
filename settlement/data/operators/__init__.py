"""The operators' reports, and a participant's settlement statements."""
