"""What an upload holds, and what is doubtful in it, before any run relies on it."""
