"""Reading a filled proposal form, from Word, PDF or text."""
