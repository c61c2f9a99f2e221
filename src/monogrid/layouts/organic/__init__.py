"""`organic` and `repair`: bending a natural drawing until it is monotone. See docs/organic.md."""
