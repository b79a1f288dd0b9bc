"""Seats, meetings, motions and ballots."""
