"""Graphs, rooted trees as arrays, and positions. Imports nothing from the rest of monogrid."""
