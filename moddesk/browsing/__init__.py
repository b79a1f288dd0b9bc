"""The pages on which a Code is read as at any time, loaded and set up."""
