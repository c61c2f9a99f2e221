"""`optimal`: the least box for a small tree, by exact search. docs/optimal.md explains it."""
