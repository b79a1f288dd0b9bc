"""The Codes: their settings, versions, paragraphs and variables."""
