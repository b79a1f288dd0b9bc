"""Runs, their scenarios and their results."""
