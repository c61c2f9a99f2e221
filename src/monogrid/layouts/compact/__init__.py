"""`compact`: the box sweep, and the search for a small box."""
