"""Exact verdicts on any drawing. Shares no code with the layouts except the lattice."""
