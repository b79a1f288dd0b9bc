"""Sweeps and draws around a run, done in batches."""
