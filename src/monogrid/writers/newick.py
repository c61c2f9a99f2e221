"""The shape of one tree as Newick, with each vertex named v and its pre-order number."""

from collections.abc import Iterator

from monogrid.model.tree import Tree


def write_newick(tree: Tree) -> Iterator[str]:
    parent, size = tree.parent.data, tree.size.data
    for v, own_size in enumerate(size):
        if own_size > 1:
            yield "("
            continue
        yield f"v{v}"
        above = parent[v]
        while above >= 0 and above + size[above] == v + 1:
            yield f")v{above}"
            above = parent[above]
        yield "," if above >= 0 else ";\n"
