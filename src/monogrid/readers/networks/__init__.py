"""Formats that list edges."""
