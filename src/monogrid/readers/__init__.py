"""Readers: a folder for each kind of input, and a row in `registry` for each format."""
