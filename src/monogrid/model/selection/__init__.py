"""Looking at less of a tree: one subtree, or its top."""
