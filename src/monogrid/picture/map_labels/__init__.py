"""Labels for a drawing that is read like a map: every vertex alike, and level if possible."""
