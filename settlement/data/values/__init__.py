"""What a column's heading and cells say: units, numbers, dates and times."""
