"""Evaluation: from two sets of rules and a dataset to a comparison."""
