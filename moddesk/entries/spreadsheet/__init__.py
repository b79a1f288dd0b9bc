"""Entering the past from a spreadsheet of the register."""
