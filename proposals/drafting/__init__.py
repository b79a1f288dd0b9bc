"""The workbench: legal drafting as boxes of words and formulas, checked as it is typed."""
