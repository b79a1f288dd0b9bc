"""Asking an organisation that holds data to run a scenario on it."""
