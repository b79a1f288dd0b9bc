"""Proposals, their versions and their readings."""
