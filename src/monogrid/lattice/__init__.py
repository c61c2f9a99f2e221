"""Primitive vectors and exact comparisons of directions."""
