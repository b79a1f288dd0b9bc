"""The pages that try a drafting with no dataset: the calculator, and the search for a counterexample."""
