"""What every other part stands on: people, history and background work."""
