"""The pages of the register: its list, the proposal form, and entering the past."""
