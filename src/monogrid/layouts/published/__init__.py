"""The algorithms of the literature on trees, one file each."""
