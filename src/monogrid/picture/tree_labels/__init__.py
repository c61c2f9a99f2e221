"""Labels for a drawing that grows from a root: leaves' along their rays, inner ones beside."""
