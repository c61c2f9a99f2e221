"""Readers: one file for each format, listed in `table`."""
