"""Codes, their paragraphs and their versions."""
