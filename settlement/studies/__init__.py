"""Sweeps and draws: one comparison, repeated under scenarios that differ in a few numbers."""
