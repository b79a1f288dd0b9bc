"""The form and the effect of each transition, and the conditions that the tables put on them."""
