"""Layouts: functions from a graph to integer positions. `registry.py` lists them."""
