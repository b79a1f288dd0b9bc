"""The Committee: its seats, meetings, actions and votes."""
