"""Joining the user's own table to a graph's vertices."""

from typing import Any

from monogrid.model.graph import Graph


def with_data(graph: Graph, table: Any, label_column: str | None) -> Graph:
    """Do the work of `Graph.with_data`, which is kept off the start-up path."""
    from monogrid.annotation.join import DataTable

    return DataTable(table).join(graph, label_column)


Graph._join_table = with_data
