"""Moddesk: run a proposed change to a market Code, and see who gains and who pays."""
