"""The pages on which people are invited and sign in, and organisations and accounts are kept."""
