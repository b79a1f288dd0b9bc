"""The pages of the procedure. They hold no rule: `actions` and each `visible_to` decide."""
