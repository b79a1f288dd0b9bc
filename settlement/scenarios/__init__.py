"""Scenario lines for those who write no formulas: writing them from a choice, and saying them in words."""
