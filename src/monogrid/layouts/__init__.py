"""Layouts: functions from a rooted tree to one integer vector for each edge."""
