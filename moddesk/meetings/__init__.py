"""The pages of seats, meetings and votes."""
