"""Drawings of planar graphs with no crossing, and the planarity test that they start from."""
