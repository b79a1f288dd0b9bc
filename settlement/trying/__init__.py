"""Trying rules on a few typed values, with no dataset."""
