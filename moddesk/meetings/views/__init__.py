"""Each view gathers what an action needs, and calls it."""
