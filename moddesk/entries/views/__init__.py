"""The pages that put things on the register, and list it."""
