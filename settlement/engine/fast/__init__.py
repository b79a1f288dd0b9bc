"""The array evaluator: every value of a variable at once, in float64."""
