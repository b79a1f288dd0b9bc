"""What a page needs to show of a comparison, beyond its totals. None of it is worked out until it is asked for."""
