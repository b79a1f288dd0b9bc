"""The Codes, and the proposals to change them."""
