"""Setting labels beside their vertices at a given scale: level if possible, and never in doubt."""
