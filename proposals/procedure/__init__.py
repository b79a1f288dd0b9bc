"""How a proposal moves from draft to the Code in force."""
