"""Rule books and the formula language: from text to checked rules."""
