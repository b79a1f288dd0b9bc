"""From tables to the inputs of some rules: which column fills which variable, and which row fills which cell."""
