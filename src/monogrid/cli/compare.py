"""monogrid compare"""

import time
from typing import Any

import click

from monogrid import api
from monogrid.checks.coordinates import from_grid
from monogrid.checks.measures import smallest_angle
from monogrid.checks.report import check_drawing, verdict
from monogrid.cli.layout import color_option
from monogrid.cli.reading import read_input, reading_options
from monogrid.cli.terminal import emit, progress
from monogrid.families import generate
from monogrid.layouts.registry import ALGORITHMS
from monogrid.model.errors import InputError
from monogrid.model.graph import Graph
from monogrid.model.kernel import COMPILE_FROM, workload
from monogrid.model.placement import Placement
from monogrid.picture.sheet import sheet
from monogrid.readers.registry import file_behind
from monogrid.writers.files import check_target, write_files
from monogrid.writers.registry import WRITERS, find_writer

_HEADINGS = ("algorithm", "grid", "proven bound", "smallest angle", "time", "check")


@click.command()
@click.argument("path", metavar="INPUT")
@click.option("-o", "--output", metavar="FILE", help="Also write the pictures side by side.")
@click.option(
    "-a", "--algorithm", "names", multiple=True, metavar="NAME", help="Only this; may be repeated."
)
@color_option
@reading_options
def compare(
    path: str, output: str | None, names: tuple[str, ...], color: str | None, **options: Any
) -> None:
    """Run every algorithm on one input, and print a table.

    \b
    Example:
      monogrid generate recursive 60 | monogrid compare - -o sheet.svg
    """
    paint = find_writer(output, None).paint if output else None
    if output:
        if paint is None:
            able = ", ".join(name for name, writer in WRITERS.items() if writer.paint)
            raise InputError(f"cannot write {output}: a sheet of pictures is one of {able}")
        check_target(output, file_behind(path))
    elif color:
        raise InputError("--color is for the sheet of pictures; name one with -o")
    graph = read_input(path, options)
    rows, drawings = [_HEADINGS], []
    for name in names or ALGORITHMS:
        with progress(name):
            placed, row = _measure(graph, name)
        rows.append(row)
        drawings += [placed] if output else []
    if output and paint:
        write_files([(output, paint(sheet(drawings, color)))])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    emit("  ".join(map(str.ljust, row, widths)).rstrip() + "\n" for row in rows)


def _measure(graph: Graph, name: str) -> tuple[Placement, tuple[str, str, str, str, str, str]]:
    if graph.vertex_count >= COMPILE_FROM:
        with workload(COMPILE_FROM):  # Loading compiled code is no part of an algorithm's time.
            api.draw(generate("recursive", 200), name)
    started = time.perf_counter()
    placed = api.draw(graph, name)._placed
    milliseconds = 1000 * (time.perf_counter() - started)
    angle = smallest_angle(placed)
    return placed, (
        name,
        f"{placed.width:,} × {placed.height:,}",
        ALGORITHMS[name].bound,
        "none" if angle is None else f"{angle:.3g}°",
        f"{milliseconds:,.1f} ms",
        verdict(check_drawing(placed.drawn_graph, from_grid(placed.positions), count=False)),
    )
