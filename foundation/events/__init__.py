"""The history: what happened, when, and who did it."""
