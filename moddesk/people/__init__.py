"""The pages on which people are invited, and organisations and accounts are kept."""
