"""Keeping a real site running: its logs, its health, its jobs and its backups."""
